import {
  groupsCalled,
  type ParsedPattern,
  type PatternAtom,
  type Term,
} from '../../../core/patterns/syntax.js'

export const EMPTY: Term = { kind: 'sequence', terms: [] }
const NOTHING: Term = { kind: 'choice', terms: [] }

export const ANYTHING: Term = {
  kind: 'repeat',
  body: { kind: 'character', source: '.', flags: 'su' },
  min: 0,
  max: Number.POSITIVE_INFINITY,
  isLazy: false,
  groups: [],
}

/** A term and all the terms inside it. */
export function termsIn(term: Term): Term[] {
  const terms = [term]
  for (const outer of terms) {
    if ('body' in outer) terms.push(outer.body)
    if ('terms' in outer) for (const inner of outer.terms) terms.push(inner)
  }
  return terms
}

/** The characters that `\b` takes for those of a word. Ignoring case adds two to them. */
export function wordCharacters({ flags }: PatternAtom): PatternAtom {
  return { source: '\\w', flags }
}

export function isWordBoundary(term: Term): term is Term & PatternAtom {
  return term.kind === 'anchor' && term.source.startsWith('\\')
}

/** Whether a match can only begin where the text does. */
export function isAnchored(term: Term): boolean {
  if (term.kind === 'anchor') return term.source === '^'
  if (term.kind === 'group') return isAnchored(term.body)
  if (term.kind === 'choice') return term.terms.every(isAnchored)
  return term.kind === 'sequence' && term.terms.slice(0, 1).some(isAnchored)
}

/** Whether an automaton cannot follow a term, whatever it makes of the terms around it. */
export function isBeyondAutomata(term: Term): boolean {
  if (term.kind === 'reference') return true
  if (term.kind === 'anchor') return term.flags.includes('m')
  return term.kind === 'look' && term.isBehind && termsIn(term.body).some(dependsOnWhatFollows)
}

function dependsOnWhatFollows(term: Term): boolean {
  return (term.kind === 'look' && !term.isBehind) || (term.kind === 'anchor' && term.source !== '^')
}

/** A term that an automaton can follow. It matches at least what the pattern does if `isWider`, and else at most. */
export function approximate(syntax: ParsedPattern, isWider: boolean, term: Term = syntax.term): Term {
  if (isBeyondAutomata(term)) {
    if (!isWider) return NOTHING
    return term.kind === 'reference' ? recalled(term, syntax) : EMPTY
  }
  if ('terms' in term) return { ...term, terms: term.terms.map((part) => approximate(syntax, isWider, part)) }
  if (!('body' in term)) return term
  const isNegated = term.kind === 'look' && term.isNegative
  return { ...term, body: approximate(syntax, isWider !== isNegated, term.body) }
}

/** A back-reference matches something that its group could, or nothing if the group took no part. */
function recalled({ to, flags }: Extract<Term, { kind: 'reference' }>, syntax: ParsedPattern): Term {
  const groups = groupsCalled(to, syntax)
  const isPlain = groups.flatMap(termsIn).every(({ kind }) => !['anchor', 'look', 'reference'].includes(kind))
  return isPlain && !flags.includes('i') ? { kind: 'choice', terms: [EMPTY, ...groups] } : ANYTHING
}

/** The characters of the shortest match, if anchors and look-arounds let every match pass. */
export function leastLengthOf(term: Term): number {
  switch (term.kind) {
    case 'character':
      return 1
    case 'group':
      return leastLengthOf(term.body)
    case 'repeat':
      return term.min === 0 ? 0 : term.min * leastLengthOf(term.body)
    case 'sequence':
      return term.terms.reduce((total, part) => total + leastLengthOf(part), 0)
    case 'choice':
      return term.terms.reduce(
        (least, option) => Math.min(least, leastLengthOf(option)),
        Number.POSITIVE_INFINITY,
      )
    default:
      return 0
  }
}
