import { resolvedForm } from '../../core/api/resolve.js'
import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { Budget } from '../../core/graph/budget.js'
import { tagOf } from '../../core/json/file.js'
import { childAt } from '../../core/json/pointer.js'
import { isObject, Type } from '../../core/json/types.js'
import { requiredNames } from '../../core/shape/every-branch.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import { DECODE, type Decoded } from '../cast/decoding.js'
import { isRecord, withFields } from '../cast/form.js'
import { type Model, modelOf } from '../model/model.js'
import { once } from '../model/once.js'
import { type Carrier, COOKIE, decodeTolerantly, HEADER, PLAIN, TOLERANT_FORM } from './fields/carriers.js'
import { readJson, Unreadable } from './fields/fault.js'
import { type Field, fieldOf, formFieldsOf, propertiesOf, SCALAR } from './fields/field.js'
import { FieldReader } from './fields/read-fields.js'
import { type Sent, splitCookies, splitForm } from './fields/sent.js'
import { type ParameterStyle, styleFrom } from './style.js'

/**
 * Where the fields of a model travel. A `form` is a body, or a query string that is written like one. The last two are
 * a query string that is one value, as OpenAPI 3.2 allows.
 */
export type ParameterKind = 'query' | 'path' | 'header' | 'cookie' | 'form' | 'json-query' | 'text-query'

/** How the fields of one model are written in a request. */
export interface Serialisation {
  readonly kind: ParameterKind
  /** By name, where it is not the usual one. */
  readonly styles?: Readonly<Record<string, ParameterStyle>>
}

/** The style of a parameter that names none. */
export function usualStyleIn(kind: ParameterKind): ParameterStyle {
  return styleFrom({}, kind === 'query' || kind === 'cookie' ? 'form' : 'simple')
}

/** For generated code: a model of parameters or of a form, whose `cast` reads them as a request has them. */
export function parameterModel<T>(model: Model<T>, serialisation: Serialisation): Model<T> {
  return modelOf(
    once(() => {
      const root = resolvedForm<T>(model)
      if (!root) throw new TypeError('parameterModel() takes a model.')
      const { node, base, linker } = root
      const decode = decoderFor(shapeOf(node), serialisation)
      return Object.assign(new ResolvedSchema<T>(node, base, linker), { [DECODE]: decode })
    }),
  )
}

function decoderFor(
  shape: Shape,
  { kind, styles = {} }: Serialisation,
): (input: unknown, budget: Budget) => Decoded {
  if (kind === 'json-query' || kind === 'text-query') return (input) => wholeQueryOf(input, kind)
  if (!(shape.types & Type.object)) return (value) => ({ value, unreadable: [] })
  const styleOf = (name: string): ParameterStyle | undefined =>
    Object.hasOwn(styles, name) ? styles[name] : undefined
  const all =
    kind === 'form'
      ? formFieldsOf(shape, styleOf)
      : [...propertiesOf(shape)].map(([name, shapes]) =>
          fieldOf(name, styleOf(name) ?? usualStyleIn(kind), shapes),
        )
  const mayBePlain = ({ name, types }: Field): boolean =>
    kind === 'form' && !styleOf(name) && (types & SCALAR) !== 0
  const fields = all.filter((field) => hasStyleToUndo(field) && !mayBePlain(field)).map(withBlankAsAbsent)
  const names = new Set(all.map(({ name }) => name))
  const isSpared = (name: string): boolean =>
    all.some((field) => !field.members && field.name === name) || isNestedUnder(names, name)

  return (input, budget) => {
    const found = fieldsIn(input, kind, all)
    if (!found) return { value: input, unreadable: [] }
    const reader = new FieldReader(found.sent, found.carrier, budget, isSpared).read(fields)
    // No field has an exploded object's own name, so a required one is there even with no property.
    for (const { name, members } of fields)
      if (members && requiredNames(shape).has(name) && !reader.values.has(name)) reader.values.set(name, {})
    // Text with no delimiter in it stays text, which `cast` may read as more than a list of one.
    for (const [name, value] of reader.values) {
      const isLone = Array.isArray(value) && value.length === 1 && value[0] === found.sent.get(name)
      if (isLone) reader.values.set(name, value[0])
    }
    return { value: reader.withRest(), unreadable: [...reader.faults.values()] }
  }
}

/** `cast` knows more ways than one to write a plain field, and gets those as they are. */
function hasStyleToUndo({ style, explode, members, items }: Field): boolean {
  return !explode || (style !== 'form' && style !== 'text') || members !== undefined || items !== undefined
}

/** To `cast`, a blank field is absent unless it may be a string. */
function withBlankAsAbsent(field: Field): Field {
  return field.types === 0 || field.types & Type.string ? field : { ...field, allowEmptyValue: true }
}

function isNestedUnder(names: ReadonlySet<string>, name: string): boolean {
  const end = name.search(/[.[]/)
  return end > 0 && names.has(name.slice(0, end))
}

function fieldsIn(
  input: unknown,
  kind: ParameterKind,
  fields: readonly Field[],
): { sent: Sent; carrier: Carrier } | undefined {
  const query = kind === 'query' || kind === 'form' ? queryOf(input, URL_OF_FIELDS) : undefined
  if (query !== undefined) return { sent: splitForm(query), carrier: TOLERANT_FORM }
  const given = withFields(input)
  const cookies = tagOf(input) === 'Headers' ? (childAt(given, 'cookie') ?? '') : input
  if (kind === 'cookie' && typeof cookies === 'string')
    return { sent: splitCookies(cookies, fields), carrier: COOKIE }
  if (!isRecord(given)) return undefined
  if (kind !== 'header') return { sent: new Map(Object.entries(given)), carrier: PLAIN }
  const spellings = new Map(fields.map(({ name }) => [name.toLowerCase(), name]))
  const headers = Object.entries(given).map(
    ([key, value]) => [spellings.get(key.toLowerCase()) ?? key, value] as const,
  )
  return { sent: new Map(headers), carrier: HEADER }
}

function wholeQueryOf(input: unknown, kind: 'json-query' | 'text-query'): Decoded {
  const query = queryOf(input, URL_OF_TEXT)
  if (query === undefined) return { value: input, unreadable: [] }
  const text = decodeTolerantly(query)
  try {
    return { value: kind === 'json-query' ? readJson(text) : text, unreadable: [] }
  } catch (error) {
    if (error instanceof Unreadable) return { value: text, unreadable: [error.at('')] }
    throw error
  }
}

/** What tells a URL from a query string that is any text. */
const URL_OF_TEXT = /^(?:[a-z][\w+.-]*:\/)?\//i

/** Where the query string has fields, a `?` before the first of them also does. */
const URL_OF_FIELDS = /^(?:(?:[a-z][\w+.-]*:\/)?\/|[^=&?]+\?)/i

/** The query of a URL or of a request's target, or a string that is one, without its `?`. */
function queryOf(input: unknown, url: RegExp): string | undefined {
  const text = isObject(input) && tagOf(input) === 'URL' ? input.search : input
  if (typeof text !== 'string') return undefined
  return url.test(text) ? (/^[^?#]*\?([^#]*)/.exec(text)?.[1] ?? '') : text.replace(/^\?/, '')
}
