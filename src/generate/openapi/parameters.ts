import { jsonEqual } from '../../core/json/equal.js'
import type { Medium } from '../../tools/openapi/media.js'
import { syntaxOf } from '../../tools/openapi/media-type.js'
import type { ParameterKind } from '../../tools/openapi/parameter-input.js'
import { type Serialisation, usualStyleIn } from '../../tools/openapi/parameter-model.js'
import { type Location, type Parameter, parametersOf } from '../../tools/openapi/parameters.js'
import type { Address, ApiObject, ApiReader } from '../../tools/openapi/reader.js'
import type { ParameterStyle } from '../../tools/openapi/style.js'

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
const LOCATIONS: readonly { location: Location; word: string; kind: ParameterKind }[] = [
  { location: 'query', word: 'query', kind: 'query' },
  { location: 'querystring', word: 'query', kind: 'query' },
  { location: 'path', word: 'path', kind: 'path' },
  { location: 'header', word: 'headers', kind: 'header' },
  { location: 'cookie', word: 'cookies', kind: 'cookie' },
  { location: 'formData', word: 'request', kind: 'query' },
]

/** The parameters of an operation and of its path item, by location. */
export function parameterSetsOf(
  reader: ApiReader,
  operation: ApiObject,
  item: ApiObject,
  stems: readonly string[],
): ParameterSet[] {
  const all = parametersOf(reader, [item, operation])
  return LOCATIONS.flatMap(({ location, word, kind }) => {
    const parameters = all.filter((parameter) => parameter.in === location)
    if (!parameters[0]) return []
    const isWhole = location === 'querystring'
    return {
      top: operation.top,
      pointer: pointerToSet(operation, location),
      names: stems.flatMap((stem) => [`${stem} ${word}`, `${stem} ${word} parameters`]),
      parameters,
      isWhole,
      serialisation: isWhole ? ofWholeQuery(parameters[0]) : serialisationOf(kind, parameters),
    }
  })
}

function serialisationOf(kind: ParameterKind, parameters: readonly Parameter[]): Serialisation {
  const unusual = parameters.filter(({ style }) => !jsonEqual(style, usualStyleIn(kind)))
  return withStyles(
    kind,
    unusual.map(({ name, style }) => [name, style]),
  )
}

/** How the fields of a form are written, or `undefined` for any other media type. */
export function formSerialisationOf({ type, encoding }: Medium): Serialisation | undefined {
  if (syntaxOf(type) !== 'form' && syntaxOf(type) !== 'multipart') return undefined
  return withStyles(
    'form',
    [...encoding].flatMap(([name, { style }]) => (style ? [[name, style]] : [])),
  )
}

function withStyles(kind: ParameterKind, styles: readonly [string, ParameterStyle][]): Serialisation {
  return styles.length > 0 ? { kind, styles: Object.fromEntries(styles) } : { kind }
}

function ofWholeQuery({ medium, style }: Parameter): Serialisation {
  if (!medium) return { kind: 'query' }
  return formSerialisationOf(medium) ?? { kind: style.style === 'json' ? 'json-query' : 'text-query' }
}

/** Where the object schema of an operation's parameters in one location is taken to stand. */
export function pointerToSet(operation: ApiObject, location: Location): string {
  return `${operation.pointer}/x-${location}-parameters`
}
