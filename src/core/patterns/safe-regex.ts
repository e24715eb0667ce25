import { RE2JS } from 're2js'
import type { Matcher } from './matcher.js'
import { re2Matcher } from './re2.js'
import { SafeMatcher } from './safe-matcher.js'

/**
 * Compiles a pattern so that no text can make it hang. Pass it as the `regex` option.
 *
 * Its answers are the built-in engine's, which it uses wherever that is known to be quick. If a pattern is both risky
 * and beyond a linear-time engine, `test` may throw a `LimitError` that names it.
 */
export function safeRegex(pattern: string): Matcher {
  return new SafeMatcher(pattern, { linear: (term) => re2Matcher(term, () => RE2JS) })
}
