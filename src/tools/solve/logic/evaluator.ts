import { quote } from '../../../core/errors/quote.js'
import { stepsOfText } from '../../../core/graph/budget.js'
import { countCodePoints } from '../../../core/json/code-points.js'
import { isMultipleOf } from '../../../core/json/decimal.js'
import { keysOf, propertyOf } from '../../../core/json/properties.js'
import { isObject, type JsonObject, typeOf } from '../../../core/json/types.js'
import { type Atom, type AtomOf, type Doubt, type Formula, onlyName } from './formula.js'
import type { Logic } from './logic.js'

/** Says whether formulas hold of values, and counts the steps. It remembers, so a value must never be changed. */
export class FormulaEvaluator {
  /** How often an opaque test has thrown, and what to say of the last time. Such a test counts as failed. */
  readonly thrown: { count: number; doubt?: Doubt } = { count: 0 }
  private readonly verdicts = new Map<unknown, Map<Formula, boolean>>()

  constructor(private readonly logic: Logic) {}

  holds(formula: Formula, value: unknown): boolean {
    this.logic.steps.spend()
    if (formula.kind === 'not') return !this.holds(formula.negation, value)
    if (formula.kind !== 'and' && formula.kind !== 'deferred') return this.isTrue(formula, value)
    let known = this.verdicts.get(value)
    if (!known) {
      known = new Map()
      this.verdicts.set(value, known)
    }
    let verdict = known.get(formula)
    if (verdict === undefined) {
      const thrownBefore = this.thrown.count
      verdict =
        formula.kind === 'and'
          ? formula.parts.every((part) => this.holds(part, value))
          : this.holds(formula.open(), value)
      // Whoever asks next must also see that a test throws.
      if (this.thrown.count === thrownBefore) known.set(formula, verdict)
    }
    return verdict
  }

  /** The name of the first property that makes a `member` true. */
  witnessIn(
    object: JsonObject,
    { name, value }: Pick<AtomOf<'member'>, 'name' | 'value'>,
  ): string | undefined {
    const only = onlyName(name)
    const names = only === undefined ? keysOf(object) : [only]
    return names.find((key) => {
      const member = propertyOf(object, key)
      return member !== undefined && this.holds(name, key) && this.holds(value, member)
    })
  }

  private isTrue(atom: Atom, value: unknown): boolean {
    const { logic } = this
    switch (atom.kind) {
      case 'type':
        return (atom.types & typeOf(value)) !== 0
      case 'among':
        return atom.values.has(logic.identityOf(value))
      case 'above':
        return isNumber(value) && (atom.orEqual ? value >= atom.limit : value > atom.limit)
      case 'multipleOf':
        return isNumber(value) && isMultipleOf(value, atom.divisor)
      case 'length':
        if (typeof value !== 'string') return false
        logic.steps.spend(stepsOfText(value))
        return countCodePoints(value) >= atom.least
      case 'matches':
        return typeof value === 'string' && atom.automaton.test(value)
      case 'items': {
        if (!Array.isArray(value)) return false
        const items = value.slice(atom.span.first, atom.span.last + 1)
        return items.filter((item) => this.holds(atom.item, item)).length >= atom.least
      }
      case 'repeats':
        if (!Array.isArray(value)) return false
        logic.steps.spend(value.length)
        return new Set(value.map((item) => logic.identityOf(item))).size < value.length
      case 'member':
        return isObject(value) && this.witnessIn(value, atom) !== undefined
      case 'size':
        return isObject(value) && keysOf(value).length >= atom.least
      case 'opaque':
        return (atom.types & typeOf(value)) !== 0 && this.passes(atom, value)
    }
  }

  /** A user's test may count on the keywords beside it, and throw at a value that they would have refused. */
  private passes({ test, doubt }: AtomOf<'opaque'>, value: unknown): boolean {
    try {
      return test(value)
    } catch (error) {
      this.thrown.count++
      this.thrown.doubt = { ...doubt, reason: `${doubt.reason}, and it threw ${quote(String(error))}` }
      return false
    }
  }
}

function isNumber(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint'
}
