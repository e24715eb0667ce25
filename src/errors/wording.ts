import { printable } from '../json/printable.js'
import { defaultMessages, type Messages, type Wording } from './messages.js'
import { isExtra, type Problem } from './problem.js'

/** Puts a table of messages to work. Whatever an entry returns, the message is one printable line. */
export function wordingOf(replaced?: Partial<Messages>): Wording {
  const messages = replaced ? { ...defaultMessages, ...replaced } : defaultMessages
  const wording: Wording = {
    ...messages,
    messageOf(problem) {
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
      return printable(entry(problem, wording) + hint)
    },
  }
  return wording
}
