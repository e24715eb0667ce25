import { type AST, RegExpParser } from '@eslint-community/regexpp'

/** A piece of a pattern that the built-in engine can judge alone, with the flags that hold where it stands. */
export interface PatternAtom {
  readonly source: string
  readonly flags: string
}

export interface PatternGroup {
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
  readonly groups: readonly PatternGroup[]
}

export type Term =
  | PatternGroup
  | Repeat
  /** One character out of a set. */
  | ({ readonly kind: 'character' } & PatternAtom)
  /** `^`, `$`, `\b` or `\B`. */
  | ({ readonly kind: 'anchor' } & PatternAtom)
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'look'; readonly body: Term; readonly isBehind: boolean; readonly isNegative: boolean }
  /** A back-reference, to the number or the name of a group. */
  | { readonly kind: 'reference'; readonly to: string; readonly flags: string }

export interface ParsedPattern {
  readonly term: Term
  readonly groups: readonly PatternGroup[]
}

/** The syntax tree of a pattern that the engine has compiled with the `u` flag. */
export function treeOf(source: string): AST.Pattern {
  // The engine may know a Unicode property that the parser does not, so each gives way to an escape of its length.
  const known = source.replace(/\\[pP]\{([^}]*)\}|\\./g, (text, name?: string) =>
    name === undefined ? text : `\\u{${'0'.repeat(name.length)}}`,
  )
  return new RegExpParser().parsePattern(known, 0, known.length, { unicode: true })
}

/** The structure of an expression with the `u` flag. */
export function parse({ source, flags }: RegExp): ParsedPattern {
  const groups: PatternGroup[] = []

  function choice({ alternatives }: { alternatives: AST.Alternative[] }, flags: string): Term {
    const options = alternatives.map(
      ({ elements }): Term => ({
        kind: 'sequence',
        terms: elements.map((element) => termOf(element, flags)),
      }),
    )
    return { kind: 'choice', terms: options }
  }

  function termOf(element: AST.Element, flags: string): Term {
    const atom: PatternAtom = { source: source.slice(element.start, element.end), flags }
    switch (element.type) {
      case 'Quantifier': {
        const { min, max, greedy } = element
        const groupsBefore = groups.length
        const body = termOf(element.element, flags)
        return { kind: 'repeat', body, min, max, isLazy: !greedy, groups: groups.slice(groupsBefore) }
      }
      case 'Group':
        return choice(element, modified(flags, element.modifiers))
      case 'CapturingGroup': {
        const name = element.name ?? undefined
        const group: PatternGroup = { kind: 'group', name, number: groups.length + 1, body: NOTHING }
        // A group is counted before those inside it.
        groups.push(group)
        group.body = choice(element, flags)
        return group
      }
      case 'Backreference':
        return { kind: 'reference', to: String(element.ref), flags }
      case 'Assertion': {
        if (!('alternatives' in element)) return { kind: 'anchor', ...atom }
        const body = choice(element, flags)
        return { kind: 'look', body, isBehind: element.kind === 'lookbehind', isNegative: element.negate }
      }
      default:
        return { kind: 'character', ...atom }
    }
  }

  return { term: choice(treeOf(source), flags), groups }
}

const NOTHING: Term = { kind: 'sequence', terms: [] }

/** The flags inside a group such as `(?i-s:a)`. */
function modified(flags: string, modifiers: AST.Modifiers | null): string {
  const [added = '', removed = ''] = [modifiers?.add.raw, modifiers?.remove?.raw]
  return [...new Set(flags + added)].filter((flag) => !removed.includes(flag)).join('')
}

/** The groups that a back-reference may mean. Newer engines let groups in different branches share a name. */
export function groupsCalled(to: string, { groups }: ParsedPattern): PatternGroup[] {
  return groups.filter(({ name, number }) => name === to || String(number) === to)
}
