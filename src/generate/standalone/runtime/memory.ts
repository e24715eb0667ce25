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

/**
 * One call may scan a megabyte, which no step counts. So now and then the value of a call is noted, and the walk starts
 * to remember as soon as one is noted twice. Whatever is repeated much more than this many times is caught that way.
 */
const CALLS_PER_SAMPLE = 16

/** Equal strings that are shorter than this are no sign of a repeat. */
const LONG_SAMPLE = 1000

/** The values that have been noted, and the count of steps at which the next one is. */
const sampling: { values: Set<unknown> | undefined; nextStep: number } = {
  values: undefined,
  nextStep: CALLS_PER_SAMPLE * STEPS_PER_CALL,
}

/** Counts a call, and says whether it may go ahead with no record kept. */
export function isShortWalk(): boolean {
  walk.steps += STEPS_PER_CALL
  return walk.steps < sampling.nextStep
}

/** Runs a generated function, unless its verdict on this value is known. */
export function recall(verdict: Verdict, value: unknown, depth: number): boolean {
  if (walk.isCarefree) takeSample(value)
  let check = checks.get(verdict)
  if (!check) {
    check = { holds: (data, _walk, depthLeft) => verdict(data, depthLeft) }
    checks.set(verdict, check)
  }
  return walk.run(check, value, depth)
}

function takeSample(value: unknown): void {
  const isTelling =
    typeof value === 'string' ? value.length >= LONG_SAMPLE : typeof value === 'object' && value !== null
  if (!isTelling) return
  sampling.values ??= new Set()
  if (sampling.values.has(value)) walk.startRemembering()
  else sampling.nextStep = walk.steps + CALLS_PER_SAMPLE * STEPS_PER_CALL
  sampling.values.add(value)
}

/** Drops all that is known of the data, as the caller may change it. */
export function endCall(): void {
  walk.reset()
  sampling.values = undefined
  sampling.nextStep = CALLS_PER_SAMPLE * STEPS_PER_CALL
}
