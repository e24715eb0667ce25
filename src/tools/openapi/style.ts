import { isObject, type JsonObject } from '../../core/json/types.js'

/** How a value is written as text. Generated code holds these, so they are plain data. */
export interface ParameterStyle {
  /** One of OpenAPI's, or Swagger's `tabDelimited`. The styles `json` and `text` stand for a `content`. */
  readonly style: string
  /** With `json`: whether each item of a list is a field of its own. */
  readonly explode: boolean
  /** How the items are written, where Swagger has a list of lists. */
  readonly items?: ParameterStyle
  /** Whether an empty value means that the parameter is not used. */
  readonly allowEmptyValue?: boolean
}

/** Swagger's `collectionFormat` as a style. The others have the commas of the usual one. */
const DELIMITED = new Map<unknown, string>([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
])

/** The style that an OpenAPI 3 parameter, header or encoding gives, with what it leaves out filled in. */
export function styleFrom({ style: written, explode }: JsonObject, usual: string): ParameterStyle {
  const style = typeof written === 'string' ? written : usual
  return { style, explode: typeof explode === 'boolean' ? explode : style === 'form' || style === 'cookie' }
}

/** The same for a parameter, a header or the items of one in Swagger. */
export function swaggerStyleFrom(
  { type, collectionFormat, items }: JsonObject,
  usual: string,
): ParameterStyle {
  if (type !== 'array') return styleFrom({}, usual)
  return {
    style: DELIMITED.get(collectionFormat) ?? usual,
    explode: collectionFormat === 'multi',
    ...(isObject(items) && items.type === 'array' && { items: swaggerStyleFrom(items, 'simple') }),
  }
}
