import { jsonEqual } from '../../core/json/equal.js'
import type { ParameterKind, Serialisation } from '../../tools/model/parameters.js'
import { syntaxOf } from '../../tools/openapi/media-type.js'
import { type Location, type Parameter, parametersOf } from '../../tools/openapi/parameters.js'
import type { Address, ApiReader, Part } from '../../tools/openapi/reader.js'
import { type ParameterStyle, styleFrom } from '../../tools/openapi/style.js'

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
  { location: 'formData', word: 'request', kind: 'query' },
]

/** The parameters of an operation and of its path item, by location. */
export function parameterSetsOf(
  reader: ApiReader,
  operation: Part,
  item: Part,
  stems: readonly string[],
): ParameterSet[] {
  const all = parametersOf(reader, [item, operation])
  return LOCATIONS.flatMap(({ location, word, kind }) => {
    const parameters = all.filter((parameter) => parameter.in === location)
    if (!parameters[0]) return []
    const isWhole = location === 'querystring'
    return {
      top: operation.top,
      pointer: `${operation.pointer}/x-${location}-parameters`,
      names: stems.flatMap((stem) => [`${stem} ${word}`, `${stem} ${word} parameters`]),
      parameters,
      isWhole,
      serialisation: isWhole
        ? ofWholeQuery(parameters[0])
        : serialisationOf(
            kind,
            parameters.map(({ name, style }) => [name, style]),
          ),
    }
  })
}

function serialisationOf(
  kind: ParameterKind,
  all: readonly [string, ParameterStyle | undefined][],
): Serialisation {
  const usual = styleFrom({}, kind === 'query' ? 'form' : 'simple')
  const unusual = all.flatMap(([name, style]) => (style && !jsonEqual(style, usual) ? [[name, style]] : []))
  return unusual.length > 0 ? { kind, styles: Object.fromEntries(unusual) } : { kind }
}

function ofWholeQuery({ medium }: Parameter): Serialisation {
  const syntax = medium ? syntaxOf(medium.type) : 'form'
  if (syntax !== 'form') return { kind: syntax === 'json' ? 'json-query' : 'text-query' }
  return serialisationOf(
    'query',
    [...(medium?.encoding ?? [])].map(([name, { style }]) => [name, style]),
  )
}
