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
  /** How many keys of the input, at any depth, it does not describe, whether they were dropped or not. */
  unknown: number
  /** How many values were converted or dropped. */
  changes: number
  /** How many keys were dropped as unknown. */
  dropped: number
  /** Whether the input was a blank field, or held some and nothing else. */
  isBlank: boolean
  /** Whether it holds a refused default or an unread file. It then passes no branch, whatever that branch demands. */
  fails: boolean
  /** The files that stand for objects with described properties. */
  unread: UnreadFile[] | undefined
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
  return {
    target,
    value,
    described: 0,
    unknown: 0,
    changes: 0,
    dropped: 0,
    isBlank,
    fails: false,
    unread: undefined,
  }
}

/** Adds what was found in a member to what was found in its container. */
export function tally(whole: Attempt, key: string | number, member: Attempt): void {
  whole.described += member.described
  whole.unknown += member.unknown
  whole.changes += member.changes
  whole.dropped += member.dropped
  whole.isBlank &&= member.isBlank
  whole.fails ||= member.fails
  if (!member.unread) return
  whole.unread ??= []
  for (const { file, instanceLocation } of member.unread)
    whole.unread.push({ file, instanceLocation: pointerStep(key) + instanceLocation })
}
