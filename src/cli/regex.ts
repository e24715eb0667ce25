import { createRequire } from 'node:module'
import type { Matcher } from '../core/patterns/matcher.js'
import { type LoadLibrary, re2Matcher } from '../core/patterns/re2.js'
import { SafeMatcher } from '../core/patterns/safe-matcher.js'

// The need shows in the middle of a walk, which cannot wait for `import()`.
const loadLibrary: LoadLibrary = () => createRequire(import.meta.url)('re2js').RE2JS

/**
 * `safeRegex`, but the library, which is slow to load, waits for a text that needs it. After a refusal the run has
 * failed, so a thousand more such values are not given a thousand times as long.
 */
export function lazySafeRegex(pattern: string): Matcher {
  return new SafeMatcher(pattern, { linear: (term) => re2Matcher(term, loadLibrary), isImpatient: true })
}
