import type { Advice } from '../errors/advice.js'
import type { SchemaPlace } from '../errors/schema-error.js'

/** The kinds of repair. The last five are made only in the description of an API. */
export type RepairName =
  | 'required-flag'
  | 'slip'
  | 'other-draft'
  | 'beside-ref'
  | 'content'
  | 'properties-ref'
  | 'nullable'
  | 'implied-type'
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

/** What a refusal advises, if a repair would mend it. */
export const LENIENT: Advice = { option: 'lenient', value: true }
