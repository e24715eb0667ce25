import { Type } from '../json/types.js'
import type { SchemaNode } from './node.js'
import type { Check, Interval } from './rule.js'
import type { Walk } from './walk.js'

export const ALWAYS: Check = { holds: () => true }
export const NEVER: Check = { holds: () => false }

/** Longer conjunctions are not copied into others, or a chain of `allOf` would take quadratic memory. */
const LONGEST_INLINED = 16

/**
 * The check that gives a node's verdict on values of one type. Knowing the type settles most keywords
 * outright, and what is left of `$ref`, `allOf` and one-way unions is folded into one flat check.
 */
export function planFor(node: SchemaNode, type: number): Check {
  node.checks ??= new Array<Check | undefined>(8).fill(undefined)
  const slot = 31 - Math.clz32(type)
  let check = node.checks[slot]
  if (check === undefined) {
    const checks: Check[] = []
    for (const rule of node.rules) {
      if (rule.types & type && !checks.includes(NEVER)) checks.push(rule.plan(type))
    }
    check = everyCheck(checks)
    node.checks[slot] = check
    if (check === ALWAYS) node.settled |= type
    if (check.fuse) {
      if (type === Type.string) node.stringCheck = check
      if (type === Type.integer && isInterval(check)) node.integerCheck = check
      if (type === Type.fraction && isInterval(check)) node.fractionCheck = check
      if (type === Type.object) node.objectCheck = check
      if (type === Type.array) node.arrayCheck = check
    }
  }
  return check
}

/** The check of `planFor`, if a value of that type has come by. */
export function plannedFor(node: SchemaNode, type: number): Check | undefined {
  return node.checks?.[31 - Math.clz32(type)]
}

function isInterval(check: Check): check is Interval {
  return 'low' in check
}

/** A check that holds when all of these do. */
export function everyCheck(checks: readonly Check[], fuse = true): Check {
  if (checks.includes(NEVER)) return NEVER
  const inlined = checks.flatMap((check) =>
    check instanceof Conjunction && check.checks.length <= LONGEST_INLINED ? check.checks : check,
  )
  const kept: Check[] = []
  let fusing = -1
  for (const check of new Set(inlined)) {
    if (check === ALWAYS) continue
    const fused = kept[fusing]?.fuse?.(check)
    if (fused) kept[fusing] = fused
    else {
      if (fuse && check.fuse) fusing = kept.length
      kept.push(check)
    }
  }
  return kept.length > 1 ? new Conjunction(kept) : (kept[0] ?? ALWAYS)
}

export class Conjunction implements Check {
  constructor(readonly checks: readonly Check[]) {}

  holds(value: unknown, walk: Walk, depth: number): boolean {
    for (const check of this.checks) {
      if (!walk.run(check, value, depth)) return false
    }
    return true
  }
}
