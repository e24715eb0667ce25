import type { Check } from '../../../core/graph/rule.js'
import { Walk } from '../../../core/graph/walk.js'
import { MAX_DEPTH, tooDeep } from './depth.js'
import type { Verdict } from './place.js'

/** Generated code counts only the calls that could repeat, so each stands for several of the interpreter's steps. */
const STEPS_PER_CALL = 8

/** The state of the present call. Its advice on data that is too deep names the generator's flag. */
export const walk: Walk = /* @__PURE__ */ Object.assign(/* @__PURE__ */ new Walk(MAX_DEPTH), { tooDeep })

/** Each generated function in the form that the walk runs. */
const checks = /* @__PURE__ */ new Map<Verdict, Check>()

/** Counts a call, and says whether the walk is still too short to need a memory. */
export function isShortWalk(): boolean {
  walk.steps += STEPS_PER_CALL
  return walk.isCarefree
}

/** Runs a generated function, unless its verdict on this value is known. */
export function recall(verdict: Verdict, value: unknown, depth: number): boolean {
  let check = checks.get(verdict)
  if (!check) {
    check = { holds: (data, _walk, depthLeft) => verdict(data, depthLeft) }
    checks.set(verdict, check)
  }
  return walk.run(check, value, depth)
}
