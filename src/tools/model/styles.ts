import { parseJson } from '../../core/json/syntax.js'
import { Type } from '../../core/json/types.js'

/** OpenAPI's `style` and `explode`. The style `json` stands for a parameter whose `content` is JSON. */
export interface ParameterStyle {
  readonly style: string
  readonly explode: boolean
}

/** What a value starts with, and what parts its members: in one piece, and exploded. */
const MARKS: Readonly<Record<string, readonly [start: string, joined: string, exploded?: string]>> = {
  simple: ['', ',', ','],
  label: ['.', ',', '.'],
  matrix: [';', ',', ';'],
  form: ['', ','],
  spaceDelimited: ['', ' '],
  pipeDelimited: ['', '|'],
  tabDelimited: ['', '\t'],
}

/**
 * Takes apart the text of one parameter. Its members stay text, and what is not in the style stays as it is.
 *
 * @param types Those that the parameter's schema admits.
 * @param isHeader Whether there may be spaces around a comma.
 */
export function readStyled(
  sent: unknown,
  name: string,
  { style, explode }: ParameterStyle,
  types: number,
  isHeader: boolean,
): unknown {
  if (style === 'json') return typeof sent === 'string' ? fromJson(sent) : sent
  const [start = '', joined, exploded] = (Object.hasOwn(MARKS, style) && MARKS[style]) || []
  const separator = explode ? exploded : joined
  // A field that comes several times is one long list.
  const isRepeated = Array.isArray(sent) && sent.every((each) => typeof each === 'string')
  const whole = isRepeated && separator && !start && types & Type.array ? sent.join(separator) : sent
  if (typeof whole !== 'string' || !whole.startsWith(start)) return sent

  const unnamed = (part: string): string =>
    style === 'matrix' && `${part}=`.startsWith(`${name}=`) ? part.slice(name.length + 1) : part
  const text = whole.slice(start.length)
  if (!separator || text === '' || !(types & (Type.array | Type.object))) return unnamed(text)
  const parts = (explode ? text : unnamed(text))
    .split(separator)
    .map((part) => (isHeader ? part.trim() : part))
  if (types & Type.array) return parts.length > 1 || isRepeated ? parts.map(unnamed) : unnamed(text)
  const flat = explode ? parts.flatMap((part) => /^(.*?)=(.*)/s.exec(part)?.slice(1) ?? []) : parts
  if (flat.length % 2 > 0 || flat.length < parts.length * (explode ? 2 : 1)) return unnamed(text)
  return Object.fromEntries(flat.flatMap((key, index) => (index % 2 ? [] : [[key, flat[index + 1]]])))
}

/**
 * The items of a list in a query string, if some hold a comma. Many clients encode the commas between items too, so
 * `%2C` is part of an item only beside a bare one.
 */
export function itemsWithCommas(
  query: string,
  name: string,
  { style, explode }: ParameterStyle,
): string[] | undefined {
  if (style !== 'form' || explode || !/%2c/i.test(query)) return undefined
  const lists = query
    .split('&')
    .filter((field) => new URLSearchParams(field).has(name))
    .map((field) => field.slice(field.indexOf('=') + 1).split(','))
  if (lists.every(({ length }) => length === 1)) return undefined
  return lists.flat().map((item) => new URLSearchParams(`=${item}`).get('') ?? '')
}

/** The value that text spells as JSON, or else the text, for the schema to refuse. */
export function fromJson(text: string): unknown {
  const parsed = parseJson(text)
  return parsed.fault ? text : parsed.value
}
