/**
 * Compiles a pattern with the `u` flag, as the specification asks. One that the flag refuses was written for another
 * engine, and is translated first. Without the flag it would compile too, but `\p{L}` and `\A` would be letters.
 *
 * @throws SyntaxError if a part of it has no translation.
 */
export function toRegExp(source: string): RegExp {
  const [, anchor = '', flags = '', rest = source] = /^(\^?)\(\?([is]+)\)(.*)/s.exec(source) ?? []
  return asWritten(source) ?? new RegExp(translate(anchor + rest), `u${flags}`)
}

/** The expression, if a pattern is valid as it stands. It then means the same to every validator. */
export function asWritten(source: string): RegExp | undefined {
  try {
    return new RegExp(source, 'u')
  } catch {
    return undefined
  }
}

/** A pattern for any validator to read: its translation, if it needs one and has one without flags. */
export function portable(source: string): string {
  if (asWritten(source)) return source
  try {
    const translated = toRegExp(source)
    return translated.flags === 'u' ? translated.source : source
  } catch {
    // Only the `regex` option can read it.
    return source
  }
}

/** The pieces that other engines spell differently. POSIX's classes, which are Java's too, lack their brackets. */
const SPELLINGS: Readonly<Record<string, string>> = {
  '\\A': '^',
  '\\z': '$',
  '\\Z': '(?=\\n?$)',
  '(?P<': '(?<',
  ':alnum': 'a-zA-Z0-9',
  ':alpha': 'a-zA-Z',
  ':ascii': '\\0-\\x7f',
  ':blank': '\\t ',
  ':cntrl': '\\0-\\x1f\\x7f',
  ':digit': '0-9',
  ':graph': '!-~',
  ':lower': 'a-z',
  ':print': ' -~',
  ':punct': '!-/:-@\\[-`{-~',
  ':space': '\\t-\\r ',
  ':upper': 'A-Z',
  ':word': '\\w',
  ':xdigit': 'a-fA-F0-9',
}

/** An escape, the name of a class, or a character. */
const MEMBER = /\[:\^?\w+:\]|\\(?:[pPxu]\{[\w=]*\}|[pPc]\w|x\w\w|u\w{4}|[0-3]?[0-7]{1,2}|.)|[^\]]/

function translate(source: string): string {
  const member = MEMBER.source
  /** What closes each open group. */
  const closers: string[] = []
  let mayBeNested = false
  // A `]` that opens a class is a member, as it is everywhere but in JavaScript, if another is left to close it.
  const pieces = `(\\[\\^?)((?:\\](?=[^[\\\\]*\\]))?(?:${member})*)(\\]?)|\\{(?:\\d+,?\\d*|,\\d+)\\}|\\(\\?(?:P<|[=!])|${member}|.`
  return (
    source
      // Under the `u` flag, a character is never two halves.
      .replace(/\[\\ud800-\\udbff\]\[\\udc00-\\udfff\]/gi, '[^\\0-\\uffff]')
      .replace(
        new RegExp(pieces, 'gsu'),
        (piece, open: string | undefined, members: string, close: string) => {
          if (open) {
            const inside = members.replace(new RegExp(`(${member}|.)(?:-(${member}))?`, 'gsu'), range)
            mayBeNested ||= /(?<!\\)\[/.test(inside)
            return open + inside + close
          }
          // In `[a-z&&[^x]]`, the last bracket is no stray one.
          if (piece === ']' && mayBeNested) refuse('A nested class')
          if (piece === ')') return closers.pop() ?? piece
          // Only in a group may a look-ahead have a quantifier.
          if (/^\(\?[=!]/.test(piece)) {
            closers.push('))')
            return `(?:${piece}`
          }
          if (piece[0] === '(') closers.push(')')
          return SPELLINGS[piece] ?? translateOne(piece.replace('{,', '{0,'), false)
        },
      )
  )
}

/** A member of a class, or two with a hyphen between. That is a range only if each is one character. */
function range(_: string, from: string, to?: string): string {
  const ends = to ? [from, to] : [from]
  const isRange = !ends.some((end) => /^(\[:|\\[dpsw])/i.test(end))
  return ends.map((end) => translateOne(end, true)).join(isRange ? '-' : '\\-')
}

function translateOne(piece: string, isMember: boolean): string {
  if (/^(\\p|\[:)/i.test(piece)) return named(piece, isMember)
  if ((isMember ? /^[-\]^]$/ : /^[{}\]]$/).test(piece)) return `\\${piece}`
  // Outside a class, one or two digits refer to a group.
  if ((isMember ? /^\\[0-7]/ : /^\\(0|\d{3})/).test(piece)) {
    return `\\u{${Number.parseInt(piece.slice(1), 8).toString(16)}}`
  }
  // No engine gives these a meaning, so the backslash is needless unless the syntax asks for it.
  if (/^\\([^a-zA-Z\d]|[jJqT])/.test(piece) && !asWritten(isMember ? `[${piece}]` : piece))
    return piece.slice(1)
  return /^\\(?![bBcdDfknrsStuvwWx])[a-zA-Z]/.test(piece) ? refuse(piece) : piece.replace('x{', 'u{')
}

function named(piece: string, isMember: boolean): string {
  const sign = piece.slice(0, 2)
  const name = piece.slice(2).replace(/[{}:\]]/g, '')
  const property = ['', 'sc='].map((key) => `${sign}{${key}${name.replace(/^Is/, '')}}`).find(asWritten)
  if (property) return property
  const members = SPELLINGS[`:${name.toLowerCase()}`]
  if (!members || (isMember && sign === '\\P')) refuse(piece)
  return isMember ? members : `[${sign === '\\P' ? '^' : ''}${members}]`
}

function refuse(part: string): never {
  throw new SyntaxError(`${part} has no translation.`)
}
