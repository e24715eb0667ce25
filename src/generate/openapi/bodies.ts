import { jsonEqual } from '../../core/json/equal.js'
import { isObject } from '../../core/json/types.js'
import type { Direction } from '../../core/resolve/variants.js'
import { mediumOf } from '../../tools/openapi/media.js'
import type { Serialisation } from '../../tools/openapi/parameter-model.js'
import type { Address, ApiObject, ApiReader } from '../../tools/openapi/reader.js'
import { formSerialisationOf } from './parameters.js'

/** The schema of a request or response body, or of each item of one that is a stream. */
export interface FoundBody extends Address {
  /** A media type among the components may travel either way. */
  readonly direction: Direction | undefined
  /** Words to name it by, the shortest first. */
  readonly names: readonly string[]
  /** Whether it is only a reference, and so needs no model of its own. */
  readonly isReference: boolean
  /** Whether it is named only from what the others leave. */
  readonly isExtra: boolean
  /** The body of another media type, if that has an equal schema and a better claim to a name. */
  readonly equalTo: FoundBody | undefined
  /** Whether it has the best claim to a name that another media type, such as a range, wants as well. */
  readonly isContested: boolean
  /** Set for a form. */
  readonly serialisation: Serialisation | undefined
}

/**
 * The schemas of a body, one for each media type.
 *
 * @param stems What to call it, without the closing "request" or "response".
 */
export function bodiesIn(
  reader: ApiReader,
  holder: ApiObject,
  direction: Direction | undefined,
  stems: readonly string[],
): FoundBody[] {
  // Swagger has the schema on the holder, and OpenAPI one for each media type.
  const written = [holder, ...reader.at(holder, 'content')]
  const referred = written.flatMap((medium) =>
    medium === holder || medium.value.schema || !medium.value.$ref
      ? []
      : reader.resolved({ ...medium, isBorrowed: true }),
  )
  return (['schema', 'itemSchema'] as const).flatMap((keyword) => {
    const media = [...written, ...referred].filter(({ value }) => isObject(value[keyword]))
    const main = mainOf(media.filter((medium) => written.includes(medium))) ?? mainOf(media)
    const bodies = new Map<ApiObject, FoundBody>()
    for (const medium of new Set(main && [main, ...media])) {
      const schema = medium.value[keyword]
      const qualifiers = medium === main ? [''] : [subtypeOf(medium), medium.key]
      const names = stems.flatMap((stem) =>
        qualifiers.flatMap((each) => namesOf(`${stem} ${each}`, direction)),
      )
      bodies.set(medium, {
        top: medium.top,
        pointer: `${medium.pointer}/${keyword}`,
        direction,
        names: keyword === 'schema' ? names : names.map((name) => `${name} item`),
        isReference: isObject(schema) && '$ref' in schema && Object.keys(schema).length === 1,
        isExtra: medium.isBorrowed || keyword === 'itemSchema',
        equalTo: [...bodies].find(
          ([{ top, value }]) => top === medium.top && jsonEqual(value[keyword], schema),
        )?.[1],
        isContested:
          medium === main && media.some((other) => other !== main && !/[\p{L}\d]/u.test(subtypeOf(other))),
        serialisation: keyword === 'schema' ? formSerialisationOf(mediumOf(reader, medium)) : undefined,
      })
    }
    return media.flatMap((medium) => bodies.get(medium) ?? [])
  })
}

/** The media type that gets the plain name. */
function mainOf(media: readonly ApiObject[]): ApiObject | undefined {
  return media.find(({ key }) => /[/+]json\b/.test(key)) ?? media[0]
}

function subtypeOf({ key }: ApiObject): string {
  return key.replace(/^.*\/(?:x-(?:www-)?)?|;.*/g, '')
}

function namesOf(stem: string, direction: Direction | undefined): string[] {
  if (!direction) return [stem, `${stem} media type`]
  const name = stem.replace(new RegExp(`${direction}(?: ?body)?\\W*$`, 'i'), '')
  return [`${name} ${direction}`, `${name} ${direction} body`]
}
