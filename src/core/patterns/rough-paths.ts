import type { ParsedPattern, Term } from './syntax.js'

/**
 * At most how many paths through a pattern lead to one place in a text of this length. It takes every character to
 * match, so it is far rougher than `Backtracking`. But it costs next to nothing, and clears most simple patterns.
 */
export function roughPaths({ term }: ParsedPattern, length: number): number {
  return ways(term, length) * (isAnchored(term) ? 1 : length + 1)
}

function ways(term: Term, length: number): number {
  switch (term.kind) {
    case 'sequence':
      return term.terms.reduce((product, part) => product * ways(part, length), 1)
    case 'choice':
      return term.terms.reduce((sum, option) => sum + ways(option, length), 0)
    case 'group':
      return ways(term.body, length)
    case 'look':
      return 1 + ways(term.body, length)
    case 'repeat': {
      // Each optional round must read something, and one more may be tried in vain.
      const optional = Math.min(term.max - term.min, length + 1)
      return ways(term.body, length) ** (term.min + optional) * (optional + 1)
    }
    default:
      return 1
  }
}

function isAnchored(term: Term): boolean {
  if (term.kind === 'choice') return term.terms.every(isAnchored)
  if (term.kind === 'sequence') return term.terms[0] !== undefined && isAnchored(term.terms[0])
  return term.kind === 'anchor' && term.source === '^' && !term.flags.includes('m')
}
