import type { Verdict } from './place.js'

/** What one subschema evaluates, for `unevaluatedProperties` or `unevaluatedItems`. */
export interface Evaluator {
  /** The names under `properties`. */
  readonly names?: ReadonlySet<string>
  /** The patterns under `patternProperties`, as written and as compiled. */
  readonly patterns?: readonly (readonly [string, RegExp])[]
  /** How many items have a schema of their own. */
  readonly prefix?: number
  readonly contains?: Verdict
  /** Whether it has a schema for all other properties or items. */
  readonly hasRest?: boolean
  /** The subschemas that apply to a value along with it. */
  readonly applies?: (value: unknown, depth: number) => (Evaluator | undefined)[]
}

/** The branches of a union that apply: those that pass, or if none does, all that were meant to. */
export function taken(branches: [passes: boolean, evaluator?: Evaluator][]): (Evaluator | undefined)[] {
  const passing = branches.filter(([passes]) => passes)
  return (passing.length > 0 ? passing : branches).map(([, evaluator]) => evaluator)
}

/** An evaluator that applies only on a condition. */
export function applying(condition: boolean, evaluator: Evaluator): Evaluator | undefined {
  return condition ? evaluator : undefined
}

/** A subschema and all that apply to a value along with it. */
export function evaluatorsOf(start: Evaluator, value: unknown, depth = 0): Evaluator[] {
  const evaluators = new Set([start])
  for (const { applies } of evaluators) {
    for (const next of applies?.(value, depth) ?? []) if (next) evaluators.add(next)
  }
  return [...evaluators]
}

/** Whether any of the subschemas evaluates a property. */
export function isEvaluated(key: string, evaluators: readonly Evaluator[]): boolean {
  return evaluators.some(
    ({ names, patterns, hasRest }) =>
      hasRest || names?.has(key) || patterns?.some(([, regex]) => regex.test(key)),
  )
}

/** The names and patterns that the subschemas know. */
export function namesKnownTo(evaluators: readonly Evaluator[]): { declared: string[]; patterns: string[] } {
  return {
    declared: [...new Set(evaluators.flatMap(({ names = [] }) => [...names]))],
    patterns: evaluators.flatMap(({ patterns = [] }) => patterns.map(([source]) => source)),
  }
}

/** The indexes of the items that nothing applied along with a subschema evaluates. */
export function unevaluatedIndexes(start: Evaluator, items: readonly unknown[], depth = 0): number[] {
  const evaluators = evaluatorsOf(start, items, depth)
  if (evaluators.some(({ hasRest }) => hasRest)) return []
  const indexes: number[] = []
  const first = evaluators.reduce((longest, { prefix = 0 }) => Math.max(longest, prefix), 0)
  for (let index = first; index < items.length; index++) {
    if (!evaluators.some(({ contains }) => contains?.(items[index], depth - 1))) indexes.push(index)
  }
  return indexes
}
