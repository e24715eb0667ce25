import { Site } from '../../graph/site.js'
import { childAt } from '../../json/pointer.js'
import { isObject, type JsonObject } from '../../json/types.js'
import { lineageOf, targetOf } from './lineage.js'
import { propertiesOf } from './properties-ref.js'
import type { RepairRow, Revision } from './revision.js'

/**
 * The child is closed over all the keys, and extends open twins of its parents. A parent that is used alone stays
 * closed over its own.
 */
export const closedParent: RepairRow = {
  says: 'is closed over the keys of all its parts together',
  changesFor(keyword, value, revision) {
    if (keyword !== 'allOf' || !Array.isArray(value)) return false
    const { site, schema } = revision
    const groups = [[site], ...value.map((branch) => lineageOf(revision.siteOf(branch), revision))]
    const namesIn = (sites: Site[]): Set<string> =>
      new Set(sites.flatMap((each) => Object.keys(propertiesOf(each, revision))))
    const all = groups.flat()
    const names = namesIn(all)
    if (!groups.some((group) => group.some(isClosed) && namesIn(group).size < names.size)) return false

    const patterns = all.flatMap((each) => Object.keys(childAt(each.schema, 'patternProperties') ?? {}))
    const declaring = (keys: Iterable<string>, own: unknown): JsonObject => ({
      ...Object.fromEntries([...keys].map((key) => [key, revision.part({}, '/allOf')])),
      ...Object(own),
    })
    return {
      allOf: openAll(value, revision),
      properties: declaring(names, schema.properties),
      patternProperties: patterns.length > 0 ? declaring(patterns, schema.patternProperties) : undefined,
      additionalProperties: false,
    }
  },
}

function isClosed({ schema }: Site): boolean {
  return childAt(schema, 'additionalProperties') === false
}

function openAll(branches: unknown[], revision: Revision): unknown[] {
  return branches.map((branch) => opened(revision.siteOf(branch), revision)?.schema ?? branch)
}

/** The twin of a schema that is closed, or that extends one that is. Any other needs none. */
function opened(site: Site | undefined, revision: Revision): Site | undefined {
  if (!site || site.twin || !isObject(site.schema) || !lineageOf(site, revision).some(isClosed))
    return site?.twin
  const schema: Record<string, unknown> = { ...site.schema }
  if (isClosed(site)) delete schema.additionalProperties
  const isRoot = site === site.resource.root
  const twin = new Site(schema, site.resource, isRoot ? site : site.parent, isRoot ? '' : site.step)
  site.twin = twin
  twin.original = site
  twin.dialect = site.dialect
  twin.metaCheck = 'with-parent'
  revision.linker.catalog.indexer.register(schema, twin)
  twin.target = opened(targetOf(site, revision), revision)
  if (Array.isArray(schema.allOf)) schema.allOf = openAll(schema.allOf, revision)
  return twin
}
