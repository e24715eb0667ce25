import { RE2JS } from 're2js'
import { re2Matcher } from '../../src/core/patterns/re2.js'
import { countingMatcher } from '../../src/core/patterns/safe-matcher.js'
import { parse } from '../../src/core/patterns/syntax.js'

/** Where the engines behind `safeRegex` differ from the built-in one. Each gets every text, however harmless. */
export function disagreements(builtIn: RegExp, texts: readonly string[]): string[] {
  const syntax = parse(builtIn)
  // Left to itself, V8 also looks for an empty match between the halves of a character, which the standard does not.
  const standard = new RegExp(`^[^]*?(?:${builtIn.source})`, builtIn.flags)
  const engines = {
    library: re2Matcher(syntax.term, () => RE2JS),
    search: countingMatcher(syntax, builtIn.source),
  }
  return Object.entries(engines).flatMap(([name, engine]) =>
    texts
      .filter((text) => engine && engine.test(text) !== standard.test(text))
      .map((text) => `${name}: ${builtIn} on ${JSON.stringify(text)}`),
  )
}
