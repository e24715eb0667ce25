import { printable } from '../json/printable.js'
import { isObject } from '../json/types.js'
import { defaultMessages, type Messages, type Wording } from './messages.js'
import { isAmbiguous, isExtra, type Problem } from './problem.js'

let english: Wording | undefined

/** Puts a table of messages to work. Whatever an entry returns, the message is one printable line. */
export function wordingOf(replaced?: Partial<Messages>): Wording {
  if (replaced) {
    // A table that has its own way to suggest must not get an English suggestion.
    const { didYouMean } = replaced
    const derived = didYouMean && { misspeltKey: (_: string, meant: string) => didYouMean(meant) }
    const wording = wordingInContext({ ...defaultMessages, ...derived, ...replaced })
    const { messageOf } = wording
    // The English entries escape what they take in, which is quicker than reading a whole message. Others may not.
    wording.messageOf = (problem) => printable(messageOf(problem))
    return wording
  }
  // Copying the table takes far longer than wording an error.
  english ??= wordingInContext(defaultMessages)
  return english
}

/** Puts a whole table to work, on errors that have no context. */
export function wordingWith(messages: typeof defaultMessages): Wording {
  const wording: Wording = {
    ...messages,
    messageOf(problem) {
      const { keyword, errorMessage, suggestion } = problem
      if (errorMessage) return printable(errorMessage)
      // The compiler cannot pair an entry with its own keyword's problem, nor know of undeclared keywords.
      const entry = (Object.hasOwn(messages, keyword) ? messages[keyword] : messages.otherKeyword) as (
        problem: Problem,
        wording: Wording,
      ) => string
      return entry(problem, wording) + (suggestion ? ` ${messages.didYouMean(suggestion)}` : '')
    },
  }
  return wording
}

/** The same, but it keeps secrets from the table, and names a misspelt key that may be the cause. */
function wordingInContext(messages: typeof defaultMessages): Wording {
  const wording = wordingWith(messages)
  const plainMessageOf = wording.messageOf
  wording.messageOf = (problem) => {
    const message = plainMessageOf(problem.secret ? withoutSecret(problem) : problem)
    const { misspelt } = problem
    if (!misspelt || problem.errorMessage || problem.suggestion || problem.lookalike || isExtra(problem))
      return message
    return `${message} ${messages.misspeltKey(misspelt.property, misspelt.meant, wording)}`
  }
  return wording
}

/** Leaves out the value, and the suggestion that would show what it nearly is. Keys are no secret. */
function withoutSecret(problem: Problem): Problem {
  const { value, suggestion, ...fields } = problem
  const namesOnlyKeys = problem.keyword === 'required' || problem.keyword === 'not' || isAmbiguous(problem)
  if (namesOnlyKeys && isObject(value)) return problem
  return isExtra(problem) ? { ...fields, suggestion } : fields
}
