import { RangeCheck } from '../checks/range-check.js'
import { StringCheck } from '../checks/string-check.js'
import type { SchemaNode } from '../graph/node.js'
import { ALWAYS, Conjunction, everyCheck, planFor } from '../graph/plan.js'
import type { Check } from '../graph/rule.js'
import { LONG_TEXT } from '../graph/verdict.js'
import { isMultipleOf } from '../json/decimal.js'
import { Type } from '../json/types.js'
import { MultipleOfRule } from '../keywords/multiple-of.js'
import { PatternRule } from '../keywords/pattern.js'
import { isWorthUnrolling, unrolled } from '../patterns/unrolled.js'
import type { Test } from './field.js'

// Each function here makes a test that decides the usual values of one type, and hands any other value to `otherwise`.

export function nullShortCut(otherwise: Test): Test {
  return (value, walk, depth) => value === null || otherwise(value, walk, depth)
}

export function booleanShortCut(check: Check, otherwise: Test): Test {
  if (check === ALWAYS)
    return (value, walk, depth) => typeof value === 'boolean' || otherwise(value, walk, depth)
  return (value, walk, depth) =>
    typeof value === 'boolean' ? check.holds(value, walk, depth) : otherwise(value, walk, depth)
}

export function numberShortCut(node: SchemaNode, otherwise: Test): Test {
  const [integers, fractions] = [planFor(node, Type.integer), planFor(node, Type.fraction)]
  const numbers = everyCheck([integers, fractions])
  if (numbers === ALWAYS)
    return (value, walk, depth) => Number.isFinite(value) || otherwise(value, walk, depth)
  if (numbers instanceof RangeCheck) return numberInRange(...endsOf(numbers), otherwise)
  if (integers === ALWAYS)
    return (value, walk, depth) => Number.isInteger(value) || otherwise(value, walk, depth)
  if (integers instanceof RangeCheck) return integerInRange(...endsOf(integers), otherwise)
  const multiples = multiplesInRange(numbers, otherwise)
  if (multiples) return multiples
  return (value, walk, depth) => {
    if (Number.isInteger(value)) return integers.holds(value, walk, depth)
    return Number.isFinite(value) ? fractions.holds(value, walk, depth) : otherwise(value, walk, depth)
  }
}

function numberInRange(least: number, most: number, otherwise: Test): Test {
  return (value, walk, depth) =>
    (typeof value === 'number' && value >= least && value <= most) || otherwise(value, walk, depth)
}

function integerInRange(least: number, most: number, otherwise: Test): Test {
  return (value, walk, depth) =>
    (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) ||
    otherwise(value, walk, depth)
}

/** The test of `multipleOf`, alone or with bounds, as prices have it. There is none for a check that asks for more. */
function multiplesInRange(check: Check, otherwise: Test): Test | undefined {
  const parts = check instanceof Conjunction ? check.checks : [check]
  const rule = parts.find((part) => part instanceof MultipleOfRule)
  const range = everyCheck([new RangeCheck(), ...parts.filter((part) => part !== rule)])
  if (!(rule instanceof MultipleOfRule && range instanceof RangeCheck)) return undefined
  const [least, most] = endsOf(range)
  const { divisor } = rule
  return (value, walk, depth) =>
    (typeof value === 'number' && value >= least && value <= most && isMultipleOf(value, divisor)) ||
    otherwise(value, walk, depth)
}

/** Two finite numbers such that they, and all between them, are in a range. */
function endsOf(range: RangeCheck): [least: number, most: number] {
  const end = (bound: number, inwards: 1 | -1): number =>
    range.holds(bound) ? bound : bound + inwards * (Math.abs(bound) * Number.EPSILON || Number.MIN_VALUE)
  return [end(Math.max(range.low, -Number.MAX_VALUE), 1), end(Math.min(range.high, Number.MAX_VALUE), -1)]
}

export function stringShortCut(check: Check, otherwise: Test): Test {
  if (check === ALWAYS)
    return (value, walk, depth) => typeof value === 'string' || otherwise(value, walk, depth)
  if (!(check instanceof StringCheck)) return checkedString(check, otherwise)
  const { min, max, words, pattern, format } = check.parts
  const hasLength = min !== undefined || max !== undefined
  if (words) return oneOfWords(words, check, otherwise)
  // A code point takes one or two UTF-16 units.
  if (!pattern && !format)
    return stringOfLength(2 * (min ?? 0) - 1, max ?? Number.MAX_SAFE_INTEGER, otherwise)
  if (hasLength || (pattern && format)) return checkedString(check, otherwise)
  return checkedString(pattern ? quickened(pattern) : (format ?? check), otherwise)
}

/** A pattern with its counts written out, where it is ours to rewrite and that is quicker. */
function quickened(pattern: Check<string>): Check<string> {
  if (!(pattern instanceof PatternRule && pattern.matcher instanceof RegExp)) return pattern
  const { source, matcher } = pattern
  const isPlain = matcher.constructor === RegExp && matcher.flags === 'u'
  return isPlain && isWorthUnrolling(matcher) ? new PatternRule(source, unrolled(matcher)) : pattern
}

function stringOfLength(shortest: number, longest: number, otherwise: Test): Test {
  return (value, walk, depth) =>
    (typeof value === 'string' && value.length >= shortest && value.length <= longest) ||
    otherwise(value, walk, depth)
}

function oneOfWords(words: readonly unknown[], check: StringCheck, otherwise: Test): Test {
  if (Object.keys(check.parts).length > 1) return checkedString(check, otherwise)
  return (value, walk, depth) => {
    if (typeof value === 'string') {
      for (let index = 0; index < words.length; index++) if (words[index] === value) return true
    }
    return otherwise(value, walk, depth)
  }
}

function checkedString(check: Check<string>, otherwise: Test): Test {
  return (value, walk, depth) =>
    typeof value === 'string' && value.length < LONG_TEXT
      ? check.holds(value, walk, depth)
      : otherwise(value, walk, depth)
}
