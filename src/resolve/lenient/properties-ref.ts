import type { Site } from '../../graph/site.js'
import { childAt, encodeFragment, pointerStep } from '../../json/pointer.js'
import { isObject, type JsonObject } from '../../json/types.js'
import { peek } from '../locate.js'
import type { Mending, RepairRow } from './mending.js'

/** Each property becomes a reference of its own into the map, so that nothing further on needs to know of this. */
export const propertiesRef: RepairRow = {
  says: 'is taken from where its "$ref" leads',
  mend(keyword, value, mending) {
    if (keyword !== 'properties' || !isObject(value)) return false
    const { $ref, ...own } = value
    if (typeof $ref !== 'string') return false
    const start = $ref.includes('#') ? $ref : `${$ref}#`
    const followed = Object.keys(propertiesOf(mending.site, mending)).map((name) => [
      name,
      mending.part({ $ref: start + encodeFragment(pointerStep(name)).slice(1) }, '/properties'),
    ])
    return { properties: { ...Object.fromEntries(followed), ...own } }
  },
}

/** The `properties` of a site, or the map that stands in their place. */
export function propertiesOf(site: Site, { linker }: Mending): JsonObject {
  const written = childAt(site.schema, 'properties')
  const reference = childAt(written, '$ref')
  const map =
    typeof reference === 'string' ? peek(linker.catalog, reference, site, '/properties/$ref') : written
  return isObject(map) ? map : {}
}
