import { isObject } from '../../core/json/types.js'
import { type Medium, mediaIn, schemaUnder, type WrittenSchema } from './media.js'
import { parseMediaType, syntaxOf } from './media-type.js'
import { headersOf, type Parameter, parametersOf, withFileAsBinary } from './parameters.js'
import type { ApiObject, ApiReader } from './reader.js'
import type { Route } from './routes.js'

/** What a request or a response holds, whichever version of OpenAPI describes it. */
export interface Message {
  /** Those of a request, without Swagger's `body` and `formData`, or the headers of a response. */
  readonly parameters: readonly Parameter[]
  /** The media types of its body. With none, it has no body that is described. */
  readonly media: readonly Medium[]
  readonly isBodyRequired: boolean
  /** The operation, or the response. */
  readonly part: ApiObject
}

const FORMS = ['application/x-www-form-urlencoded', 'multipart/form-data']

export function requestOf(reader: ApiReader, { operation, items }: Route): Message {
  const all = parametersOf(reader, [...items, operation])
  const parameters = all.filter((parameter) => parameter.in !== 'body' && parameter.in !== 'formData')
  if (reader.isSwagger) {
    const inBody = all.filter((parameter) => !parameters.includes(parameter))
    const isBodyRequired = inBody.some(({ isRequired }) => isRequired)
    return { parameters, media: swaggerMedia(reader, operation, inBody), isBodyRequired, part: operation }
  }
  const written = reader.child(operation, 'requestBody')
  const body = written && reader.target(written)
  const media = body ? mediaIn(reader, body) : []
  return { parameters, media, isBodyRequired: body?.value.required === true, part: operation }
}

/** By status, such as `200`, by range, such as `4XX`, and under `default`. */
export function responsesOf(reader: ApiReader, { operation }: Route): Map<string, Message> {
  const responses = new Map<string, Message>()
  for (const written of reader.at(operation, 'responses')) {
    const part = reader.target(written)
    if (!part) continue
    const media = reader.isSwagger ? swaggerResponseMedia(reader, operation, part) : mediaIn(reader, part)
    const key = written.key === 'default' ? written.key : written.key.toUpperCase()
    responses.set(key, { parameters: headersOf(reader, part), media, isBodyRequired: media.length > 0, part })
  }
  return responses
}

/** The response that describes a status: its own, or that of its range, or the default. */
export function responseFor<T>(responses: ReadonlyMap<string, T>, status: number | string): T | undefined {
  const code = String(status)
  return responses.get(code) ?? responses.get(`${code[0]}XX`) ?? responses.get('default')
}

function swaggerMedia(reader: ApiReader, operation: ApiObject, parameters: readonly Parameter[]): Medium[] {
  const consumed = listedTypes(reader, operation, 'consumes')
  const body = parameters.find((parameter) => parameter.in === 'body')
  if (body) return mediaFor(consumed.length > 0 ? consumed : ['application/json'], body.schema)
  if (parameters.length === 0) return []

  const required = parameters.filter(({ isRequired }) => isRequired).map(({ name }) => name)
  const properties = Object.fromEntries(parameters.map(({ name, schema }) => [name, schema.value]))
  const value = { type: 'object', ...(required.length > 0 && { required }), properties }
  const forms = consumed.filter((name) => ['form', 'multipart'].includes(syntaxOf(parseMediaType(name))))
  return mediaFor(
    forms.length > 0 ? forms : FORMS,
    { top: operation.top, pointer: `${operation.pointer}/parameters`, value },
    new Map(parameters.map(({ name, style }) => [name, { style }])),
  )
}

function swaggerResponseMedia(reader: ApiReader, operation: ApiObject, response: ApiObject): Medium[] {
  const schema = schemaUnder(response, 'schema')
  if (!schema) return []
  const produced = listedTypes(reader, operation, 'produces')
  const value = isObject(schema.value) ? withFileAsBinary(schema.value) : schema.value
  const usual = value === schema.value ? 'application/json' : '*/*'
  return mediaFor(produced.length > 0 ? produced : [usual], { ...schema, value })
}

function listedTypes({ root }: ApiReader, operation: ApiObject, keyword: 'consumes' | 'produces'): string[] {
  const list = operation.value[keyword] ?? root.value[keyword]
  return Array.isArray(list) ? list.filter((name) => typeof name === 'string') : []
}

function mediaFor(
  names: readonly string[],
  schema: WrittenSchema,
  encoding: Medium['encoding'] = new Map(),
): Medium[] {
  return names.map((name) => ({ name, type: parseMediaType(name), schema, encoding }))
}
