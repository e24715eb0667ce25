import type { SchemaNode } from '../../../core/graph/node.js'
import type { Doubt, Formula } from '../logic/formula.js'
import { behindReferences } from '../reading/likeness.js'
import { IMPOSSIBLE, type Outcome } from '../search/outcome.js'
import type { Search } from '../setup.js'
import { examine } from './rules.js'
import type { Sentence } from './sentences.js'
import type { Sighting, Spot } from './spot.js'

/** The part of the target schema that refuses a value. */
export interface Blame {
  readonly node: SchemaNode
  /** Without it, the whole subschema. */
  readonly keyword?: string | undefined
  readonly sentence: Sentence
}

/** A document that passes the source schema, and one reason why it fails the target. */
export interface Difference extends Blame, Sighting {
  readonly spot: Spot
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
  private readonly queue: (readonly [Spot, SchemaNode])[] = []
  private readonly seen = new Map<SchemaNode, Set<Formula>>()
  private readonly givenUp = new Map<Formula, Outcome>()

  constructor(readonly search: Search) {}

  run(top: Spot, target: SchemaNode): void {
    const { reader, logic } = this.search
    this.queue.push([top, target])
    for (const [spot, subschema] of this.queue) {
      const node = behindReferences(subschema)
      const seen = this.seen.get(node) ?? new Set()
      if (seen.has(spot.known) || this.ask(spot, logic.not(reader.of(node))).verdict === 'impossible')
        continue
      this.seen.set(node, seen.add(spot.known))
      examine(this, spot, reader.shapes.of([node]))
    }
  }

  /** Has a subschema of the target looked at, for the values at a spot. */
  enter(spot: Spot, subschema: SchemaNode | undefined): void {
    if (subschema) this.queue.push([spot, subschema])
  }

  /** Whether nothing that is known of the value at a spot rules something out. It is quick where the two are alike. */
  isConceivable(spot: Spot, formula: Formula): boolean {
    return this.find(this.search.logic.and([spot.known, formula])).verdict !== 'impossible'
  }

  /** A goal that has used up its share of the steps is not tried again, as the next share is smaller. */
  find(goal: Formula): Outcome {
    const { solver } = this.search
    const outcome = this.givenUp.get(goal) ?? solver.attempt(() => solver.find(goal))
    if (outcome.verdict === 'unknown') this.givenUp.set(goal, outcome)
    return outcome
  }

  /** A document in which something holds at a spot. If that stays open, it notes why. */
  sight(spot: Spot, formula: Formula, node: SchemaNode): Sighting | undefined {
    const outcome = this.ask(spot, formula)
    if (outcome.verdict === 'unknown') this.doubts.push({ reason: outcome.doubt.reason, node })
    return outcome.verdict === 'found' ? spot.sightingIn(outcome.value, formula) : undefined
  }

  /** Notes a difference if there is a document in which `failure` holds at the spot, and says whether there is. */
  report(spot: Spot, failure: Formula, blame: Blame): boolean {
    const sighting = this.sight(spot, failure, blame.node)
    if (sighting) this.differences.push({ ...blame, ...sighting, spot })
    return sighting !== undefined
  }

  private ask(spot: Spot, formula: Formula): Outcome {
    return this.isConceivable(spot, formula) ? this.find(spot.goalFor(formula)) : IMPOSSIBLE
  }
}
