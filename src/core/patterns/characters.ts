import type { AST } from '@eslint-community/regexpp'
import { type PatternAtom, treeOf } from './syntax.js'

// Which characters a set holds is always asked of the built-in engine. So its version of Unicode, its idea of white
// space and its case folding hold in whatever is made from these answers.

export const ASCII_END = 0x80
export const UNICODE_END = 0x110000

/** Where `\s` and `.` begin or cease to match, beyond ASCII, and the two letters that fold into it. */
const LANDMARKS = [
  0xa0, 0x17f, 0x1680, 0x2000, 0x200a, 0x2028, 0x2029, 0x202f, 0x205f, 0x212a, 0x3000, 0xfeff,
]

/** The set as a test of a code point. */
export function testOf({ source, flags }: PatternAtom): (code: number) => boolean {
  const set = new RegExp(source, flags)
  return (code) => set.test(String.fromCodePoint(code))
}

/** Whether a set follows Unicode's tables, so that its text does not show where its ranges end. */
export function usesTables({ source, flags }: PatternAtom): boolean {
  return /\\p/i.test(source) || (flags.includes('i') && /[^\0-~]|\\[ux]/.test(source))
}

/** The code points at which a set begins and ceases to match, by turns, up to `end`. */
export function edgesOf(set: PatternAtom, end: number): number[] {
  const has = testOf(set)
  const edges: number[] = []
  const visit = (code: number): void => {
    if (has(code) !== (edges.length % 2 === 1)) edges.push(code)
  }
  // The first four planes hold all that Unicode has assigned, but for the start of plane 14.
  const dense = end > ASCII_END && usesTables(set) ? 0x40000 : ASCII_END
  for (let code = 0; code < dense; code++) visit(code)
  if (end > dense) {
    const marks = [...LANDMARKS, ...codesIn(treeOf(set.source)), ...(dense > ASCII_END ? highMarks() : [])]
    const candidates = [dense, ...marks, ...marks.map((code) => code + 1)].sort((a, b) => a - b)
    for (const code of candidates) if (code >= dense && code < end) visit(code)
  }
  return edges.length % 2 === 1 ? [...edges, end] : edges
}

/** The start of plane 14, and the two non-characters that end each plane. */
function highMarks(): number[] {
  const planeEnds = Array.from({ length: 17 }, (_, plane) => plane * 0x10000 + 0xffff)
  return [
    ...Array.from({ length: 0x1000 }, (_, index) => 0xe0000 + index),
    ...planeEnds.flatMap((code) => [code - 1, code]),
  ]
}

/** The code points that a set names, alone or as the end of a range. */
function codesIn(node: AST.Node): number[] {
  if (node.type === 'Character') return [node.value]
  if (node.type === 'CharacterClassRange') return [node.min.value, node.max.value]
  if ('alternatives' in node) return node.alternatives.flatMap(codesIn)
  return 'elements' in node ? node.elements.flatMap(codesIn) : []
}
