import { Type } from '../../../core/json/types.js'
import { isFalse } from '../../../core/keywords/false.js'
import type { Matcher } from '../../../core/patterns/matcher.js'
import { withBranches } from '../../../core/shape/any-branch.js'
import type { Shape } from '../../../core/shape/shape.js'
import type { ParameterStyle } from '../style.js'

/** A parameter or a field of a form, with all that its schema says about how to take its text apart. */
export interface Field extends ParameterStyle {
  readonly name: string
  /** The types that it is meant to have, or none if its schema does not say. */
  readonly types: number
  /** The same for its items. */
  readonly itemTypes: number
  /** Whether it is a list whose items each come under its name. */
  readonly isRepeated: boolean
  /** Set for an object whose properties each come under their own name. */
  readonly members: MemberNames | undefined
  /** Whether it may come as nested names, such as `filter[age]`. */
  readonly nests: boolean
  /** What it may be held to, whichever branches it takes. */
  readonly shapes: readonly Shape[]
}

/** The names that the properties of an object may have. */
export interface MemberNames {
  readonly names: ReadonlySet<string>
  readonly patterns: readonly Matcher[]
  /** Whether it also takes the names that nothing else does. */
  readonly takesOthers: boolean
}

export const SCALAR = Type.string | Type.number | Type.boolean
export const STRUCTURED = Type.array | Type.object

/** @param shapes The value has at least one of them. */
export function fieldOf(name: string, written: ParameterStyle, shapes: readonly Shape[]): Field {
  const { style, explode } = written
  const types = typesOf(shapes)
  const possible = possibleShapes(shapes)
  const isSpread = explode && (style === 'form' || style === 'cookie')
  return {
    ...written,
    name,
    types,
    itemTypes: typesOf(itemShapesOf(possible)),
    isRepeated: explode && (types & Type.array) !== 0,
    members: isSpread && (types & STRUCTURED) === Type.object ? membersOf(possible) : undefined,
    nests: style === 'deepObject',
    shapes: possible,
  }
}

/** The properties of an object, each with the shapes that it may have. */
export function propertiesOf(shape: Shape): Map<string, Shape[]> {
  const possible = withBranches(shape)
  const names = new Set(possible.flatMap(({ object }) => [...object.declared]))
  const shapesOf = (name: string): Shape[] =>
    possible.filter(({ object }) => object.declared.has(name)).map((each) => each.property(name))
  return new Map([...names].map((name) => [name, shapesOf(name)]))
}

/**
 * The fields of a form. One with no style holds text, or JSON if it is an object, and a list has a field for each
 * item. The specification has no way to nest names there, but clients that send an object mostly do.
 */
export function formFieldsOf(shape: Shape, styleOf: (name: string) => ParameterStyle | undefined): Field[] {
  return [...propertiesOf(shape)].map(([name, shapes]) => {
    const written = styleOf(name)
    const field = fieldOf(name, written ?? { style: 'text', explode: true }, shapes)
    if (written) return field
    const types = field.isRepeated ? field.itemTypes : field.types
    const isJson = types & STRUCTURED && !(types & Type.string)
    return { ...field, style: isJson ? 'json' : 'text', nests: (field.types & STRUCTURED) !== 0 }
  })
}

export function isMember(name: string, { names, patterns }: MemberNames): boolean {
  return names.has(name) || patterns.some((pattern) => pattern.test(name))
}

/** The shapes that the items of a list may have. */
export function itemShapesOf(shapes: readonly Shape[]): Shape[] {
  return shapes.filter((shape) => shape.rules('items').length > 0).map((shape) => shape.item(0))
}

/** Some shapes, and those of all the branches that a value of theirs may take. */
export function possibleShapes(shapes: readonly Shape[]): Shape[] {
  const all = new Set<Shape>()
  for (const shape of shapes) for (const each of withBranches(shape)) all.add(each)
  return [...all]
}

/**
 * The types that a value is meant to have, or none if its schemas do not say. `properties` with no `type` admits any
 * text, but is meant for an object, and `items` for a list.
 */
export function typesOf(shapes: readonly Shape[]): number {
  let types = 0
  for (const shape of shapes) {
    // A file counts as an object, but no text stands for one.
    const takesFiles = withBranches(shape).some((each) => each.rules('type').some((rule) => rule.takesFiles))
    if (shape.declaredTypes !== Type.any) types |= shape.declaredTypes & ~(takesFiles ? Type.object : 0)
    else {
      const rules = withBranches(shape).flatMap((each) => each.rules('properties', 'items'))
      for (const { kind } of rules) types |= kind === 'items' ? Type.array : Type.object
    }
  }
  return types
}

function membersOf(shapes: readonly Shape[]): MemberNames {
  const names = new Set(shapes.flatMap(({ object }) => [...object.declared, ...object.required]))
  const patterns = shapes.flatMap(({ object }) => object.patterns.map(({ matcher }) => matcher))
  const others = shapes.flatMap(({ otherProperties }) => otherProperties.schemas)
  const declaresNone = patterns.length === 0 && shapes.every(({ object }) => object.declared.size === 0)
  return { names, patterns, takesOthers: others.length > 0 ? !others.every(isFalse) : declaresNone }
}
