// What is certain of a value, whichever way it takes through the choices of its shape.
import { Type, typeOf } from '../json/types.js'
import { type Choice, type Shape, shapeOf } from './shape.js'
import { commonValues, isScalar } from './values.js'

/** The ways through a choice. Every value that passes the choice has at least one of these shapes. */
export function alternativesOf(choice: Choice): Shape[] {
  if (choice.kind === 'union') return choice.branches.map((branch) => shapeOf(branch))
  if (choice.kind === 'dependencies' || !choice.whenFalse) return [shapeOf()]
  const met = choice.whenTrue ? shapeOf(choice.condition, choice.whenTrue) : shapeOf(choice.condition)
  return [met, shapeOf(choice.whenFalse)]
}

/** `shape.values`, narrowed by the choices. A union of constants is how a schema gives each value a title. */
export function listedValues(shape: Shape): readonly unknown[] | undefined {
  return remembered(knownValues, shape, () => {
    const ofChoices = shape.choices.map((choice) => pooled(openTo(Type.any, choice).map(allValues)))
    return commonValues([shape.values, ...ofChoices].filter((values) => values !== undefined))
  })
}

/** `listedValues`, or for a boolean or a null, which need no list, the values of that type. */
export function allValues(shape: Shape): readonly unknown[] | undefined {
  const { types } = shape
  const needsNoList = (types & ~(Type.boolean | Type.null)) === 0
  return (
    listedValues(shape) ??
    (needsNoList ? [true, false, null].filter((value) => types & typeOf(value)) : undefined)
  )
}

/** The properties that an object must have. */
export function requiredNames(shape: Shape): ReadonlySet<string> {
  return remembered(knownRequired, shape, () => {
    const ofChoices = shape.choices.flatMap((choice) => {
      const [first = [], ...others] = openTo(Type.object, choice).map(requiredNames)
      return [...first].filter((name) => others.every((names) => names.has(name)))
    })
    return new Set([...shape.object.required, ...ofChoices])
  })
}

/** The properties that are held to a list of scalars, with the values that are left to each. Any could be a tag. */
export function tagValues(shape: Shape): TagValues {
  return remembered(knownTags, shape, () => {
    const tags = new Map<string, readonly unknown[]>()
    const narrow = (name: string, values: readonly unknown[] | undefined): void => {
      if (values?.every(isScalar)) tags.set(name, commonValues([tags.get(name) ?? values, values]) ?? values)
    }
    for (const name of shape.object.declared) narrow(name, listedValues(shape.property(name)))
    for (const choice of shape.choices) {
      const branches = openTo(Type.object, choice).map(tagValues)
      for (const name of branches[0]?.keys() ?? [])
        narrow(name, pooled(branches.map((branch) => branch.get(name))))
    }
    return tags
  })
}

export type TagValues = ReadonlyMap<string, readonly unknown[]>

const knownValues = /* @__PURE__ */ new WeakMap<Shape, readonly unknown[] | undefined>()
const knownRequired = /* @__PURE__ */ new WeakMap<Shape, ReadonlySet<string>>()
const knownTags = /* @__PURE__ */ new WeakMap<Shape, TagValues>()

/** Unions that share their branches would otherwise take exponential time. */
function remembered<T>(known: WeakMap<Shape, T>, shape: Shape, workOut: () => T): T {
  if (!known.has(shape)) known.set(shape, workOut())
  return known.get(shape) as T
}

/** The alternatives that a value of some types could take. */
function openTo(types: number, choice: Choice): Shape[] {
  return alternativesOf(choice).filter((alternative) => alternative.types & types)
}

/** The values of all the lists, unless one is missing and so allows any. */
function pooled(lists: readonly (readonly unknown[] | undefined)[]): unknown[] | undefined {
  return lists.includes(undefined) ? undefined : [...new Set(lists.flat())]
}
