import { decimal } from '../../../core/json/decimal.js'
import { Type, typeOf } from '../../../core/json/types.js'
import {
  excludedBy,
  found,
  IMPOSSIBLE,
  type Literal,
  literalsOf,
  type Outcome,
  type Searcher,
  unknown,
} from './outcome.js'
import type { Preferences } from './preferences.js'

type Numeric = number | bigint

/** How many decimal places finer than any number in the schema to look for a fraction. */
const EXTRA_PLACES = 6

/** How many numbers to pass over that would do, but that JavaScript would round to one that does not. */
const MAX_ROUNDED = 64

/**
 * An integer or a fraction of which all the literals hold, but for the opaque ones. It reasons on exact decimals,
 * counted in a unit so small that every number in the literals is a whole number of them.
 */
export function findNumber(
  type: number,
  literals: readonly Literal[],
  searcher: Searcher,
  preferences: Preferences,
): Outcome {
  const bounds = literalsOf(literals, 'above')
  const divisors = literalsOf(literals, 'multipleOf')
  const limits = bounds.map(({ atom }) => atom.limit)
  const scale = new Scale([...limits, ...divisors.map(({ atom }) => atom.divisor)])
  const excluded = new Set(excludedBy(literals).map((value) => searcher.logic.identityOf(value)))
  const transparent = literals.filter(({ atom }) => atom.kind !== 'opaque')
  const fits = (value: Numeric): boolean =>
    typeOf(value) === type && transparent.every(({ atom, isTrue }) => searcher.holds(atom, value) === isTrue)

  const range: Range = {}
  for (const { atom, isTrue } of bounds) {
    const firstAbove = scale.ofLimit(atom.limit) + (atom.orEqual ? 0n : 1n)
    if (isTrue && (range.low === undefined || firstAbove > range.low)) range.low = firstAbove
    if (!isTrue && (range.high === undefined || firstAbove <= range.high)) range.high = firstAbove - 1n
  }
  // Being an integer is one more divisor.
  const required = type === Type.integer ? [scale.one] : []
  const forbidden = type === Type.integer ? [] : [scale.one]
  for (const { atom, isTrue } of divisors) (isTrue ? required : forbidden).push(scale.of(atom.divisor))

  const wanted = preferences.number(
    range.low === undefined ? Number.NEGATIVE_INFINITY : scale.toNumber(range.low),
    range.high === undefined ? Number.POSITIVE_INFINITY : scale.toNumber(range.high),
  )
  const target = scale.of(Number.isFinite(wanted) ? Number(wanted.toFixed(2)) : 0)
  const strides = required.length > 0 ? [required.reduce(leastCommonMultiple)] : scale.fractions()
  const rounded: bigint[] = []
  for (const stride of strides) {
    if (forbidden.some((divisor) => stride % divisor === 0n)) continue
    for (const units of multiplesNear(target, stride, range)) {
      searcher.logic.steps.spend(4)
      if (forbidden.some((divisor) => units % divisor === 0n)) continue
      const value = scale.toNumber(units)
      const isExact = Number.isFinite(value) && scale.ofLimit(value) === units
      if (isExact && excluded.has(searcher.logic.identityOf(value))) continue
      if (fits(value)) return found(value)
      if (rounded.push(units) % MAX_ROUNDED === 0) break
    }
  }

  // Among huge numbers, a limit may pass though its exact value does not, and the next number may be far off.
  const whole = type === Type.integer ? rounded.map((units) => units / scale.one) : []
  const value = [...limits, ...limits.flatMap(neighboursOf), ...whole].find(fits)
  if (value !== undefined) return found(value)
  const { low, high } = range
  // Fractions are dense, so only a range of one number can be used up.
  const isExhausted = required.length > 0 || (low !== undefined && high !== undefined && low >= high)
  return isExhausted && rounded.length === 0
    ? IMPOSSIBLE
    : unknown('An example would need more digits than a JavaScript number has')
}

/** The least and the greatest count of units that is allowed. */
interface Range {
  low?: bigint
  high?: bigint
}

/** Converts between numbers and counts of the unit. */
class Scale {
  readonly one: bigint
  private readonly places: number

  constructor(numbers: readonly Numeric[]) {
    this.places =
      numbers.reduce<number>((most, number) => Math.max(most, -decimal(number)[1]), 0) + EXTRA_PLACES
    this.one = 10n ** BigInt(this.places)
  }

  /** A number as `multipleOf` reads it: the shortest decimal that denotes it. */
  of(number: Numeric): bigint {
    const [digits, exponent] = decimal(number)
    const shift = exponent + this.places
    return shift < 0 ? digits / 10n ** BigInt(-shift) : digits * 10n ** BigInt(shift)
  }

  /** A number as a comparison reads it, which differs for huge ones: `1e23` is a little less than it says. */
  ofLimit(number: Numeric): bigint {
    return this.of(Number.isInteger(number) ? BigInt(number) : number)
  }

  toNumber(units: bigint): number {
    return Number(`${units}e-${this.places}`)
  }

  /** A half, a tenth, a twentieth, a hundredth and so on, down to the unit. */
  fractions(): bigint[] {
    const strides: bigint[] = []
    for (let stride = this.one / 10n; stride > 0n; stride /= 10n) strides.push(5n * stride, stride)
    return strides
  }
}

/** All the multiples of `stride` in a range, outwards from the one that is nearest to `target`. */
function* multiplesNear(target: bigint, stride: bigint, { low, high }: Range): Generator<bigint> {
  let start = target
  if (high !== undefined && start > high) start = high
  if (low !== undefined && start < low) start = low
  let up = start + ((((0n - start) % stride) + stride) % stride)
  let down = up
  const isInRange = (units: bigint): boolean =>
    (low === undefined || units >= low) && (high === undefined || units <= high)
  for (; isInRange(up) || isInRange(down) || down === up; up += stride, down -= stride) {
    if (isInRange(up)) yield up
    if (down < up && isInRange(down)) yield down
  }
}

function leastCommonMultiple(a: bigint, b: bigint): bigint {
  let [divisor, rest] = [a, b]
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest]
  return (a / divisor) * b
}

/** Doubles around a limit. The first is the nearest, which differs from the limit only if that is a bigint. */
function neighboursOf(limit: Numeric): number[] {
  const factors = [1, 10, 2, 0.5, 1 + Number.EPSILON, 1 - Number.EPSILON]
  return factors.map((factor) => Number(limit) * factor)
}
