/**
 * Compiles a pattern with the `u` flag, as the specification asks. One that the flag refuses was written for another
 * engine, and is translated first. Without the flag it would compile too, but `\p{L}` and `\A` would be letters.
 *
 * @throws SyntaxError if a part of it has no translation.
 */
export function toRegExp(source: string): RegExp {
  try {
    return new RegExp(source, 'u')
  } catch {
    const [, anchor = '', flags = '', rest = source] = /^(\^?)\(\?([is]+)\)(.*)/s.exec(source) ?? []
    return new RegExp(translate(anchor + rest), `u${flags}`)
  }
}

/** Whether a pattern is valid as it stands, and so means the same to every validator. */
export function isPortable(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode
  } catch {
    return false
  }
}

/** POSIX's classes, which Java writes as `\p{Alnum}`. Each is the inside of a pair of brackets. */
const CLASSES = new Map([
  ['alnum', 'a-zA-Z0-9'],
  ['alpha', 'a-zA-Z'],
  ['ascii', '\\0-\\x7f'],
  ['blank', '\\t '],
  ['cntrl', '\\0-\\x1f\\x7f'],
  ['digit', '0-9'],
  ['graph', '!-~'],
  ['lower', 'a-z'],
  ['print', ' -~'],
  ['punct', '!-/:-@\\[-`{-~'],
  ['space', '\\t-\\r '],
  ['upper', 'A-Z'],
  ['word', '\\w'],
  ['xdigit', 'a-fA-F0-9'],
])

/** The pieces that other engines spell differently. */
const SPELLINGS = new Map([
  ['\\A', '^'],
  ['\\z', '$'],
  ['\\Z', '(?=\\n?$)'],
  ['(?P<', '(?<'],
  ['{', '\\{'],
  ['}', '\\}'],
  [']', '\\]'],
])

const ESCAPE = /\\(?:[pPxu]\{[\w=]*\}|[pP]\w|x\w\w|u\w{4}|c\w|[0-3]?[0-7]{1,2}|.)/.source
const MEMBER = `\\[:\\^?\\w+:\\]|${ESCAPE}|[^\\]]`
/** A `]` that opens a class is a member, as it is everywhere but in JavaScript, if another is left to close it. */
const CLASS = `(\\[\\^?)((?:\\](?=[^[\\\\]*\\]))?(?:${MEMBER})*)(\\]?)`

function translate(source: string): string {
  /** What closes each open group. */
  const closers: string[] = []
  let mayBeNested = false
  const pieces = new RegExp(`${CLASS}|${ESCAPE}|\\{(?:\\d+,?\\d*|,\\d+)\\}|\\(\\?(?:P<|[=!])|.`, 'gsu')
  return (
    source
      // Under the `u` flag, a character is never two halves.
      .replace(/\[\\ud800-\\udbff\]\[\\udc00-\\udfff\]/gi, '[^\\0-\\uffff]')
      .replace(pieces, (piece, open?: string, members = '', close = '') => {
        if (open) {
          const inside = members.replace(new RegExp(`(${MEMBER}|\\])(?:-(${MEMBER}))?`, 'gsu'), range)
          mayBeNested ||= /(?<!\\)\[/.test(inside)
          return open + inside + close
        }
        // In `[a-z&&[^x]]`, the last bracket is no stray one.
        if (piece === ']' && mayBeNested) refuse('A class within a class')
        if (piece === ')') return closers.pop() ?? piece
        if (piece[0] === '(') closers.push(/[=!]/.test(piece) ? '))' : ')')
        // Only in a group may a look-ahead have a quantifier.
        if (/^\(\?[=!]/.test(piece)) return `(?:${piece}`
        return SPELLINGS.get(piece) ?? (piece[0] === '\\' ? escaped(piece) : piece.replace('{,', '{0,'))
      })
  )
}

/** A member of a class, or two with a hyphen between. That is a range only if each is one character. */
function range(_: string, from: string, to?: string): string {
  const ends = to ? [from, to] : [from]
  return ends
    .map((end) => (/^[-\]^]$/.test(end) ? `\\${end}` : /^[[\\]./s.test(end) ? escaped(end, true) : end))
    .join(ends.some((end) => /^(\[:|\\[dpsw])/i.test(end)) ? '\\-' : '-')
}

/** An escape, or the name of a class. */
function escaped(piece: string, isMember?: boolean): string {
  if (/^(\\p|\[:)/i.test(piece)) return named(piece, isMember)
  // No engine gives these a meaning, so the backslash is needless.
  if (/^\\([^a-zA-Z\d]|[jJqT])/.test(piece))
    return isPortable(piece) ? piece : character(piece.codePointAt(1))
  // Outside a class, one or two digits refer to a group.
  if (isMember ? /^\\[0-7]/.test(piece) : /^\\(0|\d{3})/.test(piece))
    return character(Number.parseInt(piece.slice(1), 8))
  return /^\\[bBcdDfknrsStuvwWx\d]/.test(piece) ? piece.replace('x{', 'u{') : refuse(piece)
}

function named(piece: string, isMember?: boolean): string {
  const name = piece.slice(2).replace(/[{}:\]]/g, '')
  const sign = piece.slice(0, 2)
  const property = [name, name.replace(/^Is/, ''), name.replace(/^(Is)?/, 'sc=')]
    .map((other) => `${sign}{${other}}`)
    .find(isPortable)
  const members = CLASSES.get(name.toLowerCase())
  if (property) return property
  if (!members || (isMember && sign === '\\P')) refuse(piece)
  return isMember ? members : `[${sign === '\\P' ? '^' : ''}${members}]`
}

function character(code = 0): string {
  return `\\u{${code.toString(16)}}`
}

function refuse(part: string): never {
  throw new SyntaxError(`${part} has no translation into JavaScript.`)
}
