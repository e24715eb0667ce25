import { createRequire } from 'node:module'
import type { Matcher } from '../graph/reader.js'
import type { LoadLibrary } from '../regex/re2.js'
import { SafeMatcher } from '../regex/safe-matcher.js'

// The need shows in the middle of a walk, which cannot wait for `import()`.
const loadLibrary: LoadLibrary = () => createRequire(import.meta.url)('re2js').RE2JS

/** `safeRegex`, but the library, which is slow to load, waits for a text that needs it. */
export function lazySafeRegex(pattern: string): Matcher {
  return new SafeMatcher(pattern, loadLibrary)
}
