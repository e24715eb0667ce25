import { isObject } from '../../core/json/types.js'
import { type MediaType, parseMediaType, syntaxOf } from './media-type.js'
import type { Address, ApiObject, ApiReader } from './reader.js'
import { type ParameterStyle, styleFrom } from './style.js'

/** A schema, and where it stands. One that Swagger mixes with other fields, or spreads over several, is put together. */
export interface WrittenSchema extends Address {
  readonly value: unknown
}

/** What a body or a parameter holds in one media type, or in a range of them. */
export interface Medium {
  /** The media type, as the document spells it. */
  readonly name: string
  readonly type: MediaType
  readonly schema: WrittenSchema | undefined
  /** For each item of a stream. */
  readonly itemSchema?: WrittenSchema | undefined
  /** For the fields of a form, by name. */
  readonly encoding: ReadonlyMap<string, Encoding>
}

/** How one field of a form is written. With neither member, that follows from its schema. */
export interface Encoding {
  readonly style?: ParameterStyle | undefined
  /** The media types that a part may have. */
  readonly contentTypes?: readonly MediaType[]
}

/** The media under the `content` of a request body, a response, a parameter or a header. */
export function mediaIn(reader: ApiReader, holder: ApiObject): Medium[] {
  return reader.named(holder, 'content').flatMap((written) => {
    const medium = written.value.schema === undefined ? reader.target(written) : written
    return medium ? mediumOf(reader, medium) : []
  })
}

/** A Media Type Object that is no reference. */
export function mediumOf(reader: ApiReader, part: ApiObject): Medium {
  return {
    name: part.key,
    type: parseMediaType(part.key),
    schema: schemaUnder(part, 'schema'),
    itemSchema: schemaUnder(part, 'itemSchema'),
    encoding: new Map(reader.named(part, 'encoding').map((each) => [each.key, encodingOf(each)])),
  }
}

export function schemaUnder({ top, pointer, value }: ApiObject, keyword: string): WrittenSchema | undefined {
  const schema = value[keyword]
  const isSchema = isObject(schema) || typeof schema === 'boolean'
  return isSchema ? { top, pointer: `${pointer}/${keyword}`, value: schema } : undefined
}

function encodingOf({ value }: ApiObject): Encoding {
  const { style, explode, allowReserved, contentType } = value
  // Any one of these three has `contentType` ignored.
  if ((style ?? explode ?? allowReserved) !== undefined) return { style: styleFrom(value, 'form') }
  if (typeof contentType !== 'string') return {}
  const contentTypes = contentType.split(',').map(parseMediaType)
  const isJson = contentTypes.every((type) => syntaxOf(type) === 'json')
  return { contentTypes, style: isJson ? { style: 'json', explode: true } : undefined }
}
