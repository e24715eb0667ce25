import { Type } from '../../../core/json/types.js'
import { type AtomOf, conjunctsOf, type Formula, onlyName } from '../logic/formula.js'
import type { Logic } from '../logic/logic.js'
import { type Literal, literalsOf, type Searcher } from './outcome.js'

type MemberLiteral = Literal<AtomOf<'member'>>

/** The values that are left to a property that an object has, and the literals from which that follows. */
interface ValuesLeft {
  readonly values: readonly unknown[]
  readonly because: readonly Literal[]
}

/** The types that can be listed only by `among`. Most properties that are no tag show it at the first. */
const ENDLESS_TYPES = [Type.string, Type.object, Type.array, Type.integer, Type.fraction]

/**
 * The properties that some literals hold to a list of values. Once an object has taken one branch of a union, its tag
 * rules the others out. The search would find that too, but only by trying each.
 */
export class Tags {
  private readonly literalsByName = new Map<string, MemberLiteral[]>()
  private readonly known = new Map<string, ValuesLeft | undefined>()

  constructor(
    literals: readonly Literal[],
    private readonly searcher: Searcher,
  ) {
    searcher.logic.steps.spend(literals.length)
    for (const literal of literalsOf(literals, 'member')) {
      const name = onlyName(literal.atom.name)
      if (name !== undefined)
        this.literalsByName.set(name, [...(this.literalsByName.get(name) ?? []), literal])
    }
  }

  /** The literals by which a further one is false, if a tag shows that. */
  refutation({ atom, isTrue }: MemberLiteral): readonly Literal[] | undefined {
    const name = onlyName(atom.name)
    if (name === undefined) return undefined
    if (!this.known.has(name)) this.known.set(name, this.tagOf(name))
    const tag = this.known.get(name)
    return tag?.values.every((value) => this.searcher.holds(atom.value, value) !== isTrue)
      ? tag.because
      : undefined
  }

  private tagOf(name: string): ValuesLeft | undefined {
    const { searcher } = this
    const { logic } = searcher
    const literals = this.literalsByName.get(name) ?? []
    const present = literals.find(({ isTrue }) => isTrue)
    if (!present) return undefined
    const demandOf = ({ atom, isTrue }: MemberLiteral): Formula =>
      isTrue ? atom.value : logic.not(atom.value)
    for (const listing of literals) {
      let values = valuesListedBy(demandOf(listing), logic)
      if (!values) continue
      const because = [present, listing]
      for (const literal of literals) {
        const left: unknown[] = values.filter((value) => searcher.holds(demandOf(literal), value))
        if (left.length < values.length) because.push(literal)
        values = left
      }
      return { values, because }
    }
    return undefined
  }
}

/** A list that has every value of which a formula holds, if it plainly has one. */
function valuesListedBy(formula: Formula, logic: Logic): unknown[] | undefined {
  const values: unknown[] = [null, true, false]
  for (const type of ENDLESS_TYPES) {
    const narrowed = logic.forType(formula, type)
    if (narrowed === logic.never) continue
    const list = conjunctsOf(narrowed).find((part) => part.kind === 'among')
    if (!list) return undefined
    for (const value of list.values.values()) values.push(value)
  }
  return values
}
