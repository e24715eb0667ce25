import type { Advice } from '../errors/advice.js'
import type { SchemaPlace } from '../errors/schema-error.js'

/** The kinds of repair. */
export type RepairName =
  | 'outer-base'
  | 'required-flag'
  | 'slip'
  | 'other-draft'
  | 'beside-ref'
  | 'content'
  | 'properties-ref'
  | 'nullable'
  // These are made only in the description of an API.
  | 'components-ref'
  | 'inheritance'
  | 'implied-type'
  | 'link-key'
  | 'read-only-override'
  | 'discriminator'
  | 'closed-parent'
  | 'one-of'
  | 'binary'

/** One departure of the lenient reading from the specification. */
export interface Repair {
  readonly name: RepairName
  /** The keyword, where it is written. */
  readonly place: SchemaPlace
  readonly message: string
}

/** Which repairs to one schema would do harm: those that make it refuse more, or under `not` and the like, all. */
export type HarmfulRepairs = 'narrowing' | 'all'

/** What a refusal advises, if a repair would mend it. */
export const LENIENT: Advice = { option: 'lenient', value: true }
