import type { Atom } from './syntax.js'

// Which characters a set holds is always asked of the built-in engine. So its version of Unicode, its idea of white
// space and its case folding hold in whatever is made from these answers.

export const ASCII_END = 0x80
export const UNICODE_END = 0x110000

/** Where `\s` and `.` begin or cease to match, beyond ASCII, and the two letters that fold into it. */
const LANDMARKS = [
  0xa0, 0x17f, 0x1680, 0x2000, 0x200a, 0x2028, 0x2029, 0x202f, 0x205f, 0x212a, 0x3000, 0xfeff,
]

/** The set as a test of a code point. */
export function testOf({ source, flags }: Atom): (code: number) => boolean {
  const set = new RegExp(source, flags)
  return (code) => set.test(String.fromCodePoint(code))
}

/** Whether a set follows Unicode's tables, so that its text does not show where its ranges end. */
export function usesTables({ source, flags }: Atom): boolean {
  return /\\p/i.test(source) || (flags.includes('i') && /[^\0-~]|\\[ux]/.test(source))
}

/** The code points at which a set begins and ceases to match, by turns, up to `end`. */
export function edgesOf(set: Atom, end: number): number[] {
  const has = testOf(set)
  const edges: number[] = []
  const visit = (code: number): void => {
    if (has(code) !== (edges.length % 2 === 1)) edges.push(code)
  }
  // The first four planes hold all that Unicode has assigned, but for the start of plane 14.
  const dense = end > ASCII_END && usesTables(set) ? 0x40000 : ASCII_END
  for (let code = 0; code < dense; code++) visit(code)
  if (end > dense) {
    const marks = [...LANDMARKS, ...codesIn(set.source), ...(dense > ASCII_END ? highMarks() : [])]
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

/** Every code point beyond ASCII that the text of a set may name. One too many does no harm. */
function codesIn(source: string): number[] {
  const escapes = /\\u\{(\w+)\}|\\u([\da-f]{4})|\\x([\da-f]{2})/gi
  const codeOf = (sequence: string): number => Number.parseInt(sequence.replace(/[\\ux{}]/gi, ''), 16)
  // Two escapes in a row may be the halves of one character.
  const joined = source.replace(/\\u[\da-f]{4}/gi, (sequence) => String.fromCharCode(codeOf(sequence)))
  return [
    ...(source.match(escapes) ?? []).map(codeOf),
    ...[...source, ...joined].map((text) => text.codePointAt(0) ?? 0),
  ]
}
