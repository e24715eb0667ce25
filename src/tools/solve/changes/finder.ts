import type { SchemaNode } from '../../../core/graph/node.js'
import type { Doubt, Formula } from '../logic/formula.js'
import { behindReferences } from '../reading/equal-subschemas.js'
import { IMPOSSIBLE, type Outcome } from '../search/outcome.js'
import type { Search } from '../setup.js'
import type { DocumentPosition, Occurrence } from './position.js'
import { examine } from './rules.js'
import type { Sentence } from './sentences.js'

/** The part of the target schema that refuses a value. */
export interface Blame {
  readonly node: SchemaNode
  /** Without it, the whole subschema. */
  readonly keyword?: string | undefined
  readonly sentence: Sentence
}

/** A document that passes the source schema, and one reason why it fails the target. */
export interface Difference extends Blame, Occurrence {
  readonly position: DocumentPosition
}

/**
 * Lists the ways in which a document that passes one schema, the source, can fail another, the target. It goes down
 * the target, and asks the solver at each rule whether a document can fail it. It leaves out every subschema that none
 * can fail, so its work grows with the changes and not with the schemas.
 */
export class Finder {
  readonly differences: Difference[] = []
  readonly doubts: Doubt[] = []
  /** Nearest to the top first, so that a change to a shared definition is shown where that takes the least. */
  private readonly queue: (readonly [DocumentPosition, SchemaNode])[] = []
  private readonly seen = new Map<SchemaNode, Set<Formula>>()
  private readonly givenUp = new Map<Formula, Outcome>()

  constructor(readonly search: Search) {}

  run(top: DocumentPosition, target: SchemaNode): void {
    const { reader, logic } = this.search
    this.queue.push([top, target])
    for (const [position, subschema] of this.queue) {
      const node = behindReferences(subschema)
      const seen = this.seen.get(node) ?? new Set()
      if (seen.has(position.known) || this.ask(position, logic.not(reader.of(node))).verdict === 'impossible')
        continue
      this.seen.set(node, seen.add(position.known))
      examine(this, position, reader.shapes.of([node]))
    }
  }

  /** Queues a subschema of the target, to be examined for the values at a position. */
  enter(position: DocumentPosition, subschema: SchemaNode | undefined): void {
    if (subschema) this.queue.push([position, subschema])
  }

  /** Whether a formula may hold of the value at a position, whatever the rest of the document is. A quick first test. */
  isConceivable(position: DocumentPosition, formula: Formula): boolean {
    return this.find(this.search.logic.and([position.known, formula])).verdict !== 'impossible'
  }

  /** A goal that has used up its share of the steps is not tried again, as the next share is smaller. */
  find(goal: Formula): Outcome {
    const { solver } = this.search
    const outcome = this.givenUp.get(goal) ?? solver.attempt(() => solver.find(goal))
    if (outcome.verdict === 'unknown') this.givenUp.set(goal, outcome)
    return outcome
  }

  /** A document in which something holds at a position. If that stays open, it notes why. */
  occurrenceOf(position: DocumentPosition, formula: Formula, node: SchemaNode): Occurrence | undefined {
    const outcome = this.ask(position, formula)
    if (outcome.verdict === 'unknown') this.doubts.push({ reason: outcome.doubt.reason, node })
    return outcome.verdict === 'found' ? position.occurrenceIn(outcome.value, formula) : undefined
  }

  /** Notes a difference if `failure` holds at the position in some document, and says whether it does. */
  report(position: DocumentPosition, failure: Formula, blame: Blame): boolean {
    const occurrence = this.occurrenceOf(position, failure, blame.node)
    if (occurrence) this.differences.push({ ...blame, ...occurrence, position })
    return occurrence !== undefined
  }

  private ask(position: DocumentPosition, formula: Formula): Outcome {
    return this.isConceivable(position, formula) ? this.find(position.goalFor(formula)) : IMPOSSIBLE
  }
}
