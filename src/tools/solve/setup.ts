// One search serves `sample` and `compare`: find a value of which a formula holds, or prove that there is none.
//
// 1. `reading/` turns each subschema into a formula of `logic/`. Subschemas that are alike get the same one, so in
//    "passes the old schema and fails the new" their equal parts cancel.
// 2. `search/solver.ts` takes one type of value at a time, and `search/cases.ts` decides the formula's choices.
// 3. That leaves a list of atoms that must be true or false. `search/` has a file for each type that builds a value for
//    them. Strings go on to the automata of `regular/`, and the members of arrays and objects back to step 2.
// 4. `changes/` asks about each rule that has changed, and `apis/` about each message of an API. `samples/` improves
//    the one value that was found.
//
// An atom is a formula with no "and" or "not" at its top, such as "is a multiple of 3". A literal is an atom that must
// be true, or must be false. A goal is a formula for which a value is sought. A doubt is why an answer is "unknown".
import { type Root, resolved } from '../../core/api/resolve.js'
import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { LimitError } from '../../core/errors/limit-error.js'
import { checkLimit } from '../../core/graph/limits.js'
import { copyJson } from '../../core/json/copy.js'
import { Size } from '../../core/json/size.js'
import { Type } from '../../core/json/types.js'
import { refuseSchemaHolder } from '../../core/resolve/schema-holder.js'
import type { Doubt, Formula } from './logic/formula.js'
import { Logic } from './logic/logic.js'
import { Steps } from './logic/steps.js'
import { Reader } from './reading/reader.js'
import { type Found, found, type Unknown, unknown } from './search/outcome.js'
import type { Preferences } from './search/preferences.js'
import { Solver } from './search/solver.js'

const DEFAULT_MAX_STEPS = 40_000_000

/** The characters of the largest document that is returned. */
const LARGEST_DOCUMENT = 20_000_000

export interface SearchOptions {
  /** The work that the search may do, after which the answer is "unknown". 40,000,000 by default: a few seconds. */
  readonly maxSteps?: number | undefined
}

/** The parts of one call: the reader makes formulas of schemas, and the solver finds values for them. */
export class Search {
  readonly logic = new Logic(new Steps())
  readonly reader = new Reader(this.logic, (names) => this.fitsNoName(names))
  readonly solver: Solver
  readonly maxSteps: number

  constructor(preferences: Preferences, { maxSteps = DEFAULT_MAX_STEPS }: SearchOptions) {
    this.solver = new Solver(this.logic, preferences)
    this.maxSteps = checkLimit('maxSteps', maxSteps)
  }

  private fitsNoName(names: Formula): boolean {
    const { logic, solver } = this
    return solver.find(logic.and([logic.type(Type.string), names])).verdict === 'impossible'
  }
}

/** @throws {SchemaError} For a whole OpenAPI document, about which any answer would mislead. */
export function schemaIn<T>(root: Root<T>): ResolvedSchema<T> {
  const schema = resolved(root)
  refuseSchemaHolder(schema.node.site)
  return schema
}

/**
 * A value that the search has found, as a copy for the caller, once the validator has confirmed it.
 *
 * @param isRight Asks the validator.
 */
export function confirmed(value: unknown, isRight: (copy: unknown) => boolean): Found | Unknown {
  // The parts of a found value are shared, so it can stand for one far larger than the memory.
  if (new Size(value).upTo(LARGEST_DOCUMENT) >= LARGEST_DOCUMENT)
    return unknown(`An example would have more than ${LARGEST_DOCUMENT} characters`)
  const copy = copyJson(value)
  try {
    return isRight(copy) ? found(copy) : unknown('The validator does not confirm the example that was found')
  } catch (error) {
    if (error instanceof LimitError) return unknown(`An example is past the validator's limit ${error.limit}`)
    throw error
  }
}

/** A doubt as a sentence, with its place. */
export function reasonFor({ reason, node }: Doubt): string {
  return node ? `${reason} (at ${node.site.uri}).` : `${reason}.`
}
