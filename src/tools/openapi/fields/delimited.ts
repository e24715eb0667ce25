// The styles that put a whole value into one piece of text, with delimiters between its members.
import { setMember } from '../../../core/json/properties.js'
import { type JsonObject, Type } from '../../../core/json/types.js'
import { type Carrier, PLAIN } from './carriers.js'
import { notInFormat, type Unreadable } from './fault.js'
import { type Field, SCALAR, STRUCTURED } from './field.js'
import { addField, splitPair } from './sent.js'

/** What parts the members of a value in each style: in one piece, and exploded. */
const DELIMITERS = new Map<string, readonly [joined: string, exploded?: string]>([
  ['simple', [',', ',']],
  ['label', [',', '.']],
  ['matrix', [',', ';']],
  ['form', [',']],
  ['cookie', [',']],
  ['spaceDelimited', [' ']],
  ['pipeDelimited', ['|']],
  ['tabDelimited', ['\t']],
])

/** A URL cannot hold these as they are, so they are percent-encoded even as delimiters. */
const UNSAFE = [' ', '|', '\t']

type Styled = Pick<Field, 'name' | 'style' | 'explode' | 'items' | 'types'>

/**
 * Takes the text of one value apart. Its members stay text.
 *
 * @throws {Unreadable} If the text is not in the field's style.
 */
export function readDelimited(sent: string, field: Styled, carrier: Carrier): unknown {
  const { style, explode, types } = field
  const delimiter = types & STRUCTURED ? DELIMITERS.get(style)?.[explode ? 1 : 0] : undefined
  if (delimiter && carrier !== PLAIN && UNSAFE.includes(delimiter))
    return readDelimited(carrier.decode(sent), field, PLAIN)

  const text = withoutPrefix(sent, field, carrier)
  const isNamed = style === 'matrix'
  const whole = (): string => carrier.decode(isNamed ? withoutName(text, field, carrier) : text)
  if (!delimiter) return whole()

  const pieces = split(isNamed && !explode ? withoutName(text, field, carrier) : text, delimiter, carrier)
  if (pieces.length === 1 && types & SCALAR && !(explode && types & Type.object && text.includes('=')))
    return whole()
  if (types & Type.array) return pieces.map((piece) => readItem(piece, field, carrier))
  const object = explode ? fromPairs(pieces, field, carrier) : fromNamesAndValues(pieces, carrier)
  if (object || types & Type.string) return object ?? whole()
  const joint = explode ? '=' : delimiter
  throw notInStyle(
    field,
    `Write each property as a name and a value, as in "a${joint}1${delimiter}b${joint}2".`,
  )
}

/** Whether text is what the specification's table of styles writes for null, which is nothing but a style's prefix. */
export function spellsNull(sent: unknown, { name, style }: Styled): boolean {
  if (style === 'matrix') return sent === `;${name}`
  return sent === (style === 'label' ? '.' : '')
}

function split(text: string, delimiter: string, { takesEncodedCommas }: Carrier): string[] {
  return takesEncodedCommas && delimiter === ',' && !text.includes(',')
    ? text.split(/%2c/i)
    : text.split(delimiter)
}

function withoutPrefix(text: string, field: Styled, carrier: Carrier): string {
  const prefix = field.style === 'label' ? '.' : field.style === 'matrix' ? ';' : ''
  if (!text.startsWith(prefix)) throw notInStyle(field, `It must start with "${prefix}".`)
  const comesOnce = prefix === ';' && !(field.explode && field.types & STRUCTURED)
  if (comesOnce && carrier.isEncoded && text.includes(';', 1))
    throw notInStyle(field, `It must be one ";${field.name}=" and its value.`)
  return text.slice(prefix.length)
}

/** In the style `matrix`, a value follows its name, and an empty one may have no `=`. */
function withoutName(pair: string, field: Styled, carrier: Carrier): string {
  const [name, value = ''] = splitPair(pair)
  if (carrier.decode(name) === field.name) return value
  throw notInStyle(field, `A value must follow ";${field.name}=".`)
}

/** One item of a list, which in Swagger may be a list again. */
export function readItem(piece: string, field: Styled, carrier: Carrier): unknown {
  const { name, style, explode, items } = field
  if (items) return readDelimited(piece, { ...items, name, types: Type.array }, carrier)
  return carrier.decode(style === 'matrix' && explode ? withoutName(piece, field, carrier) : piece)
}

/** From `R=100` and `G=200`. */
function fromPairs(pieces: readonly string[], { style }: Styled, carrier: Carrier): JsonObject | undefined {
  const pairs: [string, string][] = []
  for (const piece of pieces) {
    const [name, value] = splitPair(piece)
    const last = pairs.at(-1)
    if (value !== undefined || (style === 'matrix' && name !== '')) pairs.push([name, value ?? ''])
    // A dot is never percent-encoded, so the one in `1.5` looks like a delimiter.
    else if (style === 'label' && last) last[1] += `.${piece}`
    else return undefined
  }
  return objectOf(pairs, carrier)
}

/** From `R`, `100`, `G` and `200`. */
function fromNamesAndValues(pieces: readonly string[], carrier: Carrier): JsonObject | undefined {
  if (pieces.length % 2 === 1) return undefined
  const names = pieces.filter((_, index) => index % 2 === 0)
  return objectOf(
    names.map((name, index) => [name, pieces[index * 2 + 1] ?? '']),
    carrier,
  )
}

function objectOf(pairs: readonly (readonly [string, string])[], { decode }: Carrier): JsonObject {
  const members = new Map<string, unknown>()
  for (const [name, value] of pairs) addField(members, decode(name), decode(value))
  const object = {}
  for (const [name, value] of members) setMember(object, name, value)
  return object
}

function notInStyle({ style }: Styled, reason: string): Unreadable {
  return notInFormat(`${style} value`, reason)
}
