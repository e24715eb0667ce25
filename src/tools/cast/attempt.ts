import type { SchemaNode } from '../../core/graph/node.js'
import type { Target } from './target.js'

/** A value as one target would have it, with the counts by which the branches of a union are compared. */
export interface Attempt {
  readonly target: Target
  readonly value: unknown
  /** How many keys of the input, at any depth, the target describes. */
  described: number
  /** How many values were converted or dropped. */
  changes: number
  /** How many keys were dropped as unknown. */
  dropped: number
}

/** An array or object of the input, on its way through the choices of its target. */
export interface Subject {
  readonly input: unknown
  /** Whether this is the exact pass, which another follows if a key is dropped. */
  readonly isExact: boolean
  /** A copy under a target as it stands, whatever choices are still open in it. */
  copy(target: Target): Attempt
  passes(node: SchemaNode, value: unknown): boolean
}

/** The attempt that takes a value as it is. */
export function untouched(value: unknown, target: Target): Attempt {
  return { target, value, described: 0, changes: 0, dropped: 0 }
}

/** Adds the counts of a member to those of its container, and gives its value. */
export function tally(whole: Attempt, member: Attempt): unknown {
  whole.described += member.described
  whole.changes += member.changes
  whole.dropped += member.dropped
  return member.value
}
