import type { SchemaNode } from './node.js'
import type { Visit } from './visit.js'
import type { Walk } from './walk.js'

/** A step of the verdict walk. It is planned for one type, and only meets values of that type. */
export interface Check<T = unknown> {
  /** @param depth How many more levels of arrays and objects the walk may enter, this value included. */
  holds(value: T, walk: Walk, depth: number): boolean
  /** One check that does the work of this one and another, if there is such a thing. One class a type has it. */
  fuse?(other: Check): Check | undefined
}

/** A check that holds for every number strictly between two others, so that those need no call. */
export interface Interval extends Check<number | bigint> {
  readonly low: number
  readonly high: number
}

/**
 * What a keyword, or a family that works together, demands of a value. `report` is the plain rule, written
 * as the specification has it. `plan` is the fast path, and the tests hold the two to the same verdicts.
 */
export interface Rule<T = unknown> {
  readonly kind: string
  /** The types that the rule has anything to say about. Neither method is called for others. */
  readonly types: number
  plan(type: number): Check<T>
  report(value: T, visit: Visit): void

  /** The subschemas for the value's properties, items or property names. */
  children?(): readonly SchemaNode[]
  /** The subschemas that may be applied to the value itself. */
  inPlace?(): readonly SchemaNode[]
  /** Those of `inPlace` that describe this value. Without the method, all of them always do. */
  applied?(value: T, walk: Walk, depth: number): readonly SchemaNode[]
}

/** A rule that is its own check. */
export abstract class Assertion<T> implements Rule<T>, Check<T> {
  abstract readonly kind: string
  abstract readonly types: number
  abstract holds(value: T, walk: Walk, depth: number): boolean
  abstract report(value: T, visit: Visit): void

  plan(_type: number): Check<T> {
    return this
  }
}
