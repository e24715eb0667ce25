import { Type } from '../../../core/json/types.js'
import { type AtomOf, type Formula, onlyName } from '../logic/formula.js'
import { distinctFrom, Supply } from './distinct.js'
import {
  countsLeftBy,
  type Found,
  found,
  IMPOSSIBLE,
  Inquiry,
  type Literal,
  literalsOf,
  type Outcome,
  type Searcher,
} from './outcome.js'
import { valuesOf } from './supplies.js'

type MemberLiteral = Literal<AtomOf<'member'>>
type NamedValue = readonly [name: string, value: unknown]

/** A property that the object needs, and the literals that it is to make true. */
interface NeededProperty {
  /** Its name, if only one will do. */
  readonly only: string | undefined
  readonly literals: readonly MemberLiteral[]
}

/** An object of which all the literals hold, but for the opaque ones and the lists of values. */
export function findObject(literals: readonly Literal[], searcher: Searcher): Outcome {
  return new ObjectSearch(literals, searcher).run()
}

/**
 * A true `member` asks for a property, and a false one bans some. One property may serve several that ask, so the
 * search tries the ways to group them, and gives each group a name of its own.
 */
class ObjectSearch {
  private readonly sizes: readonly Literal<AtomOf<'size'>>[]
  private readonly needsByName = new Map<string, MemberLiteral[]>()
  private readonly otherNeeds: MemberLiteral[] = []
  private readonly bansByName = new Map<string, MemberLiteral[]>()
  private readonly otherBans: MemberLiteral[] = []

  constructor(
    literals: readonly Literal[],
    private readonly searcher: Searcher,
  ) {
    this.sizes = literalsOf(literals, 'size')
    for (const literal of literalsOf(literals, 'member')) {
      const name = onlyName(literal.atom.name)
      const byName = literal.isTrue ? this.needsByName : this.bansByName
      if (name !== undefined) byName.set(name, [...(byName.get(name) ?? []), literal])
      else if (literal.isTrue) this.otherNeeds.push(literal)
      else this.otherBans.push(literal)
    }
  }

  run(): Outcome {
    const named = Array.from(this.needsByName, ([only, literals]): NeededProperty => ({ only, literals }))
    const unnamed = this.otherNeeds.map(
      (literal): NeededProperty => ({ only: undefined, literals: [literal] }),
    )
    const { min, max } = countsLeftBy(this.sizes)
    if (min > max || named.length > max) return IMPOSSIBLE

    // Most objects fail on one property. Saying which spares the caller the choices that have no part in it.
    let open: Outcome | undefined
    for (const need of [...named, ...unnamed]) {
      const inquiry = new Inquiry(this.searcher)
      if (!this.entriesFor(need, inquiry).next().done) continue
      const bans =
        need.only === undefined
          ? [...this.bansByName.values(), this.otherBans].flat()
          : this.bansOn(need.only)
      const failure = inquiry.failure([...need.literals, ...bans])
      if (failure.verdict === 'impossible') return failure
      open ??= failure
    }
    if (open) return open

    const inquiry = new Inquiry(this.searcher)
    const supplyFor = (need: NeededProperty): Supply<NamedValue> => new Supply(this.entriesFor(need, inquiry))
    const filler = supplyFor({ only: undefined, literals: [] })
    for (const needs of this.groupings(named, this.otherNeeds, max, inquiry)) {
      this.searcher.logic.steps.spend(min)
      const fillers = Array.from({ length: min - needs.length }, () => filler)
      const entries = distinctFrom(
        [...needs.map(supplyFor), ...fillers],
        ([name]) => name,
        this.searcher.logic.steps,
      )
      if (entries) return found(Object.fromEntries(entries))
    }
    return inquiry.failure()
  }

  /** The ways to add the literals to the needs: each as a property of its own, or to one that is there. */
  private *groupings(
    needs: readonly NeededProperty[],
    [literal, ...later]: readonly MemberLiteral[],
    max: number,
    inquiry: Inquiry,
  ): Generator<readonly NeededProperty[]> {
    this.searcher.logic.steps.spend(1 + needs.length)
    if (!literal) return yield needs
    for (const need of needs) {
      const joined = { only: need.only, literals: [...need.literals, literal] }
      if (this.entriesFor(joined, inquiry).next().done) continue
      const regrouped = needs.map((other) => (other === need ? joined : other))
      yield* this.groupings(regrouped, later, max, inquiry)
    }
    if (needs.length < max)
      yield* this.groupings([...needs, { only: undefined, literals: [literal] }], later, max, inquiry)
  }

  /** The properties that would meet a need, one for each name. Names that the literals spell out come first. */
  private *entriesFor({ only, literals }: NeededProperty, inquiry: Inquiry): Generator<NamedValue> {
    const { searcher } = this
    const { logic } = searcher
    const valueUnder = (bans: readonly MemberLiteral[]) =>
      inquiry.find(
        logic.and([
          ...literals.map(({ atom }) => atom.value),
          ...bans.map(({ atom }) => logic.not(atom.value)),
        ]),
      )

    const spelled =
      only === undefined ? new Set([...this.needsByName.keys(), ...this.bansByName.keys()]) : [only]
    for (const name of spelled) {
      const outcome =
        literals.every(({ atom }) => searcher.holds(atom.name, name)) && valueUnder(this.bansOn(name))
      if (outcome) yield [name, outcome.value]
    }
    if (only !== undefined) return

    const outright = this.otherBans.filter(({ atom }) => atom.value === logic.always)
    let namesLeft = logic.and([
      logic.type(Type.string),
      logic.not(logic.among(spelled)),
      ...literals.map(({ atom }) => atom.name),
      ...outright.map(({ atom }) => logic.not(atom.name)),
    ])
    const find = (names: Formula): Found | undefined => this.nameIn(names, inquiry)
    for (let first = find(namesLeft); first; first = find(namesLeft)) {
      const name = String(first.value)
      const bans = this.bansOn(name)
      const outcome = valueUnder(bans)
      // If no value is left under these bans, that goes for every name that falls under them all.
      let done = logic.and(bans.map(({ atom }) => atom.name))
      if (outcome) {
        yield [name, outcome.value]
        // The same value serves each name that falls under these bans and no others.
        const others = this.otherBans.filter((ban) => !bans.includes(ban))
        done = logic.and([done, ...others.map(({ atom }) => logic.not(atom.name))])
        const alike = logic.and([namesLeft, done, logic.not(logic.among([name]))])
        for (const other of valuesOf(alike, searcher, find)) yield [String(other), outcome.value]
      }
      namesLeft = logic.and([namesLeft, logic.not(done)])
    }
  }

  /** The empty name is hard to see, so it comes last. */
  private nameIn(names: Formula, inquiry: Inquiry): Found | undefined {
    const { logic } = this.searcher
    const visible = this.searcher.find(logic.and([names, logic.length(1)]))
    return visible.verdict === 'found' ? visible : inquiry.find(names)
  }

  private bansOn(name: string): MemberLiteral[] {
    const general = this.otherBans.filter(({ atom }) => this.searcher.holds(atom.name, name))
    return [...(this.bansByName.get(name) ?? []), ...general]
  }
}
