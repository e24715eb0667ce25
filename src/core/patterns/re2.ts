import type { RE2JS } from 're2js'
import { edgesOf, UNICODE_END } from './characters.js'
import type { Matcher } from './matcher.js'
import type { PatternAtom, Term } from './syntax.js'

/** Gives the linear-time library. It is not called before a text needs it. */
export type LoadLibrary = () => typeof RE2JS

/** A pattern on the linear-time library, or `undefined` if that cannot run it. */
export function re2Matcher(term: Term, load: LoadLibrary): Matcher | undefined {
  if (!isSupported(term)) return undefined
  const library = load()
  try {
    return library.compile(print(term, new Map()))
  } catch {
    // It has limits on the size of a pattern, and on the count of a repeat.
    return undefined
  }
}

function isSupported(term: Term): boolean {
  switch (term.kind) {
    case 'look':
    case 'reference':
      return false
    case 'anchor':
      // The flags add characters that end a line, or belong to a word, and the library knows other ones.
      return !term.flags.includes(term.source.length === 1 ? 'm' : 'i')
    case 'character':
      // It would find half of a surrogate pair.
      return !/\\u\{?0*d[89a-f]|\p{Cs}|\\p\{(\w+=)?(Cs|Surrogate)\}/iu.test(term.source)
    default:
      return 'terms' in term ? term.terms.every(isSupported) : isSupported(term.body)
  }
}

/** In the library's syntax. Each set is spelled out, as its `.`, `\s` and `\p` are not quite JavaScript's. */
function print(term: Term, sets: Map<string, string>): string {
  switch (term.kind) {
    case 'character': {
      const key = `${term.flags}/${term.source}`
      const ranges = sets.get(key) ?? rangesOf(term)
      sets.set(key, ranges)
      return ranges
    }
    case 'anchor':
      return term.source
    case 'sequence':
    case 'choice':
      return `(?:${term.terms.map((part) => print(part, sets)).join(term.kind === 'choice' ? '|' : '')})`
    case 'repeat':
      return `(?:${print(term.body, sets)}){${term.min},${term.max === Infinity ? '' : term.max}}`
    default:
      return 'body' in term ? print(term.body, sets) : ''
  }
}

function rangesOf(set: PatternAtom): string {
  const ends = edgesOf(set, UNICODE_END).map((code, index) =>
    index % 2 === 0 ? `\\x{${code.toString(16)}}-` : `\\x{${(code - 1).toString(16)}}`,
  )
  return `[${ends.join('') || '^\\x00-\\x{10ffff}'}]`
}
