// A text that matches a pattern with back-references is found by guessing what the groups hold.
import { testOf } from '../../../core/patterns/characters.js'
import { groupsCalled, type ParsedPattern, type Term } from '../../../core/patterns/syntax.js'
import { READABLE } from './alphabet.js'
import { approximate, EMPTY, termsIn } from './terms.js'

/** A repeat of more rounds has the same text in each. */
const MOST_ROUNDS = 8

/**
 * A pattern in which each group that is referred to holds one fixed text, and each reference is that text again. Most
 * of its matches match the pattern, but nothing says that all do.
 *
 * @param variant Which of the texts to take.
 */
export function withGroupsFixed(syntax: ParsedPattern, variant: number): Term {
  const references = termsIn(syntax.term).filter((term) => term.kind === 'reference')
  const recalled = new Set<Term>(references.flatMap(({ to }) => groupsCalled(to, syntax)))
  const fix = (term: Term): Term => {
    if (term.kind === 'look' && term.isNegative) return term
    if (recalled.has(term)) return oneMatchOf(term, variant)
    if (term.kind === 'reference') return oneMatchOf(groupsCalled(term.to, syntax)[0] ?? EMPTY, variant)
    if ('terms' in term) return { ...term, terms: term.terms.map(fix) }
    return 'body' in term ? { ...term, body: fix(term.body) } : term
  }
  return approximate(syntax, true, fix(syntax.term))
}

function oneMatchOf(group: Term, variant: number): Term {
  let count = 0
  const pick = <T>(options: readonly T[]): T | undefined => options[(variant * ++count) % options.length]
  const fix = (term: Term): Term => {
    switch (term.kind) {
      case 'character': {
        const code = pick(READABLE.flat().filter(testOf(term)))
        return code === undefined
          ? term
          : { kind: 'character', source: `\\u{${code.toString(16)}}`, flags: 'u' }
      }
      case 'group':
        return fix(term.body)
      case 'choice':
        return fix(term.terms.length > 1 ? (pick(term.terms) ?? EMPTY) : (term.terms[0] ?? EMPTY))
      case 'sequence':
        return { kind: 'sequence', terms: term.terms.map(fix) }
      case 'repeat': {
        const rounds = Math.min(term.max, Math.max(term.min, variant + 1))
        if (rounds > MOST_ROUNDS) return { ...term, min: rounds, max: rounds, body: fix(term.body) }
        return { kind: 'sequence', terms: Array.from({ length: rounds }, () => fix(term.body)) }
      }
      default:
        return EMPTY
    }
  }
  return fix(group)
}
