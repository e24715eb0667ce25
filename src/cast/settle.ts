import type { SchemaNode } from '../graph/node.js'
import { hasProperty } from '../json/properties.js'
import { isObject } from '../json/types.js'
import type { Attempt, Subject } from './attempt.js'
import type { Choice, Mould } from './mould.js'
import { takeUnion } from './take-union.js'

/**
 * Decides which branches apply to a value, and gives its copy under them. Choices are made one after another, so
 * their costs add up and do not multiply. Unions go first, as conditions test what the branches have converted.
 */
export function settle(subject: Subject, mould: Mould, choices = mould.choices): Attempt {
  let attempt: Attempt | undefined
  for (const choice of choices) {
    if (choice.kind === 'union')
      attempt = takeUnion(choice, attempt?.mould ?? mould, subject, enter) ?? attempt
  }
  attempt ??= subject.copy(mould)
  for (const choice of choices) {
    for (const branch of taken(choice, subject, attempt)) attempt = enter(subject, attempt.mould, branch)
  }
  return attempt
}

/** The value under a mould and one branch more, once the choices inside that branch are made. */
function enter(subject: Subject, mould: Mould, branch: SchemaNode): Attempt {
  const wider = mould.with(branch)
  return settle(subject, wider, wider.choices.slice(mould.choices.length))
}

function taken(choice: Choice, subject: Subject, attempt: Attempt): SchemaNode[] {
  const { value } = attempt
  if (choice.kind === 'if') {
    const branch = subject.passes(choice.condition, attempt) ? choice.whenTrue : choice.whenFalse
    return branch ? [branch] : []
  }
  if (choice.kind === 'union' || !isObject(value)) return []
  return choice.dependencies.flatMap(({ trigger, demand }) =>
    'site' in demand && hasProperty(value, trigger) ? demand : [],
  )
}
