import type { SchemaNode } from '../../core/graph/node.js'
import { isObject } from '../../core/json/types.js'
import type { Attempt, Subject } from './attempt.js'
import type { Choice, Mould } from './mould.js'
import { takeUnion } from './take-union.js'

/** Decides which branches apply to a value, and gives its copy under them. */
export function settle(subject: Subject, mould: Mould): Attempt {
  let attempt = choose(subject, mould, mould.choices)
  // What a later branch converts or fills in may meet an earlier condition. Branches are only added, so this ends.
  for (let last = mould; attempt.mould !== last; ) {
    last = attempt.mould
    attempt = followConditions(subject, attempt, last.choices)
  }
  return attempt
}

/**
 * Makes choices one after another, so that their costs add up and do not multiply. Unions go first, as conditions
 * test what the branches have converted.
 */
function choose(subject: Subject, mould: Mould, choices: readonly Choice[]): Attempt {
  let attempt: Attempt | undefined
  for (const choice of choices) {
    if (choice.kind === 'union')
      attempt = takeUnion(choice, attempt?.mould ?? mould, subject, enter) ?? attempt
  }
  return followConditions(subject, attempt ?? subject.copy(mould), choices)
}

function followConditions(subject: Subject, start: Attempt, choices: readonly Choice[]): Attempt {
  let attempt = start
  for (const choice of choices) {
    for (const branch of taken(choice, subject, attempt)) {
      if (!attempt.mould.schemas.includes(branch)) attempt = enter(subject, attempt.mould, branch)
    }
  }
  return attempt
}

/** The value under a mould and one branch more, once the choices inside that branch are made. */
function enter(subject: Subject, mould: Mould, branch: SchemaNode): Attempt {
  const wider = mould.with(branch)
  return choose(subject, wider, wider.choices.slice(mould.choices.length))
}

function taken(choice: Choice, subject: Subject, attempt: Attempt): readonly SchemaNode[] {
  const { value } = attempt
  if (choice.kind === 'if') {
    const branch = subject.passes(choice.condition, value) ? choice.whenTrue : choice.whenFalse
    return branch ? [branch] : []
  }
  return choice.kind === 'dependencies' && isObject(value) ? choice.applied(value) : []
}
