import { TOLERANT_FORM } from './carriers.js'
import { type Field, isMember } from './field.js'

/**
 * What one part of a message holds, by name. A value is text that is yet to be decoded, or a list if its name came
 * several times. Any other value, such as a file, has been read already.
 */
export type Sent = ReadonlyMap<string, unknown>

/** The fields of a query string or of a form body. */
export function splitForm(text: string): Map<string, unknown> {
  const sent = new Map<string, unknown>()
  for (const pair of text.split('&')) {
    if (pair === '') continue
    const [name, value = ''] = splitPair(pair)
    addField(sent, TOLERANT_FORM.decode(name), value)
  }
  return sent
}

/** The cookies in a `Cookie` header. */
export function splitCookies(header: string, fields: readonly Field[]): Sent {
  const lists = fields.filter(({ isRepeated }) => isRepeated).map(({ name }) => name)
  // RFC 6570 joins the members of an exploded `form` with `&`, even in a cookie.
  const exploded = fields.filter(
    ({ style, isRepeated, members }) => style === 'form' && (isRepeated || members),
  )
  const holdsPairs = (name: string): boolean =>
    exploded.some((field) => (field.members ? isMember(name, field.members) : field.name === name))

  const sent = new Map<string, unknown>()
  for (const cookie of header.split(';')) {
    const pieces = holdsPairs(splitPair(cookie)[0].trim()) ? cookie.split('&') : [cookie]
    // An `&` that starts no pair is part of the value.
    const pairs = pieces.every((piece) => piece.includes('=')) ? pieces : [cookie]
    for (const pair of pairs) {
      const [name, value] = splitPair(pair).map((piece) => piece?.trim())
      // A browser sends all the cookies of a name, the one for the longest path first.
      if (name && value !== undefined && (!sent.has(name) || lists.includes(name)))
        addField(sent, name, value)
    }
  }
  return sent
}

/** What stands before the first `=`, and after it if there is one. */
export function splitPair(pair: string): [name: string, value: string | undefined] {
  const at = pair.indexOf('=')
  return at < 0 ? [pair, undefined] : [pair.slice(0, at), pair.slice(at + 1)]
}

/** Adds a value that is no list. A name that comes again gets a list. */
export function addField(sent: Map<string, unknown>, name: string, value: unknown): void {
  const earlier = sent.get(name)
  if (Array.isArray(earlier)) earlier.push(value)
  else sent.set(name, earlier === undefined ? value : [earlier, value])
}
