import { printable } from '../../core/json/printable.js'
import type { Position } from '../../node/load-error.js'

/** A source line made safe to print, and where the marker goes under it, in terminal cells. */
export interface Excerpt {
  readonly text: string
  readonly indent: number
  readonly width: number
}

/** The characters shown of a long line, as in a minified file, and how many of them come before the value. */
const SHOWN = 110
const LEAD = 40

export function excerptOf({ lineText, column, length }: Position): Excerpt {
  const start = column - 1
  const from = lineText.length <= SHOWN || start < SHOWN - LEAD ? 0 : whole(lineText, start - LEAD)
  const to = whole(lineText, from + SHOWN)
  const end = Math.min(start + length, to)
  const before = (from > 0 ? '…' : '') + shown(lineText.slice(from, start))
  const marked = shown(lineText.slice(start, end))
  const after = shown(lineText.slice(end, to)) + (to < lineText.length ? '…' : '')
  return {
    text: (before + marked + after).trimEnd(),
    indent: cells(before),
    width: Math.max(1, cells(marked.trimEnd())),
  }
}

/** Moves a cut out of the middle of a surrogate pair. */
function whole(text: string, offset: number): number {
  return /[\udc00-\udfff]/.test(text.charAt(offset)) ? offset - 1 : offset
}

function shown(text: string): string {
  return printable(text.replaceAll('\t', '    '))
}

const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}]/u
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u

function cells(text: string): number {
  let width = 0
  for (const character of text) {
    width += character < '\x80' ? 1 : INVISIBLE.test(character) ? 0 : WIDE.test(character) ? 2 : 1
  }
  return width
}
