import { printable } from '../json/printable.js'
import { defaultMessages, type Messages, type Wording } from './messages.js'
import type { Problem } from './problem.js'

/** Puts a table of messages to work. Whatever an entry returns, the message is one printable line. */
export function wordingOf(replaced?: Partial<Messages>): Wording {
  const messages = replaced ? { ...defaultMessages, ...replaced } : defaultMessages
  const wording: Wording = {
    ...messages,
    messageOf(problem) {
      // The compiler cannot pair an entry with its own keyword's problem, nor know of undeclared keywords.
      const entry = (
        Object.hasOwn(messages, problem.keyword) ? messages[problem.keyword] : messages.otherKeyword
      ) as (problem: Problem, wording: Wording) => string
      const hint = problem.suggestion ? ` ${messages.didYouMean(problem.suggestion)}` : ''
      return printable(entry(problem, wording) + hint)
    },
  }
  return wording
}
