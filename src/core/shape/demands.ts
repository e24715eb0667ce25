// What a shape demands of each type of value. Where several rules set one limit, the tightest counts.
import { Type } from '../json/types.js'
import type { PatternProperty } from '../keywords/properties.js'
import { possibleItemRules } from './members.js'
import type { RuleOf } from './rules.js'
import type { Shape } from './shape.js'

/** One end of a range. Its `keyword` says whether the `limit` itself is in the range. */
export type Bound = RuleOf<'bound'>

export interface NumberDemands {
  readonly lower: Bound | undefined
  readonly upper: Bound | undefined
  readonly divisors: readonly (number | bigint)[]
  readonly formats: readonly RuleOf<'format'>[]
}

export interface StringDemands {
  readonly minLength: number
  /** `Infinity` if there is no limit, as for the other counts. */
  readonly maxLength: number
  readonly patterns: readonly RuleOf<'pattern'>[]
  readonly formats: readonly RuleOf<'format'>[]
}

export interface ArrayDemands {
  readonly minItems: number
  readonly maxItems: number
  readonly uniqueItems: boolean
  /** How many of the first items may have a shape of their own. */
  readonly prefixLength: number
  readonly contains: readonly RuleOf<'contains'>[]
}

export interface ObjectDemands {
  readonly minProperties: number
  readonly maxProperties: number
  readonly required: ReadonlySet<string>
  /** The names under `properties`. */
  readonly declared: ReadonlySet<string>
  /** The entries of `patternProperties`. */
  readonly patterns: readonly PatternProperty[]
}

export function numberDemandsOf(shape: Shape): NumberDemands {
  let lower: Bound | undefined
  let upper: Bound | undefined
  for (const bound of shape.rules('bound')) {
    if (bound.keyword === 'minimum' || bound.keyword === 'exclusiveMinimum') lower = tighter(lower, bound)
    else upper = tighter(upper, bound)
  }
  const divisors = [...new Set(shape.rules('multipleOf').map(({ divisor }) => divisor))]
  return { lower, upper, divisors, formats: formatsFor(Type.number, shape) }
}

export function stringDemandsOf(shape: Shape): StringDemands {
  return {
    minLength: highest(limitsOf('minLength', shape)),
    maxLength: lowest(limitsOf('maxLength', shape)),
    patterns: shape.rules('pattern'),
    formats: formatsFor(Type.string, shape),
  }
}

export function arrayDemandsOf(shape: Shape): ArrayDemands {
  return {
    minItems: highest(limitsOf('minItems', shape)),
    maxItems: lowest(limitsOf('maxItems', shape)),
    uniqueItems: shape.rules('uniqueItems').length > 0,
    prefixLength: highest(possibleItemRules(shape).map(({ prefix }) => prefix.length)),
    contains: shape.rules('contains'),
  }
}

export function objectDemandsOf(shape: Shape): ObjectDemands {
  const rules = shape.rules('properties')
  return {
    minProperties: highest(limitsOf('minProperties', shape)),
    maxProperties: lowest(limitsOf('maxProperties', shape)),
    required: new Set(shape.rules('required').flatMap(({ names }) => names)),
    declared: new Set(rules.flatMap(({ properties }) => [...properties.keys()])),
    patterns: rules.flatMap(({ patterns }) => patterns),
  }
}

export function isExclusive({ keyword }: Bound): boolean {
  return keyword === 'exclusiveMinimum' || keyword === 'exclusiveMaximum'
}

/** Of two bounds on the same side, the tighter is the one whose limit the other admits. */
function tighter(first: Bound | undefined, second: Bound): Bound {
  return !first || first.holds(second.limit) ? second : first
}

function formatsFor(types: number, shape: Shape): RuleOf<'format'>[] {
  return shape.rules('format').filter((rule) => rule.types & types)
}

function limitsOf(keyword: RuleOf<'length' | 'count'>['keyword'], shape: Shape): number[] {
  return shape.rules('length', 'count').flatMap((rule) => (rule.keyword === keyword ? rule.limit : []))
}

function highest(counts: readonly number[]): number {
  return counts.reduce((most, count) => Math.max(most, count), 0)
}

function lowest(counts: readonly number[]): number {
  return counts.reduce((least, count) => Math.min(least, count), Number.POSITIVE_INFINITY)
}
