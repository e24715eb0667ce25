import type { SchemaNode } from '../../core/graph/node.js'
import type { Mould } from './mould.js'

/**
 * How input is read. `exact` goes by JSON's spellings and takes names as they are. `loose` also knows the habits of
 * forms: nested names, `on`, `.5`, `1,2,3`, blank text and files.
 */
export type Manner = 'exact' | 'loose'

/** A value as one mould would have it, with the counts by which the branches of a union are compared. */
export interface Attempt {
  readonly mould: Mould
  readonly value: unknown
  /** How many keys of the input, at any depth, the mould describes. */
  described: number
  /** How many values were converted or dropped. */
  changes: number
  /** How many keys were dropped as unknown. */
  dropped: number
}

/** An array or object of the input, on its way through the choices of its mould. */
export interface Subject {
  readonly input: unknown
  readonly manner: Manner
  /** A copy under a mould as it stands, whatever choices are still open in it. */
  copy(mould: Mould): Attempt
  passes(node: SchemaNode, value: unknown): boolean
}

/** The attempt that takes a value as it is. */
export function untouched(value: unknown, mould: Mould): Attempt {
  return { mould, value, described: 0, changes: 0, dropped: 0 }
}

/** Adds the counts of a member to those of its container, and gives its value. */
export function tally(whole: Attempt, member: Attempt): unknown {
  whole.described += member.described
  whole.changes += member.changes
  whole.dropped += member.dropped
  return member.value
}
