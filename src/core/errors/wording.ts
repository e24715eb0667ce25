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
    return wordingWith({ ...defaultMessages, ...derived, ...replaced })
  }
  // Copying the table takes far longer than wording an error.
  english ??= wordingWith(defaultMessages)
  return english
}

/** Puts a whole table to work. */
export function wordingWith(messages: typeof defaultMessages): Wording {
  const wording: Wording = {
    ...messages,
    messageOf(whole) {
      const problem = whole.secret ? withoutSecret(whole) : whole
      const { keyword, errorMessage, suggestion, misspelt } = problem
      if (errorMessage) return printable(errorMessage)
      // The compiler cannot pair an entry with its own keyword's problem, nor know of undeclared keywords.
      const entry = (Object.hasOwn(messages, keyword) ? messages[keyword] : messages.otherKeyword) as (
        problem: Problem,
        wording: Wording,
      ) => string
      const hint = suggestion
        ? ` ${messages.didYouMean(suggestion)}`
        : misspelt && !isExtra(problem) && !problem.lookalike
          ? ` ${messages.misspeltKey(misspelt.property, misspelt.meant, wording)}`
          : ''
      const message = entry(problem, wording) + hint
      return /[^ -~]/.test(message) ? printable(message) : message
    },
  }
  return wording
}

/** A problem as an entry of the table may see it. A suggestion would say what the value is nearly. */
function withoutSecret(problem: Problem): Problem {
  const { value, suggestion, ...fields } = problem
  const namesOnlyKeys = problem.keyword === 'required' || problem.keyword === 'not' || isAmbiguous(problem)
  if (namesOnlyKeys && isObject(value)) return problem
  return isExtra(problem) ? { ...fields, suggestion } : fields
}
