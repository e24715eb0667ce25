import { EVENT_ID, type Event, parseEvents, YAMLException } from 'js-yaml'
import { tooDeep } from '../faults.js'
import { lastAtMost, type SourceText } from '../source-text.js'
import { syntaxError } from './syntax-error.js'

/** The offset of a part that a node does not have. */
export const ABSENT = -1

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what the parser refuses.
const CONTROL = /[\x01-\x08\v\f\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]/g
/** A line from its first character that is not indentation, as a dash is. */
const AFTER_INDENTATION = /[^ \t\n?:-][^\n]*/g
const CLOSING_BRACKET = /\n *[\]}]/g

/**
 * The events of one document: a flat list of its nodes, which point into the text.
 *
 * The parser refuses three things that real files have and other readers take: a control character, a tab between
 * brackets, and a closing bracket that is level with its key. So it is shown a text without them, while the values are
 * still read from the text as it is.
 */
export function eventsOf(source: SourceText, maxDepth: number): Event[] {
  let text = source.text.replace(CONTROL, '_')
  if (text.includes('\t')) text = text.replace(AFTER_INDENTATION, (rest) => rest.replaceAll('\t', ' '))
  const parse = (shown: string) => parseEvents(shown, { maxDepth: maxDepth + PARSER_LEVELS })
  try {
    return withBracketsIndented(text, parse)
  } catch (error) {
    if (error instanceof RangeError)
      throw source.pastLimit('maxDepth', 'Values nest too deep for the YAML parser', 0)
    if (!(error instanceof YAMLException)) throw error
    const offset = error.mark?.position ?? 0
    if (error.reason.includes('maxDepth')) throw tooDeep(source, offset, maxDepth)
    throw syntaxError(source, error.reason, offset, (end) => withBracketsIndented(text.slice(0, end), parse))
  }
}

/** The parser counts a scalar as a level, and a node that might be a key as two. The reader counts exactly. */
const PARSER_LEVELS = 3

function withBracketsIndented(text: string, parse: (text: string) => Event[]): Event[] {
  try {
    return parse(text)
  } catch (error) {
    const isAtBracket =
      error instanceof YAMLException && /^[\]}]$/.test(text.charAt(error.mark?.position ?? -1))
    if (!isAtBracket || error.reason !== 'deficient indentation') throw error
  }
  const brackets = Array.from(text.matchAll(CLOSING_BRACKET), (match) => match.index + match[0].length - 1)
    // On the first line of a block scalar, a space would change the indentation of all its lines.
    .filter((at) => !/(?:^|\s)[|>][-+]?(?: +#.*)?$/.test(lineBefore(text, at)))
  // Only a parse tells which of the others are part of a string.
  const closers = outsideStrings(brackets, parseIndented(text, brackets, parse))
  return parseIndented(text, closers, parse)
}

function lineBefore(text: string, offset: number): string {
  let end = offset
  while (text[end - 1] === ' ' || text[end - 1] === '\n') end--
  return text.slice(text.lastIndexOf('\n', end - 1) + 1, end)
}

function outsideStrings(offsets: readonly number[], events: readonly Event[]): number[] {
  const outside: number[] = []
  let next = 0
  for (const event of events) {
    if (event.type !== EVENT_ID.SCALAR) continue
    for (let at = offsets[next]; at !== undefined && at < event.valueEnd; at = offsets[++next]) {
      if (at < event.valueStart) outside.push(at)
    }
  }
  return outside.concat(offsets.slice(next))
}

const OFFSETS = ['start', 'valueStart', 'valueEnd', 'anchorStart', 'anchorEnd', 'tagStart', 'tagEnd'] as const

/** Parses a text with a space before each of some offsets. The events, or the error, point into the text without them. */
function parseIndented(text: string, offsets: readonly number[], parse: (text: string) => Event[]): Event[] {
  const indented = [0, ...offsets].map((start, index) => text.slice(start, offsets[index])).join(' ')
  const spaces = [ABSENT, ...offsets.map((offset, index) => offset + index)]
  const original = (offset: number) => offset - lastAtMost(spaces, offset - 1)
  try {
    const events = parse(indented)
    for (const event of events as Partial<Record<(typeof OFFSETS)[number], number>>[]) {
      for (const name of OFFSETS) if (event[name]) event[name] = original(event[name])
    }
    return events
  } catch (error) {
    if (error instanceof YAMLException && error.mark) error.mark.position = original(error.mark.position)
    throw error
  }
}
