// A schema may hold numbers that `JSON.stringify` cannot write: integers past 2^53, and YAML's infinities.
import { SchemaError } from '../errors/schema-error.js'
import type { Site } from '../graph/site.js'
import { canonicalScalar } from '../json/equal.js'
import type { BoundKeyword } from '../keywords/minimum-maximum.js'
import type { RuleOf } from '../shape/rules.js'
import type { Keywords } from './keywords.js'
import type { WriteContext } from './target.js'

/** The keywords for a bound. Each number has the verdict that it had, even where the limit has to be rounded. */
export function spellBound(rule: RuleOf<'bound'>, site: Site, target: WriteContext): Keywords {
  const isLower = rule.keyword === 'minimum' || rule.keyword === 'exclusiveMinimum'
  const [inclusive, exclusive]: [BoundKeyword, BoundKeyword] = isLower
    ? ['minimum', 'exclusiveMinimum']
    : ['maximum', 'exclusiveMaximum']
  const limit = target.takesBigInts ? rule.limit : roundedLimit(rule, isLower, site, target)
  if (rule.holds(limit)) return { [inclusive]: limit }
  // In draft 4, the exclusive keyword is a flag with no rule of its own.
  if (!target.dialect.keywords.get(exclusive)) return { [inclusive]: limit, [exclusive]: true }
  // A reader who looks for the keyword that the author wrote still finds it.
  return { [rule.keyword]: limit, [exclusive]: limit }
}

function roundedLimit(rule: RuleOf<'bound'>, isLower: boolean, site: Site, { warn }: WriteContext): number {
  const { limit, writtenAs } = rule
  if (typeof limit === 'number') return limit
  const rounded = nearestNumber(limit)
  // "At most 2^63 - 1" is written as "below 2^63". The integer that only just passes is the same, so nothing is lost.
  const justPassing = (bound: bigint): bigint => (rule.holds(bound) ? bound : bound + (isLower ? 1n : -1n))
  if (justPassing(limit) !== justPassing(BigInt(rounded))) {
    const message = `No number equals ${limit}, so the nearest is written. A bigint between the two may get another verdict.`
    warn({ place: site.at(site.stepTo(writtenAs)), message })
  }
  return rounded
}

export function nearestNumber(integer: bigint): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number(integer), Number.MAX_VALUE))
}

/** Refuses the value of a keyword if rounding it, or writing `null` for it, would change what passes. */
export function assertExact(
  value: unknown,
  keyword: string,
  site: Site,
  { takesBigInts }: WriteContext,
): void {
  const inexact = findScalar(value, (scalar) => isNonFinite(scalar) || (!takesBigInts && isInexact(scalar)))
  if (inexact === undefined) return
  const why = typeof inexact === 'bigint' ? 'no JavaScript number equals' : 'JSON cannot write'
  const reason = `"${keyword}" holds ${inexact}, which ${why}.`
  throw new SchemaError('invalid-schema', site.at(site.stepTo(keyword)), reason)
}

/** Whether a value is an integer that no number equals. */
export function isInexact(value: unknown): boolean {
  return typeof canonicalScalar(value) === 'bigint'
}

export function isNonFinite(value: unknown): boolean {
  return typeof value === 'number' && !Number.isFinite(value)
}

/** The first scalar, at any depth of a value, that passes a test. */
export function findScalar(value: unknown, test: (scalar: unknown) => boolean): unknown {
  if (typeof value !== 'object' || value === null) return test(value) ? value : undefined
  for (const member of Object.values(value)) {
    const found = findScalar(member, test)
    if (found !== undefined) return found
  }
  return undefined
}
