import type { SchemaNode } from '../../core/graph/node.js'
import { hasProperty, keysOf, propertyOf } from '../../core/json/properties.js'
import { isObject, typeOf } from '../../core/json/types.js'
import type { UnionRule } from '../../core/keywords/any-of-one-of.js'
import type { Attempt, Subject } from './attempt.js'
import { readScalar } from './scalar.js'
import type { Target } from './target.js'

type EnterBranch = (subject: Subject, target: Target, wider: Target) => Attempt

interface BranchTrial {
  readonly branch: SchemaNode
  readonly attempt: Attempt
}

/**
 * The value under the branches of a union that it is meant for. Each branch is tried on a copy of its own,
 * so one that fails leaves no trace. If all fail, the closest is taken, so that the errors are about that one.
 */
export function takeUnion(
  union: UnionRule,
  target: Target,
  subject: Subject,
  enter: EnterBranch,
): Attempt | undefined {
  const candidates = worthTrying(union, target, subject.input)
  // A branch whose required keys were not sent cannot pass. It matters only as the closest, if none does.
  const possible = candidates.filter((branch) => !subject.lacksOneOf(target.taking(branch).namesToSend))
  const trials: BranchTrial[] = []
  const passing: BranchTrial[] = []
  for (const branch of possible) {
    const attempt = enter(subject, target, target.taking(branch))
    const describesAll = attempt.unknown === 0
    // Pass or fail, no other branch could come closer, so its verdict is not needed.
    if (possible.length === 1 && (describesAll || candidates.length === 1)) return attempt
    const trial = { branch, attempt }
    trials.push(trial)
    if (attempt.fails || !subject.passes(branch, attempt.value)) continue
    // It describes the keys and takes them as they were sent, which no later branch could improve on.
    const isPerfect = attempt.described > 0 && describesAll && attempt.changes === 0
    if (isPerfect && subject.isExact && union.keyword === 'anyOf') return attempt
    passing.push(trial)
  }
  const [first] = passing
  if (first)
    return keepRivals(
      passing.length > 1 ? bestOf(passing, union, subject, enter) : first.attempt,
      trials,
      subject,
    )

  for (let index = 0; index < candidates.length; index++) {
    const branch = candidates[index]
    if (branch && trials[index]?.branch !== branch)
      trials.splice(index, 0, { branch, attempt: enter(subject, target, target.taking(branch)) })
  }
  return closestOf(trials, union, subject)
}

function closestOf(trials: BranchTrial[], union: UnionRule, subject: Subject): Attempt | undefined {
  // The more that a branch could convert, the fewer of its errors are about strings that were fine.
  trials.sort(
    ({ attempt: a }, { attempt: b }) =>
      b.described - a.described || b.changes - a.changes || missingKeys(a).length - missingKeys(b).length,
  )
  const closest = trials[0]?.attempt
  // With keys dropped, the value may come to pass the very branch that they failed.
  const slipsThrough = closest && union.branches.some((branch) => subject.passes(branch, closest.value))
  return slipsThrough ? keepRivals(closest, trials, subject) : closest
}

function missingKeys({ target, value }: Attempt): string[] {
  return isObject(value) ? [...target.shape.object.required].filter((key) => !hasProperty(value, key)) : []
}

function bestOf(passing: BranchTrial[], union: UnionRule, subject: Subject, enter: EnterBranch): Attempt {
  const isAmbiguous = ({ branch, attempt }: BranchTrial): boolean =>
    union.keyword === 'oneOf' &&
    union.branches.some((other) => other !== branch && subject.passes(other, attempt.value))
  passing.sort(
    (a, b) =>
      b.attempt.described - a.attempt.described ||
      Number(isAmbiguous(a)) - Number(isAmbiguous(b)) ||
      a.attempt.changes - b.attempt.changes,
  )

  // The keys of other branches that pass are not unknown either. Dropping them could hide a clash in a `oneOf`.
  const { attempt } = passing.reduce((best, { branch }) => {
    if (best.attempt.changes === 0) return best
    const joint = enter(subject, best.attempt.target, best.attempt.target.taking(branch))
    const isBetter =
      joint.described > best.attempt.described &&
      subject.passes(branch, joint.value) &&
      subject.passes(best.branch, joint.value)
    return isBetter ? { branch: best.branch, attempt: joint } : best
  })
  return attempt
}

/**
 * Puts back the keys of other branches that the sender may have meant. To drop a key because its value is wrong, or
 * because it clashes with another, would be to lose it and call the rest valid. It is for validation to judge.
 */
function keepRivals(winner: Attempt, trials: readonly BranchTrial[], subject: Subject): Attempt {
  if (subject.isExact || winner.dropped === 0) return winner
  return trials.reduce((kept, rival) => {
    if (kept.dropped === 0 || kept.target.has(rival.branch) || !mayBeMeant(rival, winner, subject))
      return kept
    const wider = subject.copy(kept.target.keeping(rival.branch))
    return wider.dropped < kept.dropped ? wider : kept
  }, winner)
}

/** Whether a branch has the keys that it requires, and takes the scalars that it shares with the winner. */
function mayBeMeant({ branch, attempt }: BranchTrial, winner: Attempt, subject: Subject): boolean {
  const { target, value } = attempt
  if (!isObject(value) || !isObject(winner.value)) return subject.passes(branch, value)
  const refuses = (key: string): boolean => {
    const sent = propertyOf(value, key)
    if (sent === undefined || (typeof sent === 'object' && sent !== null)) return false
    return target.property(key)?.shape.schemas.some((node) => !subject.passes(node, sent)) ?? false
  }
  return missingKeys(attempt).length === 0 && !keysOf(winner.value).some(refuses)
}

/** The branches that the value's tag selects, or else all that take its type. */
function worthTrying({ branches, tag }: UnionRule, target: Target, input: unknown): readonly SchemaNode[] {
  if (tag && isObject(input)) {
    const sent = propertyOf(input, tag.property)
    const spellings = typeof sent === 'string' ? [sent, readScalar(sent)] : [sent]
    const selected: number[] = []
    for (const value of spellings) selected.push(...(tag.branchesByValue.get(value) ?? []))
    if (selected.length > 0)
      return [...selected, ...tag.untagged]
        .map((index) => branches[index])
        .filter((branch) => branch !== undefined)
  }
  const type = typeOf(input)
  return branches.filter((branch) => target.taking(branch).types & type)
}
