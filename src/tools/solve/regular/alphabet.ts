import { edgesOf, testOf, UNICODE_END, usesTables } from '../../../core/patterns/characters.js'
import type { PatternAtom } from '../../../core/patterns/syntax.js'
import type { Steps } from '../logic/steps.js'

/** Characters that no set at hand tells apart, as code points. All are of one sort, such as digits. */
export type Letter = readonly [number, ...number[]]

/** The sorts of character that read well, best first. */
export const READABLE = [
  'abcdefghijklmnopqrstuvwxyz',
  '1234567890',
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  ...'-_./: !"#$%&\'()*+,;<=>?@[\\]^`{|}~é😀',
].map((sort) => Array.from(sort, (character) => character.codePointAt(0) ?? 0))

/** Where the surrogates end. A range that begins among them may go on to characters that can be written. */
const AFTER_SURROGATES = 0xe000

const STEPS_TO_READ_TABLES = 300_000
const STEPS_TO_READ_SET = 200

/** Divides all characters into the few classes that some patterns tell apart. */
export class Alphabets {
  private readonly known = new Map<string, { edges: number[]; has(code: number): boolean }>()

  constructor(private readonly steps: Steps) {}

  /** @param singles Characters that each get a class of their own. */
  of(atoms: readonly PatternAtom[], singles: ReadonlySet<number>): Letter[] {
    const sets = [...new Set(atoms.map((atom) => this.read(atom)))]
    const edges = [
      0,
      AFTER_SURROGATES,
      ...sets.flatMap(({ edges }) => edges),
      ...[...singles].flatMap((code) => [code, code + 1]),
    ]
    const others = [...new Set(edges)].filter((code) => code < UNICODE_END)
    others.sort((a, b) => awkwardness(a) - awkwardness(b) || a - b)

    const letters = new Map<string, Letter>()
    for (const sort of [...READABLE, ...others.map((code) => [code])]) {
      const fresh = new Map<string, [number, ...number[]]>()
      for (const code of sort) {
        this.steps.spend(1 + sets.length)
        const key = singles.has(code) ? `=${code}` : sets.map(({ has }) => Number(has(code))).join('')
        if (fresh.has(key)) fresh.get(key)?.push(code)
        else if (!letters.has(key)) fresh.set(key, [code])
      }
      for (const [key, letter] of fresh) letters.set(key, letter)
    }
    return [...letters.values()]
  }

  private read(atom: PatternAtom): { edges: number[]; has(code: number): boolean } {
    const key = `${atom.flags}/${atom.source}`
    let set = this.known.get(key)
    if (!set) {
      this.steps.spend(usesTables(atom) ? STEPS_TO_READ_TABLES : STEPS_TO_READ_SET)
      set = { edges: edgesOf(atom, UNICODE_END), has: testOf(atom) }
      this.known.set(key, set)
    }
    return set
  }
}

/** Control characters are a last resort, but for surrogates, two of which would join into another character. */
function awkwardness(code: number): number {
  if (code >= 0xd800 && code < AFTER_SURROGATES) return 2
  return code <= 0xa0 ? 1 : 0
}
