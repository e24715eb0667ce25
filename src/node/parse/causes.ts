import type { LoadError } from '../load-error.js'
import type { SourceText } from './source-text.js'

/** The text around a syntax error. */
interface TextAroundError {
  readonly syntax: string
  readonly text: string
  /** From the error to the end of its line. */
  readonly rest: string
  /** The error's line and the last before it that is not blank. A parser often stumbles a line late. */
  readonly lines: string
}

/** Mistakes that a parser's own words would not name. Each gives a sentence if it sees its mistake. */
const CAUSES: Readonly<Record<string, (around: TextAroundError) => string | false>> = {
  // Words may come before the fence. Only in TOML can a string hold one at the start of a line.
  fence: ({ syntax, text, rest }) =>
    (/^\s*(?:```|~~~)/.test(text) ||
      /^(?:```|~~~)/.test(rest) ||
      (syntax !== 'TOML' && /^```/m.test(text.slice(0, PREAMBLE)))) &&
    'The data is inside a Markdown code fence. Remove the fence, and any text around it.',

  conflict: ({ lines }) =>
    /^(?:<{7} |={7}$|>{7} )/m.test(lines) && 'The file holds the markers of a merge conflict.',

  invisibleCharacter: ({ rest }) =>
    /^(?![ \t])[\p{C}\p{Z}]/u.test(rest) && `Here is ${nameOfInvisible(rest)}.`,

  noBreakSpace({ lines }) {
    const space = MISPLACED_SPACE.exec(lines)?.[1]
    return space !== undefined && `In place of a space, the text here has ${nameOfInvisible(space)}.`
  },

  template: ({ rest, lines }) =>
    (/^\$[{(A-Z]/.test(rest) || /(?<!\$)\{\{|\{%|<%/.test(lines.replace(QUOTED, ''))) &&
    'This looks like an unrendered template. Check the file that it renders to.',

  comment: ({ syntax, rest }) => syntax === 'JSON' && /^(?:\/[/*]|#)/.test(rest) && 'JSON has no comments.',

  trailingComma: ({ syntax, rest, lines }) =>
    syntax === 'JSON' &&
    /^[\]}]/.test(rest) &&
    /,\s*$/.test(lines.slice(0, -rest.length)) &&
    'JSON allows no comma after the last member.',

  leadingZero: ({ syntax, rest, lines }) =>
    syntax === 'JSON' &&
    /^\d/.test(rest) &&
    /(?<![\w.])0$/.test(lines.slice(0, -rest.length)) &&
    'A number cannot have a leading zero. Write it in decimal, or quote it.',

  notFinite({ rest }) {
    const word = /^-?(?:NaN|Infinity)\b/.exec(rest)?.[0]
    return (
      word !== undefined &&
      `${word} is not a value in this syntax, though Python writes it. Use null or a string.`
    )
  },
}

/** How far into a text the opening of a fence is looked for. */
const PREAMBLE = 2000

const QUOTED = /"[^"\n]*"|'[^'\n]*'/g

/** The characters that are pasted in place of a space. */
export const FALSE_SPACE = /[\u00a0\u2000-\u200b\u202f\u3000]/

/** One of them where the syntax needs a real one: in indentation, or beside a colon, dash or equals sign. */
const MISPLACED_SPACE = new RegExp(`(?:^[ \\t-]*|:|= ?)(${FALSE_SPACE.source})`, 'm')

/** Names the first character of a text, which a marker could not show. */
export function nameOfInvisible(text: string): string {
  const code = (text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
  return `${code === '00A0' || code === '202F' ? 'a no-break space, ' : ''}the invisible character U+${code}`
}

/** How much of a long line is looked at, on each side of an error. */
const NEARBY = 400

/** The error for a text that breaks the rules of its syntax, with the likely cause if there is a known one. */
export function syntaxFault(
  source: SourceText,
  syntax: string,
  reason: string,
  start: number,
  end?: number,
): LoadError {
  const { text } = source
  const rest = text
    .slice(start, start + NEARBY)
    .split('\n', 1)
    .join('')
  const before = text.slice(Math.max(0, start - NEARBY), start).split('\n')
  const line = before.pop() + rest
  const around = {
    syntax,
    text,
    rest,
    lines: `${before.filter((each) => each.trim()).at(-1) ?? ''}\n${line}`,
  }
  const cause = Object.values(CAUSES)
    .map((see) => see(around))
    .find(Boolean)
  const sentence = reason.charAt(0).toUpperCase() + reason.slice(1).replace(/\.?$/, '.')
  return source.fault(`Invalid ${syntax}: ${sentence}${cause ? ` ${cause}` : ''}`, start, end)
}
