import type { Formula } from '../logic/formula.js'
import type { Logic } from '../logic/logic.js'

/** Some names of an object, or some items of an array, each covered under a condition on that object or array. */
export class Coverage {
  /** For each single name, the conditions of which one is enough. */
  private readonly names = new Map<string, Formula[]>()
  /** For each condition, the members that it covers. */
  private readonly sets = new Map<Formula, Formula>()

  /** @param isEmpty Whether it is proved that no member satisfies a formula. It only saves work. */
  constructor(
    private readonly logic: Logic,
    private readonly isEmpty = (members: Formula): boolean => members === logic.never,
  ) {}

  addName(name: string, condition: Formula): void {
    const conditions = this.names.get(name) ?? []
    conditions.push(condition)
    this.names.set(name, conditions)
  }

  add(members: Formula, condition: Formula): void {
    const { logic } = this
    this.sets.set(condition, logic.or([this.sets.get(condition) ?? logic.never, members]))
  }

  /**
   * Holds if a demand is met by all the members that are not covered.
   *
   * @param demandOn Makes the demand on the members that satisfy a formula.
   * @param only Leaves out the members that do not satisfy it.
   */
  orElse(demandOn: (members: Formula) => Formula, only: Formula = this.logic.always): Formula {
    const { logic } = this
    const conditional = [...this.sets].filter(([condition]) => condition !== logic.always)
    const uncovered = logic.and([only, logic.not(this.sets.get(logic.always) ?? logic.never)])

    // Each set splits the members in two, and its condition frees those inside it. Most sets of names are equal or
    // have nothing in common, so one half is empty, and the formula does not double.
    const demandFrom = (index: number, members: Formula): Formula => {
      const [condition, covered] = conditional[index] ?? []
      if (!condition || !covered) return demandOn(members)
      const inside = logic.and([members, covered])
      if (this.isEmpty(inside)) return demandFrom(index + 1, members)
      const outside = logic.and([members, logic.not(covered)])
      if (this.isEmpty(outside)) return logic.or([condition, demandFrom(index + 1, members)])
      return logic.and([logic.or([condition, demandFrom(index + 1, inside)]), demandFrom(index + 1, outside)])
    }
    const demandAmong = (members: Formula): Formula => demandFrom(0, logic.and([members, uncovered]))
    const byName = Array.from(this.names, ([name, conditions]) =>
      conditions.includes(logic.always)
        ? logic.always
        : logic.or([...conditions, demandAmong(logic.among([name]))]),
    )
    return logic.and([...byName, demandAmong(logic.not(logic.among(this.names.keys())))])
  }
}
