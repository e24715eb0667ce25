import type { Notes } from '../errors/context/notes.js'
import type { SchemaError } from '../errors/schema-error.js'
import type { Check, Interval, Rule } from './rule.js'
import type { Site } from './site.js'

const NO_RULES: readonly Rule[] = []

/**
 * A subschema with its keywords read and its references linked. Drafts and dynamic scope are already dealt
 * with: a site that is reached under several sets of dynamic anchors has a node for each.
 *
 * All nodes have one shape, so that the interpreter's reads of them stay monomorphic.
 */
export class SchemaNode {
  /** The types known to pass with no further work. It fills as `checks` does. */
  settled = 0
  /** The check for each type, planned when a value of that type first arrives. */
  checks: (Check | undefined)[] | undefined = undefined
  /** Some of those again, where one fast path does all the work for the type, so that calls to them are direct. */
  stringCheck: Check | undefined = undefined
  integerCheck: Interval | undefined = undefined
  fractionCheck: Interval | undefined = undefined
  objectCheck: Check | undefined = undefined
  arrayCheck: Check | undefined = undefined
  /** How many more objects it takes without an `objectCheck`, before `Walk.replan` is asked for one. */
  countdown = 500
  rules: readonly Rule[] = NO_RULES
  /** Why the node cannot be used. A node that the root reaches never has a fault. */
  fault: SchemaError | undefined = undefined
  /** Whether everything that the node reaches is known to be free of faults and loops. */
  isSound = false
  /** What it has to say about its errors, worked out when the first arises. */
  notes: Notes | null | undefined = undefined

  constructor(readonly site: Site) {}

  /** The node's rule of one class, if it has one. */
  rule<R extends Rule>(type: abstract new (...parameters: never[]) => R): R | undefined {
    return this.rules.find((rule): rule is R => rule instanceof type)
  }
}
