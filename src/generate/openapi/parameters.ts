import { SchemaError } from '../../core/errors/schema-error.js'
import { childAt } from '../../core/json/pointer.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import type { ParameterKind, Serialisation } from '../../tools/model/parameters.js'
import type { Address, ApiReader, Part } from './api-reader.js'

/** One parameter, whichever version of OpenAPI describes it. */
export interface Parameter {
  readonly name: string
  readonly isRequired: boolean
  readonly schema: unknown
  /** Where the schema is written. Swagger mixes its keywords with the parameter's own. */
  readonly address: Address
  /** What the parameter says about itself, as keywords of a schema. */
  readonly annotations: JsonObject
}

/** The parameters that an operation takes in one location. */
export interface ParameterSet extends Address {
  /** Words to name it by, the shortest first. */
  readonly names: readonly string[]
  readonly parameters: readonly Parameter[]
  /** Whether its one parameter stands for the whole query string. */
  readonly isWhole: boolean
  readonly serialisation: Serialisation
}

/** The locations that get a model, with the word that its name ends in. */
const LOCATIONS: readonly { location: string; word: string; kind: ParameterKind }[] = [
  { location: 'query', word: 'query', kind: 'query' },
  { location: 'querystring', word: 'query', kind: 'query' },
  { location: 'path', word: 'path', kind: 'path' },
  { location: 'header', word: 'headers', kind: 'header' },
  { location: 'formData', word: 'request', kind: 'query' },
]

/** OpenAPI 3 describes these headers in other ways, and has parameters of their names ignored. */
const RESERVED_HEADERS = /^(?:accept|content-type|authorization)$/i

/** The fields of a Swagger parameter that are not keywords of a schema. */
const SWAGGER_FIELDS = ['name', 'in', 'required', 'collectionFormat', 'allowEmptyValue']

/** Swagger's `collectionFormat` as a style. */
const DELIMITED = new Map<unknown, string>([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
])

/** The parameters of an operation and of its path item, by location. */
export function parameterSetsOf(
  reader: ApiReader,
  operation: Part,
  item: Part,
  stems: readonly string[],
): ParameterSet[] {
  const all = [item, operation].flatMap((owner) =>
    reader.referable({ ...owner, isBorrowed: true }, 'parameters'),
  )
  for (const part of all.filter(({ value }) => value.$ref === undefined)) {
    const reason = flawOf(part)
    const place = { document: part.top.document, pointer: part.pointer }
    if (reason) reader.lesserFaults.push(new SchemaError('invalid-schema', place, reason))
  }
  return LOCATIONS.flatMap(({ location, word, kind }) => {
    // The operation's own come later, and so replace those of the path item.
    const byName = new Map<string, Part>()
    for (const part of all) {
      const name = nameOf(part)
      const isIgnored = kind === 'header' && !reader.isSwagger && RESERVED_HEADERS.test(name)
      if (part.value.in === location && name && !isIgnored)
        byName.set(kind === 'header' ? name.toLowerCase() : name, part)
    }
    const parts = [...byName.values()]
    if (!parts[0]) return []
    const isWhole = location === 'querystring'
    return {
      top: operation.top,
      pointer: `${operation.pointer}/x-${location}-parameters`,
      names: stems.flatMap((stem) => [`${stem} ${word}`, `${stem} ${word} parameters`]),
      parameters: parts.map((part) => parameterOf(reader, part)),
      isWhole,
      serialisation: isWhole
        ? ofWholeQuery(reader, parts[0])
        : serialisationOf(
            kind,
            parts.map((part) => [nameOf(part), styleFields(reader, part)]),
          ),
    }
  })
}

/** Why a parameter belongs to no model, unless that is because its location gets none. */
function flawOf(part: Part): string | undefined {
  const known = [...LOCATIONS.map(({ location }) => location), 'cookie', 'body']
  if (!known.some((location) => location === part.value.in))
    return 'A parameter needs "in", with a location such as "query", "path" or "header".'
  return nameOf(part) ? undefined : 'A parameter needs a "name".'
}

/** YAML reads a name such as `2020` as a number. */
function nameOf({ value: { name } }: Part): string {
  return typeof name === 'string' || typeof name === 'number' ? String(name) : ''
}

function mediumOf(reader: ApiReader, parameter: Part): Part | undefined {
  return reader.referable(parameter, 'content').at(-1)
}

function parameterOf(reader: ApiReader, part: Part): Parameter {
  const { description, deprecated, required } = part.value
  const { top, pointer, value } = mediumOf(reader, part) ?? part
  const isMixed = value === part.value && value.schema === undefined
  return {
    name: nameOf(part),
    isRequired: required === true || part.value.in === 'path',
    schema: isMixed ? (reader.isSwagger ? swaggerSchema(value) : {}) : (value.schema ?? {}),
    address: { top, pointer: isMixed ? pointer : `${pointer}/schema` },
    annotations: {
      ...(typeof description === 'string' && { description }),
      ...(deprecated === true && { deprecated }),
    },
  }
}

function swaggerSchema(parameter: JsonObject): JsonObject {
  const schema = Object.fromEntries(
    Object.entries(parameter).filter(([key]) => !SWAGGER_FIELDS.includes(key)),
  )
  return schema.type === 'file' ? { ...schema, type: 'string', format: 'binary' } : schema
}

/** The `style` and `explode` of a parameter, as far as it gives them. */
function styleFields(reader: ApiReader, part: Part): unknown {
  const { type, collectionFormat } = part.value
  if (reader.isSwagger && type === 'array')
    return { style: DELIMITED.get(collectionFormat), explode: collectionFormat === 'multi' }
  return isJson(mediumOf(reader, part)?.key) ? { style: 'json' } : part.value
}

function serialisationOf(kind: ParameterKind, fields: readonly [string, unknown][]): Serialisation {
  const usual = kind === 'query' ? 'form' : 'simple'
  const styles = Object.fromEntries(
    fields.flatMap(([name, each]) => {
      const [written, flag] = [childAt(each, 'style'), childAt(each, 'explode')]
      const style = typeof written === 'string' ? written : usual
      const explode = typeof flag === 'boolean' ? flag : style === 'form'
      return style === usual && explode === (usual === 'form') ? [] : [[name, { style, explode }]]
    }),
  )
  return Object.keys(styles).length > 0 ? { kind, styles } : { kind }
}

function ofWholeQuery(reader: ApiReader, parameter: Part): Serialisation {
  const medium = mediumOf(reader, parameter)
  if (medium && !medium.key.includes('form-urlencoded'))
    return { kind: isJson(medium.key) ? 'json-query' : 'text-query' }
  const encoding = medium?.value.encoding
  return serialisationOf('query', isObject(encoding) ? Object.entries(encoding) : [])
}

function isJson(mediaType = ''): boolean {
  return /[/+]json\b/.test(mediaType)
}
