import { keysOf } from '../../../core/json/properties.js'
import { isObject } from '../../../core/json/types.js'
import type { Formula } from '../logic/formula.js'
import type { Search } from '../setup.js'

/** The key or the index of a member, and its value. */
export type KeyedValue = readonly [key: string, value: unknown]

/** An array or an object that is being improved. It takes only the changes after which its goal still holds. */
export class SampleDraft {
  constructor(
    private readonly search: Search,
    private readonly goal: Formula,
    public value: unknown,
  ) {}

  get members(): Map<string, unknown> {
    const { value } = this
    if (isObject(value)) return new Map(keysOf(value).map((key) => [key, value[key]]))
    return new Map(Array.isArray(value) ? Object.entries(value) : [])
  }

  /** Replaces or adds as many members as it can, and returns the others. Most often, it can take all at once. */
  offer(members: readonly KeyedValue[]): KeyedValue[] {
    if (members.length === 0) return []
    const all = new Map([...this.members, ...members])
    const value = Array.isArray(this.value) ? [...all.values()] : Object.fromEntries(all)
    this.search.logic.steps.spend(all.size)
    if (this.search.solver.holds(this.goal, value)) {
      this.value = value
      return []
    }
    if (members.length === 1) return [...members]
    const middle = members.length >> 1
    return [...this.offer(members.slice(0, middle)), ...this.offer(members.slice(middle))]
  }

  /** Has the solver add whatever it takes for something more to hold of an object, if its members can stay. */
  extend(demand: Formula): void {
    const { logic, solver } = this.search
    const kept = Array.from(this.members, ([name, value]) => logic.has(name, logic.among([value])))
    const outcome = solver.attempt(() => solver.find(logic.and([this.goal, demand, ...kept])))
    if (outcome.verdict === 'found') this.value = outcome.value
  }

  /** Puts some properties of an object first. */
  order(names: Iterable<string>): void {
    const { members } = this
    const first = [...names]
      .filter((name) => members.has(name))
      .map((name): KeyedValue => [name, members.get(name)])
    this.value = Object.fromEntries([...first, ...members])
  }
}
