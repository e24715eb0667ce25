/** A piece of a pattern that the built-in engine can judge alone, with the flags that hold where it stands. */
export interface Atom {
  readonly source: string
  readonly flags: string
}

export interface Group {
  readonly kind: 'group'
  readonly name: string | undefined
  /** Counted from 1, as `\1` does. */
  readonly number: number
  body: Term
}

export interface Repeat {
  readonly kind: 'repeat'
  readonly body: Term
  readonly min: number
  readonly max: number
  readonly isLazy: boolean
  /** The groups inside, which each round forgets. */
  readonly groups: readonly Group[]
}

export type Term =
  | Group
  | Repeat
  /** One character out of a set. */
  | ({ readonly kind: 'character' } & Atom)
  /** `^`, `$`, `\b` or `\B`. */
  | ({ readonly kind: 'anchor' } & Atom)
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'look'; readonly body: Term; readonly isBehind: boolean; readonly isNegative: boolean }
  /** A back-reference, to the number or the name of a group. */
  | { readonly kind: 'reference'; readonly to: string; readonly flags: string }

export interface Syntax {
  readonly term: Term
  readonly groups: readonly Group[]
}

const OPENING = /\((?:\?(?:(<?)([=!])|<([^>]+)>|([a-z]*)-?([a-z]*):))?/y
const REFERENCE = /\\(?:([1-9]\d*)|k<([^>]+)>)/y
const ANCHOR = /[$^]|\\[bB]/y
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/y
const CHARACTER =
  /\[(?:\\.|[^\\\]])*\]|\\(?:u[dD][89abAB]..\\u[dD][c-fC-F]..|[pPu]\{[^}]*\}|u.{4}|x..|c.|.)|./suy

/** The structure of an expression with the `u` flag. The engine has compiled it, so it has no faults to look for. */
export function parse({ source, flags }: RegExp): Syntax {
  const groups: Group[] = []
  let at = 0

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = at
    const match = token.exec(source)
    if (match) at = token.lastIndex
    return match
  }

  /** Reads up to the end of the group, or of the pattern. */
  function choice(flags: string): Term {
    const options: Term[] = []
    do {
      const terms: Term[] = []
      while (at < source.length && source[at] !== '|' && source[at] !== ')') terms.push(quantified(flags))
      options.push({ kind: 'sequence', terms })
    } while (source[at++] === '|')
    return { kind: 'choice', terms: options }
  }

  function quantified(flags: string): Term {
    const groupsBefore = groups.length
    const body = atom(flags)
    const [isQuantified, sign, least, comma, most, lazy] = take(QUANTIFIER) ?? []
    if (!isQuantified) return body
    const min = Number(least ?? sign === '+')
    const max = sign === '?' ? 1 : sign || comma ? Number(most || Infinity) : min
    return { kind: 'repeat', body, min, max, isLazy: lazy === '?', groups: groups.slice(groupsBefore) }
  }

  function atom(flags: string): Term {
    const [opening, behind, look, name, added, removed = ''] = take(OPENING) ?? []
    if (look) return { kind: 'look', body: choice(flags), isBehind: behind === '<', isNegative: look === '!' }
    if (added !== undefined) {
      return choice([...new Set(flags + added)].filter((flag) => !removed.includes(flag)).join(''))
    }
    if (opening) {
      const group: Group = {
        kind: 'group',
        name,
        number: groups.length + 1,
        body: { kind: 'sequence', terms: [] },
      }
      groups.push(group)
      group.body = choice(flags)
      return group
    }
    const reference = take(REFERENCE)
    if (reference) return { kind: 'reference', to: reference[1] ?? reference[2] ?? '', flags }
    const anchor = take(ANCHOR)
    return { kind: anchor ? 'anchor' : 'character', source: (anchor ?? take(CHARACTER))?.[0] ?? '', flags }
  }

  return { term: choice(flags), groups }
}

/** The groups that a back-reference may mean. Newer engines let groups in different branches share a name. */
export function groupsCalled(to: string, { groups }: Syntax): Group[] {
  return groups.filter(({ name, number }) => name === to || String(number) === to)
}
