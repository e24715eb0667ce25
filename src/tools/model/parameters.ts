import { resolvedForm } from '../../core/api/resolve.js'
import { alwaysApplied, mayApply } from '../../core/graph/applied.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { tagOf } from '../../core/json/file.js'
import { decodeFragment } from '../../core/json/pointer.js'
import { isObject, Type } from '../../core/json/types.js'
import { Outcomes } from '../../core/shape/outcomes.js'
import { ruleOf } from '../../core/shape/rules.js'
import { DECODE } from '../cast/decoding.js'
import { isRecord, withFields } from '../cast/form.js'
import { type Model, modelOf } from './model.js'
import { once } from './once.js'
import { fromJson, itemsWithCommas, type ParameterStyle, readStyled } from './styles.js'

/** Where parameters travel. The last two are a query string that is one value, as OpenAPI 3.2 allows. */
export type ParameterKind = 'query' | 'path' | 'header' | 'json-query' | 'text-query'

/** How the parameters of one model are written in a request. */
export interface Serialisation {
  readonly kind: ParameterKind
  /** By name, where it is not the usual one: an exploded `form` in a query, and `simple` elsewhere. */
  readonly styles?: Readonly<Record<string, ParameterStyle>>
}

interface Field extends ParameterStyle {
  readonly name: string
  /** The types that its schema admits, or none if that says nothing of them. */
  readonly types: number
  readonly keys: readonly string[]
  readonly isRequired: boolean
}

/** For generated code: a model of an operation's parameters, whose `cast` reads them as a request has them. */
export function parameterModel<T>(model: Model<T>, serialisation: Serialisation): Model<T> {
  return modelOf(
    once(() => {
      const root = resolvedForm<T>(model)
      if (!root) throw new TypeError('parameterModel() takes a model.')
      const decode = decoderFor(root.node, serialisation)
      return Object.assign(root, { [DECODE]: (input: unknown) => ({ value: decode(input), unreadable: [] }) })
    }),
  )
}

function decoderFor(node: SchemaNode, { kind, styles = {} }: Serialisation): (input: unknown) => unknown {
  const outcomes = new Outcomes('declared')
  const usual = { style: kind === 'query' ? 'form' : 'simple', explode: kind === 'query' }
  const required = [...alwaysApplied(node)].flatMap((part) => ruleOf(part, 'required')?.names ?? [])
  const fields = [...propertiesOf(node)].map(([name, schema]): Field => {
    const { possible } = outcomes.of(schema)
    const style = Object.hasOwn(styles, name) ? styles[name] : undefined
    const keys = [...propertiesOf(schema).keys()]
    const isRequired = required.includes(name)
    return { name, types: possible === Type.any ? 0 : possible, keys, isRequired, ...(style ?? usual) }
  })

  return (input) => {
    const query = kind.endsWith('query') ? queryOf(input) : undefined
    if (query !== undefined && kind !== 'query')
      return kind === 'json-query' ? fromJson(decodeFragment(query)) : decodeFragment(query)
    const given = withFields(query === undefined ? input : new URLSearchParams(query))
    if (!isRecord(given) || kind.endsWith('-query')) return input

    const spellings = new Map(kind === 'header' ? fields.map(({ name }) => [name.toLowerCase(), name]) : [])
    const values = new Map(
      Object.entries(given).map(([key, value]) => [spellings.get(key.toLowerCase()) ?? key, value]),
    )
    for (const field of fields) {
      const { name, types } = field
      if (!values.has(name)) continue
      const items = query && types & Type.array ? itemsWithCommas(query, name, field) : undefined
      values.set(name, items ?? readStyled(values.get(name), name, field, types, kind === 'header'))
    }
    gatherExploded(values, fields)
    return Object.fromEntries(values)
  }
}

/** An exploded object has each of its properties as a field. One that declares none takes all that are left. */
function gatherExploded(values: Map<string, unknown>, fields: readonly Field[]): void {
  const objects = fields.filter(
    ({ style, explode, types }) =>
      style === 'form' && explode && (types & (Type.object | Type.string)) === Type.object,
  )
  const isClaimed = (key: string): boolean =>
    fields.some(({ name }) => key === name || key.startsWith(`${name}[`) || key.startsWith(`${name}.`))
  for (const { name, keys, isRequired } of objects.sort((a, b) => b.keys.length - a.keys.length)) {
    const members = [...values].filter(
      ([key]) => !isClaimed(key) && (keys.length === 0 || keys.includes(key)),
    )
    // No field has the object's own name, so a required one is there even with no property.
    if (values.has(name) || (members.length === 0 && !isRequired)) continue
    for (const [key] of members) values.delete(key)
    values.set(name, Object.fromEntries(members))
  }
}

function propertiesOf(node: SchemaNode): Map<string, SchemaNode> {
  return new Map(
    [...mayApply(node)].reverse().flatMap((part) => [...(ruleOf(part, 'properties')?.properties ?? [])]),
  )
}

/** The query of a URL or of a request's target, or a string that is one, without its `?`. */
function queryOf(input: unknown): string | undefined {
  const text = isObject(input) && tagOf(input) === 'URL' ? input.search : input
  if (typeof text !== 'string') return undefined
  return /^(?:https?:)?\//i.test(text) ? (/^[^?#]*\?([^#]*)/.exec(text)?.[1] ?? '') : text.replace(/^\?/, '')
}
