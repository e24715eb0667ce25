import type { inMember, inSubschema, noted } from '../errors/context/context.js'
import type { addContext } from '../errors/context/create-error.js'
import type { Notes } from '../errors/context/notes.js'
import { ErrorTree } from '../errors/error-tree.js'
import type { RawError } from '../errors/raw.js'
import { type Budget, stepsOfText } from './budget.js'
import type { SchemaNode } from './node.js'
import type { Walk } from './walk.js'

/** What it takes to make an error and to word it, but for its locations. */
const STEPS_PER_ERROR = 20

/** How an error walk gathers what subschemas have to say about their errors. Without it, errors have no context. */
export interface NoteTaker {
  readonly errorNotesOf: (node: SchemaNode) => Notes | null
  readonly noted: typeof noted
  readonly inSubschema: typeof inSubschema
  readonly inMember: typeof inMember
  readonly addContext: typeof addContext
}

/** Why some data fails: the errors that an error walk has found, and what it needs to find more. */
export class Explanation extends ErrorTree {
  private isAffordable = true

  /**
   * @param noteTaker It is passed in because notes come from shapes, which stand above this layer.
   * @param budget That of the call. When it is used up, the list of errors is cut short and the verdict stands.
   */
  constructor(
    readonly walk: Walk,
    maxErrors: number,
    readonly noteTaker?: NoteTaker,
    private readonly budget?: Budget,
  ) {
    super(maxErrors)
  }

  override add(list: RawError[], error: RawError): void {
    super.add(list, error)
    const steps = STEPS_PER_ERROR + stepsOfText(error.instanceLocation) + stepsOfText(error.keywordLocation)
    if (this.budget?.affords(steps) === false) this.isAffordable = false
  }

  protected override isCrowded(): boolean {
    return !this.isAffordable || super.isCrowded()
  }
}
