// Which branches apply to a value. Choices of one kind are made side by side, so that their order does not matter.
import type { SchemaNode } from '../../core/graph/node.js'
import { compareJson } from '../../core/json/order.js'
import { isObject } from '../../core/json/types.js'
import type { UnionRule } from '../../core/keywords/any-of-one-of.js'
import type { Choice } from '../../core/shape/shape.js'
import type { Attempt, Subject } from './attempt.js'
import { takeUnion } from './take-union.js'
import type { Target } from './target.js'

/** Decides which branches apply to a value, and gives its copy under them. */
export function settle(subject: Subject, target: Target): Attempt {
  let attempt = choose(subject, target, target.shape.choices)
  // What one branch converts or fills in may meet a condition inside another. Branches are only added, so this ends.
  for (let last = target; attempt.target !== last && attempt.target.hasConditions; ) {
    last = attempt.target
    const wider = last.with(branchesMet(last.shape.choices, subject, attempt))
    if (wider !== last) attempt = enter(subject, last, wider)
  }
  return attempt
}

/** Unions go first, as conditions test what their branches have converted. */
function choose(subject: Subject, target: Target, choices: readonly Choice[]): Attempt {
  const unions = choices.filter((choice) => choice.kind === 'union')
  const [union] = unions
  let start: Attempt | undefined
  if (unions.length > 1) start = takeUnions(unions, target, subject)
  else if (union) start = takeUnion(union, target, subject, enter)
  start ??= subject.copy(target)
  return unions.length < choices.length ? followConditions(subject, start, choices) : start
}

/** The value under a target that has more branches than another, once the choices inside those are made. */
function enter(subject: Subject, target: Target, wider: Target): Attempt {
  const { choices } = wider.shape
  const made = target.shape.choices.length
  return choices.length > made ? choose(subject, wider, choices.slice(made)) : subject.copy(wider)
}

/** A branch may change what the conditions see, so they are asked again, until they give an answer twice. */
function followConditions(subject: Subject, start: Attempt, choices: readonly Choice[]): Attempt {
  const passes = ({ value }: Attempt): boolean =>
    start.target.shape.schemas.every((node) => subject.passes(node, value))
  const tried = new Map([[start.target, start]])
  for (let attempt = start; ; ) {
    const wider = start.target.with(branchesMet(choices, subject, attempt))
    const known = tried.get(wider)
    if (known === attempt) return known
    // A branch has converted the very value that its condition tests, so no answer holds. Either copy may pass.
    if (known) return [attempt, known].find(passes) ?? known
    attempt = enter(subject, start.target, wider)
    tried.set(wider, attempt)
  }
}

/** The branches that conditions and dependencies apply to a value. */
function branchesMet(choices: readonly Choice[], subject: Subject, { value }: Attempt): SchemaNode[] {
  const branches: SchemaNode[] = []
  for (const choice of choices) {
    if (choice.kind === 'dependencies' && isObject(value)) branches.push(...choice.applied(value))
    if (choice.kind !== 'if') continue
    const branch = subject.passes(choice.condition, value) ? choice.whenTrue : choice.whenFalse
    if (branch) branches.push(branch)
  }
  return branches
}

/**
 * Each union chooses by itself, so that their costs add up and do not multiply. If the choices do not agree, each
 * union in turn keeps its choice, and the others choose again.
 */
function takeUnions(unions: readonly UnionRule[], target: Target, subject: Subject): Attempt {
  const together = (targets: readonly Target[]): Attempt => subject.copy(target.joining(targets))
  const agrees = ({ value }: Attempt): boolean =>
    unions.every(({ branches }) => branches.some((branch) => subject.passes(branch, value)))

  const chosen = unions.map((union) => takeUnion(union, target, subject, enter)?.target ?? target)
  const first = together(chosen)
  if (agrees(first)) return first
  const retried = chosen.map((kept, index) => {
    const bound = boundBy(kept.layers.slice(target.layers.length).flat(), subject)
    const others = unions.filter((_, other) => other !== index)
    return together(others.map((union) => takeUnion(union, kept, bound, enter)?.target ?? kept))
  })
  const [best = first] = retried
    .filter(agrees)
    .sort((a, b) => b.described - a.described || a.changes - b.changes || compareJson(a.value, b.value))
  return best
}

/** A subject whose copy passes a branch only if it also passes the branches that are already taken. */
function boundBy(taken: readonly SchemaNode[], subject: Subject): Subject {
  return {
    ...subject,
    passes: (node, value) => [node, ...taken].every((each) => subject.passes(each, value)),
  }
}
