import { numberOf, overflows } from './numerals.js'
import { setMember } from './properties.js'
import type { Span, Tokens } from './tokens.js'

/** An array or object that is still open. */
type OpenContainer =
  unknown[] | { readonly object: Record<string, unknown>; readonly keys: Map<string, Span> }

/** What to do where a text cannot be read faithfully. Each method may throw. If it does not, the reading goes on. */
export interface Referee {
  /** Sees each key that its object already has, at `first`. The last value is kept. */
  repeatedKey(key: string, first: Span, again: Span): void
  /** Sees each number that is read as infinity. */
  overflow(number: Span): void
  /** Sees each array or object, and how many levels deep it is. */
  container(start: number, depth: number): void
  /** Sees each number before it is read. */
  numeral?(text: string): void
}

/** The value of tokens that are known to be well-formed. An integer that a number cannot hold is a `bigint`. */
export function parseExactly(tokens: Tokens, referee: Referee): unknown {
  const top: unknown[] = []
  const open: OpenContainer[] = []
  let key: string | undefined
  for (let kind = tokens.next(); kind !== ''; kind = tokens.next()) {
    if (kind === ',' || kind === ':') continue
    if (kind === '}' || kind === ']') {
      open.pop()
      continue
    }
    const parent = open.at(-1) ?? top
    if (!Array.isArray(parent) && key === undefined) {
      key = tokens.value()
      const first = parent.keys.get(key)
      if (first) referee.repeatedKey(key, first, tokens)
      parent.keys.set(key, tokens.span())
      continue
    }

    let value: unknown
    if (kind === '[' || kind === '{') {
      referee.container(tokens.start, open.length + 1)
      const container: OpenContainer = kind === '[' ? [] : { object: {}, keys: new Map() }
      open.push(container)
      value = Array.isArray(container) ? container : container.object
    } else {
      value = scalar(tokens, referee)
    }
    if (Array.isArray(parent)) parent.push(value)
    else setMember(parent.object, key ?? '', value)
    key = undefined
  }
  return top[0]
}

function scalar(tokens: Tokens, referee: Referee): unknown {
  const token = tokens.value()
  if (tokens.kind === '"') return token
  if ('tfn'.includes(tokens.kind)) return JSON.parse(token)
  referee.numeral?.(token)
  const value = numberOf(token)
  if (overflows(token, value)) referee.overflow(tokens)
  return value
}
