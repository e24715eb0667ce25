// What the `cast` of a model of parameters may be given: a URL, a query string, headers, cookies or a plain object.
import { tagOf } from '../../core/json/file.js'
import { childAt } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import type { Decoded } from '../cast/decoding.js'
import { isRecord, withFields } from '../cast/form.js'
import { type Carrier, COOKIE, decodeTolerantly, HEADER, PLAIN, TOLERANT_FORM } from './fields/carriers.js'
import { readJson, Unreadable } from './fields/fault.js'
import type { Field } from './fields/field.js'
import { type Sent, splitCookies, splitForm } from './fields/sent.js'

/**
 * Where the fields of a model travel. A `form` is a body, or a query string that is written like one. The last two are
 * a query string that is one value, as OpenAPI 3.2 allows.
 */
export type ParameterKind = 'query' | 'path' | 'header' | 'cookie' | 'form' | 'json-query' | 'text-query'

/** The fields that some input holds, and how their text is escaped, or `undefined` if it holds none. */
export function fieldsIn(
  input: unknown,
  kind: ParameterKind,
  fields: readonly Field[],
): { sent: Sent; carrier: Carrier } | undefined {
  const query = kind === 'query' || kind === 'form' ? queryOf(input, URL_OF_FIELDS) : undefined
  if (query !== undefined) return { sent: splitForm(query), carrier: TOLERANT_FORM }
  const given = withFields(input)
  const cookies = tagOf(input) === 'Headers' ? (childAt(given, 'cookie') ?? '') : input
  if (kind === 'cookie' && typeof cookies === 'string')
    return { sent: splitCookies(cookies, fields), carrier: COOKIE }
  if (!isRecord(given)) return undefined
  if (kind !== 'header') return { sent: new Map(Object.entries(given)), carrier: PLAIN }
  const spellings = new Map(fields.map(({ name }) => [name.toLowerCase(), name]))
  const headers = Object.entries(given).map(
    ([key, value]) => [spellings.get(key.toLowerCase()) ?? key, value] as const,
  )
  return { sent: new Map(headers), carrier: HEADER }
}

/** The value of a query string that is one parameter. */
export function wholeQueryOf(input: unknown, kind: 'json-query' | 'text-query'): Decoded {
  const query = queryOf(input, URL_OF_TEXT)
  if (query === undefined) return { value: input, unreadable: [] }
  const text = decodeTolerantly(query)
  try {
    return { value: kind === 'json-query' ? readJson(text) : text, unreadable: [] }
  } catch (error) {
    if (error instanceof Unreadable) return { value: text, unreadable: [error.at('')] }
    throw error
  }
}

/** What tells a URL from a query string that is any text. */
const URL_OF_TEXT = /^(?:[a-z][\w+.-]*:\/)?\//i

/** Where the query string has fields, a `?` before the first of them also does. */
const URL_OF_FIELDS = /^(?:(?:[a-z][\w+.-]*:\/)?\/|[^=&?]+\?)/i

/** The query of a URL or of a request's target, or a string that is one, without its `?`. */
function queryOf(input: unknown, url: RegExp): string | undefined {
  const text = isObject(input) && tagOf(input) === 'URL' ? input.search : input
  if (typeof text !== 'string') return undefined
  return url.test(text) ? (/^[^?#]*\?([^#]*)/.exec(text)?.[1] ?? '') : text.replace(/^\?/, '')
}
