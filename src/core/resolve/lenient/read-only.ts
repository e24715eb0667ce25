// A base marks a property as `readOnly`, but one of its children is of no use in a request without that property.
import type { Site } from '../../graph/site.js'
import { childAt } from '../../json/pointer.js'
import { lineageOf, targetOf, unlessBroken } from './lineage.js'
import { propertiesOf } from './properties-ref.js'
import type { RepairRow, Revision } from './revision.js'

/** The names of the properties of a schema that extends others through `allOf`. */
interface Child {
  /** Those that it requires, and that a base marks as `readOnly`. */
  readonly requiredReadOnly: readonly string[]
  /** Those that it declares, and no base does. */
  readonly added: readonly string[]
  /** Those that it declares with no `readOnly`. */
  readonly unmarked: readonly string[]
}

/**
 * A base marks its `id` as `readOnly`, since the server makes it up. A child that adds no property and requires the `id`
 * is a link to something stored, and a request that left the `id` out would link to nothing.
 */
export const linkKey: RepairRow = /* @__PURE__ */ makingWritable(
  'makes a link, whose read-only keys a request may have',
  ({ requiredReadOnly, added }) => (added.length === 0 ? requiredReadOnly : []),
)

/** A child that requires a property and declares it again, with no `readOnly`, means to override its base. */
export const readOnlyOverride: RepairRow = /* @__PURE__ */ makingWritable(
  'overrides a read-only property, which a request may then have',
  ({ requiredReadOnly, unmarked }) => requiredReadOnly.filter((name) => unmarked.includes(name)),
)

function makingWritable(says: string, namesIn: (child: Child) => readonly string[]): RepairRow {
  return {
    says,
    changesFor(keyword, _value, revision) {
      const child = keyword === 'allOf' && unlessBroken(() => childOf(revision))
      const known = revision.writable ?? []
      const names = child ? namesIn(child).filter((name) => !known.includes(name)) : []
      if (names.length === 0) return false
      revision.writable = [...known, ...names]
      return {}
    },
  }
}

function childOf(revision: Revision): Child | undefined {
  const lineage = lineageOf(revision.site, revision)
  const bases = lineage.flatMap((site) => lineageOf(targetOf(site, revision), revision))
  const ownParts = lineage.filter((site) => !bases.includes(site))
  const required = ownParts.flatMap(requiredBy)
  if (required.length === 0) return undefined

  const inherited = bases.flatMap((site) => Object.entries(propertiesOf(site, revision)))
  const own = ownParts.flatMap((site) => Object.entries(propertiesOf(site, revision)))
  const namesOf = (properties: [string, unknown][]): string[] => properties.map(([name]) => name)
  const requiredReadOnly = namesOf(
    inherited.filter(([name, schema]) => required.includes(name) && isReadOnly(schema, revision)),
  )
  if (requiredReadOnly.length === 0) return undefined
  return {
    requiredReadOnly,
    added: namesOf(own).filter((name) => !namesOf(inherited).includes(name)),
    unmarked: namesOf(own.filter(([, schema]) => !isReadOnly(schema, revision))),
  }
}

function isReadOnly(schema: unknown, revision: Revision): boolean {
  return lineageOf(revision.siteOf(schema), revision).some(
    (site) => childAt(site.schema, 'readOnly') === true,
  )
}

function requiredBy({ schema }: Site): unknown[] {
  const required = childAt(schema, 'required')
  return Array.isArray(required) ? required : []
}
