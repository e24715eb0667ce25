import type { JsonObject } from '../../core/json/types.js'
import { type Medium, mediaIn, schemaUnder, type WrittenSchema } from './media.js'
import { syntaxOf } from './media-type.js'
import type { ApiObject, ApiReader } from './reader.js'
import { type ParameterStyle, styleFrom, swaggerStyleFrom } from './style.js'

/** The locations of a parameter, each with the style that it has unless it names another. The last two are Swagger's. */
const USUAL_STYLES = {
  path: 'simple',
  query: 'form',
  querystring: 'form',
  header: 'simple',
  cookie: 'form',
  formData: 'form',
  body: 'json',
} as const

export type Location = keyof typeof USUAL_STYLES

/** One parameter, or one header of a response, whichever version of OpenAPI describes it. */
export interface Parameter {
  readonly name: string
  readonly in: Location
  readonly isRequired: boolean
  /** Its own, that of its `content`, or else `{}`. */
  readonly schema: WrittenSchema
  readonly style: ParameterStyle
  /** Set if it has `content`. */
  readonly medium: Medium | undefined
  /** Where it is written. */
  readonly part: ApiObject
}

/** OpenAPI 3 describes these headers in other ways, and has parameters of their names ignored. */
const RESERVED_HEADERS = ['accept', 'content-type', 'authorization']

/** The fields of a Swagger parameter that are not keywords of a schema. */
const SWAGGER_FIELDS = ['name', 'in', 'required', 'collectionFormat', 'allowEmptyValue']

/** The parameters of some path items and then of their operation. A later one replaces an earlier one of its name. */
export function parametersOf(reader: ApiReader, owners: readonly ApiObject[]): Parameter[] {
  const parameters = new Map<string, Parameter>()
  for (const written of owners.flatMap((owner) => reader.at({ ...owner, isBorrowed: true }, 'parameters'))) {
    const part = reader.target(written)
    if (!part) continue
    const location = part.value.in
    const name = nameOf(part)
    if (!isLocation(location))
      reader.note(part, 'A parameter needs "in", with a location such as "query", "path" or "header".')
    else if (!name) reader.note(part, 'A parameter needs a "name".')
    else if (location !== 'header' || reader.isSwagger || !RESERVED_HEADERS.includes(name.toLowerCase()))
      parameters.set(identityOf(location, name), parameterOf(reader, part, name, location))
  }
  return [...parameters.values()]
}

/** The headers of a response. Its `content` describes `Content-Type`. */
export function headersOf(reader: ApiReader, response: ApiObject): Parameter[] {
  return reader.named(response, 'headers').flatMap((written) => {
    const part = written.key.toLowerCase() === 'content-type' ? undefined : reader.target(written)
    return part ? parameterOf(reader, part, written.key, 'header') : []
  })
}

/** What two parameters have in common if they are the same one. */
export function identityOf(location: Location, name: string): string {
  if (location === 'body' || location === 'querystring') return location
  return `${location} ${location === 'header' ? name.toLowerCase() : name}`
}

function isLocation(location: unknown): location is Location {
  return typeof location === 'string' && Object.hasOwn(USUAL_STYLES, location)
}

/** YAML reads a name such as `2020` as a number. */
function nameOf({ value: { name } }: ApiObject): string {
  return typeof name === 'string' || typeof name === 'number' ? String(name) : ''
}

function parameterOf(reader: ApiReader, part: ApiObject, name: string, location: Location): Parameter {
  const { top, pointer, value } = part
  const medium = mediaIn(reader, part).at(-1)
  const isMixed = reader.isSwagger && location !== 'body'
  const isRequired = value.required === true || location === 'path'
  const mayBeEmpty = value.allowEmptyValue === true && !isRequired && USUAL_STYLES[location] === 'form'
  const style = styleOf(reader, value, medium, USUAL_STYLES[location])
  const schema = medium ? medium.schema : schemaUnder(part, 'schema')
  return {
    name,
    in: location,
    isRequired,
    schema: schema ?? { top, pointer, value: isMixed ? swaggerSchema(value) : {} },
    style: mayBeEmpty ? { ...style, allowEmptyValue: true } : style,
    medium,
    part,
  }
}

function styleOf(
  reader: ApiReader,
  written: JsonObject,
  medium: Medium | undefined,
  usual: string,
): ParameterStyle {
  if (medium) return { style: syntaxOf(medium.type) === 'json' ? 'json' : 'text', explode: false }
  return reader.isSwagger ? swaggerStyleFrom(written, usual) : styleFrom(written, usual)
}

function swaggerSchema(parameter: JsonObject): JsonObject {
  const schema = Object.fromEntries(
    Object.entries(parameter).filter(([key]) => !SWAGGER_FIELDS.includes(key)),
  )
  return withFileAsBinary(schema)
}

/** Swagger has a `type` of its own for an upload or a download. */
export function withFileAsBinary(schema: JsonObject): JsonObject {
  return schema.type === 'file' ? { ...schema, type: 'string', format: 'binary' } : schema
}
