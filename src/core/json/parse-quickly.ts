/**
 * The value of a JSON text, or `undefined` if `JSON.parse` refuses the text or may have misread it. It drops
 * duplicate keys and rounds large integers without a word, so its result is audited here, at a small part of
 * the cost of a careful parser. Whatever fails the audit goes to the careful parser in `parse-exactly.ts`.
 */
export function parseJsonQuickly(text: string, maxDepth: number): unknown {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    return undefined
  }
  const keys = countKeys(value, Math.min(maxDepth, SAFE_DEPTH))
  return keys === countKeyEnds(text) || keys === countWrittenKeys(text) ? value : undefined
}

/** A depth that the call stack can take, however far `maxDepth` is raised. */
const SAFE_DEPTH = 1000

/** The keys at all depths, or `NaN` if the value nests too deep or holds a number that may be rounded. */
function countKeys(value: unknown, depthLeft: number): number {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER ? Number.NaN : 0
  if (typeof value !== 'object' || value === null) return 0
  if (depthLeft === 0) return Number.NaN
  let count = 0
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index]
      if (typeof item !== 'string') count += countKeys(item, depthLeft - 1)
    }
    return count
  }
  const object = value as Record<string, unknown>
  for (const key in object) {
    const member = object[key]
    count += typeof member === 'string' ? 1 : 1 + countKeys(member, depthLeft - 1)
  }
  return count
}

const QUOTE = 0x22
const BACKSLASH = 0x5c
const SPACE = 0x20
const COLON = 0x3a

/**
 * The colons that follow an unescaped quote. Every key ends in one, so a text with no more of them than its
 * value has keys repeats no key. A string that starts with a colon adds a false one.
 */
function countKeyEnds(text: string): number {
  let count = 0
  for (let colon = text.indexOf(':'); colon !== -1; colon = text.indexOf(':', colon + 1)) {
    let quote = colon - 1
    while (text.charCodeAt(quote) <= SPACE) quote--
    if (text.charCodeAt(quote) === QUOTE && !isEscaped(text, quote)) count++
  }
  return count
}

/** The strings that a colon follows. It is exact, and slower, as it must find both ends of every string. */
function countWrittenKeys(text: string): number {
  let count = 0
  for (let at = text.indexOf('"'); at !== -1; at = text.indexOf('"', at)) {
    do at = text.indexOf('"', at + 1)
    while (isEscaped(text, at))
    do at++
    while (text.charCodeAt(at) <= SPACE)
    if (text.charCodeAt(at) === COLON) count++
  }
  return count
}

/** Whether the quote at an offset is part of a string, and not its end. */
export function isEscaped(text: string, quote: number): boolean {
  let backslashes = 0
  while (quote > backslashes && text.charCodeAt(quote - backslashes - 1) === BACKSLASH) backslashes++
  return backslashes % 2 === 1
}
