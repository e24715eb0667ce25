import type { Advice } from '../../core/errors/advice.js'
import type { SchemaPlace } from '../../core/errors/schema-error.js'
import type { RepairName } from '../../core/graph/repair.js'

/** Something that the specification allows, but that its author is unlikely to have meant. */
export interface Mistake {
  readonly code:
    | 'misspelt-keyword'
    | 'misspelt-format'
    | RepairName
    | 'ignored-keyword'
    | 'misplaced-property'
    | 'first-item-only'
    | 'impossible'
    | 'ruled-out-type'
    | 'ruled-out-value'
    | 'unportable-pattern'
    | 'slow-pattern'
    | 'invalid-default'
    | 'invalid-example'
  readonly place: SchemaPlace
  /** Whether to mark the key at the place, or its value. */
  readonly part: 'key' | 'value'
  readonly message: string
  /** The options that the message advises. */
  readonly advice?: readonly Advice[]
}

/** A mistake that has yet to be given its place. */
export type Diagnosis = Pick<Mistake, 'code' | 'message'>
