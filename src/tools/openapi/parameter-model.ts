import { resolvedForm } from '../../core/api/resolve.js'
import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { Budget } from '../../core/graph/budget.js'
import { Type } from '../../core/json/types.js'
import { requiredNames } from '../../core/shape/every-branch.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import { DECODE, type Decoded } from '../cast/decoding.js'
import { type Model, modelOf } from '../model/model.js'
import { once } from '../model/once.js'
import { type Field, fieldOf, formFieldsOf, propertiesOf, SCALAR } from './fields/field.js'
import { FieldReader } from './fields/read-fields.js'
import { fieldsIn, type ParameterKind, wholeQueryOf } from './parameter-input.js'
import { type ParameterStyle, styleFrom } from './style.js'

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
  // `cast` knows more ways than one to write a plain field, so it gets those as they were sent.
  const isFormScalar = ({ name, types }: Field): boolean =>
    kind === 'form' && !styleOf(name) && (types & SCALAR) !== 0
  const fields = all.filter((field) => hasStyleToUndo(field) && !isFormScalar(field)).map(withBlankAsAbsent)
  const names = new Set(all.map(({ name }) => name))
  const isReserved = (name: string): boolean =>
    all.some((field) => !field.members && field.name === name) || isNestedUnder(names, name)

  return (input, budget) => {
    const found = fieldsIn(input, kind, all)
    if (!found) return { value: input, unreadable: [] }
    const reader = new FieldReader(found.sent, found.carrier, budget, isReserved).read(fields)
    // An exploded object with no members sends nothing at all, so a required one counts as empty, and not as missing.
    for (const { name, members } of fields)
      if (members && requiredNames(shape).has(name) && !reader.values.has(name)) reader.values.set(name, {})
    // A list of one goes back to its text, in which `cast` may still find a list that is written as JSON.
    for (const [name, value] of reader.values) {
      const isLone = Array.isArray(value) && value.length === 1 && value[0] === found.sent.get(name)
      if (isLone) reader.values.set(name, value[0])
    }
    return { value: reader.withRest(), unreadable: [...reader.faults.values()] }
  }
}

/** Whether a field is written in another way than as plain text under its own name. */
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
