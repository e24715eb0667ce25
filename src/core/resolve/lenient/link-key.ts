import type { Site } from '../../graph/site.js'
import { childAt } from '../../json/pointer.js'
import { lineageOf, targetOf, unlessBroken } from './lineage.js'
import { propertiesOf } from './properties-ref.js'
import type { RepairRow, Revision } from './revision.js'

/**
 * A base marks its `id` as `readOnly`, since the server makes it up. A child that adds no property and requires the `id`
 * is a link to something stored, and a request that left the `id` out would link to nothing.
 */
export const linkKey: RepairRow = {
  says: 'makes a link, whose read-only keys a request may have',
  changesFor(keyword, _value, revision) {
    if (keyword !== 'allOf') return false
    const keys = unlessBroken(() => linkKeysOf(revision)) ?? []
    if (keys.length === 0) return false
    revision.linkKeys = keys
    return {}
  },
}

function linkKeysOf(revision: Revision): string[] {
  const lineage = lineageOf(revision.site, revision)
  const bases = lineage.flatMap((site) => lineageOf(targetOf(site, revision), revision))
  const ownParts = lineage.filter((site) => !bases.includes(site))
  const required = ownParts.flatMap(requiredBy)
  if (required.length === 0) return []

  const inherited = bases.flatMap((base) => Object.entries(propertiesOf(base, revision)))
  const isInherited = (name: string): boolean => inherited.some(([other]) => other === name)
  if (!ownParts.every((part) => Object.keys(propertiesOf(part, revision)).every(isInherited))) return []

  const isReadOnly = (schema: unknown): boolean =>
    lineageOf(revision.siteOf(schema), revision).some((site) => childAt(site.schema, 'readOnly') === true)
  return inherited
    .filter(([name, schema]) => required.includes(name) && isReadOnly(schema))
    .map(([name]) => name)
}

function requiredBy({ schema }: Site): unknown[] {
  const required = childAt(schema, 'required')
  return Array.isArray(required) ? required : []
}
