import type { SchemaNode } from '../../core/graph/node.js'
import { pointerStep } from '../../core/json/pointer.js'
import type { UnreadFile } from './files.js'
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
  /** Whether the input was a blank field, or held some and nothing else. */
  isBlank: boolean
  /** The first file that stands for an object with described properties. The value is then not valid. */
  unread: UnreadFile | undefined
}

/** An array or object of the input, on its way through the choices of its target. */
export interface Subject {
  readonly input: unknown
  /** Whether this is the exact pass, which another follows if a key is dropped. */
  readonly isExact: boolean
  /** A copy under a target as it stands, whatever choices are still open in it. */
  copy(target: Target): Attempt
  /** Whether the input is an object that, however it is read, has no property of one of some names. */
  lacksOneOf(names: readonly string[]): boolean
  passes(node: SchemaNode, value: unknown): boolean
}

/** The attempt that takes a value as it is. */
export function untouched(value: unknown, target: Target, isBlank = false): Attempt {
  return { target, value, described: 0, changes: 0, dropped: 0, isBlank, unread: undefined }
}

/** Adds what was found in a member to what was found in its container. */
export function tally(whole: Attempt, key: string | number, member: Attempt): void {
  whole.described += member.described
  whole.changes += member.changes
  whole.dropped += member.dropped
  whole.isBlank &&= member.isBlank
  if (!member.unread) return
  const { file, instanceLocation } = member.unread
  whole.unread ??= { file, instanceLocation: pointerStep(key) + instanceLocation }
}
