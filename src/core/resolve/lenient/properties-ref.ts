import type { Site } from '../../graph/site.js'
import { childAt, decodeFragment, encodeFragment, pointerStep, valueAt } from '../../json/pointer.js'
import { isObject, type JsonObject } from '../../json/types.js'
import { locate } from '../locate.js'
import { splitFragment } from '../uri.js'
import type { RepairRow, Revision } from './revision.js'

/** Each property becomes a reference of its own into the map, so that nothing further on needs to know of this. */
export const propertiesRef: RepairRow = {
  says: 'is taken from where its "$ref" leads',
  changesFor(keyword, value, revision) {
    if (keyword !== 'properties' || !isObject(value)) return false
    const { $ref, ...own } = value
    if (typeof $ref !== 'string') return false
    const start = $ref.includes('#') ? $ref : `${$ref}#`
    const followed = Object.keys(propertiesOf(revision.site, revision)).map((name) => [
      name,
      revision.part({ $ref: start + encodeFragment(pointerStep(name)).slice(1) }, '/properties'),
    ])
    return { properties: { ...Object.fromEntries(followed), ...own } }
  },
}

/** The `properties` of a site, or the map that stands in their place. */
export function propertiesOf(site: Site, { linker }: Revision): JsonObject {
  const written = Object(childAt(site.schema, 'properties'))
  // Foreseeing a repair must fetch nothing.
  if (typeof written.$ref !== 'string' || !linker.settings.lenient) return written
  const [address, fragment] = splitFragment(written.$ref)
  const find = (reference: string): unknown =>
    locate(linker.catalog, reference, site, '/properties/$ref').schema
  // A map is no schema, so `locate` sees the whole reference only to refuse it.
  return Object(valueAt(find(address), decodeFragment(fragment)) ?? find(written.$ref))
}
