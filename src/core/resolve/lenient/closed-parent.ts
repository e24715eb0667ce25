import { Site } from '../../graph/site.js'
import { childAt } from '../../json/pointer.js'
import { isObject, type JsonObject } from '../../json/types.js'
import type { Mending, RepairRow } from './mending.js'
import { propertiesOf } from './properties-ref.js'

/**
 * The child is closed over all the keys, and extends open twins of its parents. A parent that is used alone stays
 * closed over its own.
 */
export const closedParent: RepairRow = {
  says: 'is closed over the keys of all its parts together',
  mend(keyword, value, mending) {
    if (keyword !== 'allOf' || !Array.isArray(value)) return false
    const { site, schema } = mending
    const groups = [[site], ...value.map((branch) => lineageOf(mending.siteOf(branch), mending))]
    const namesIn = (sites: Site[]): Set<string> =>
      new Set(sites.flatMap((each) => Object.keys(propertiesOf(each, mending))))
    const all = groups.flat()
    const names = namesIn(all)
    if (!groups.some((group) => group.some(isClosed) && namesIn(group).size < names.size)) return false

    const patterns = all.flatMap((each) => Object.keys(childAt(each.schema, 'patternProperties') ?? {}))
    const declaring = (keys: Iterable<string>, own: unknown): JsonObject => ({
      ...Object.fromEntries([...keys].map((key) => [key, mending.part({}, '/allOf')])),
      ...Object(own),
    })
    return {
      allOf: openAll(value, mending),
      properties: declaring(names, schema.properties),
      patternProperties: patterns.length > 0 ? declaring(patterns, schema.patternProperties) : undefined,
      additionalProperties: false,
    }
  },
}

function isClosed({ schema }: Site): boolean {
  return childAt(schema, 'additionalProperties') === false
}

/** A schema and all that it extends. */
export function lineageOf(start: Site | undefined, mending: Mending): Site[] {
  const sites = new Set([start])
  for (const site of sites) {
    sites.add(targetOf(site, mending))
    for (const branch of [childAt(site?.schema, 'allOf')].flat()) sites.add(mending.siteOf(branch))
  }
  return [...sites].filter((site) => site !== undefined)
}

function targetOf(site: Site | undefined, mending: Mending): Site | undefined {
  const reference = childAt(site?.schema, '$ref')
  return typeof reference === 'string' && !site?.model ? mending.locate(reference, site) : undefined
}

function openAll(branches: unknown[], mending: Mending): unknown[] {
  return branches.map((branch) => opened(mending.siteOf(branch), mending)?.schema ?? branch)
}

/** The twin of a schema that is closed, or that extends one that is. Any other needs none. */
function opened(site: Site | undefined, mending: Mending): Site | undefined {
  if (!site || site.twin || !isObject(site.schema) || !lineageOf(site, mending).some(isClosed))
    return site?.twin
  const schema: Record<string, unknown> = { ...site.schema }
  if (isClosed(site)) delete schema.additionalProperties
  const isRoot = site === site.resource.root
  const twin = new Site(schema, site.resource, isRoot ? site : site.parent, isRoot ? '' : site.step)
  site.twin = twin
  twin.original = site
  twin.dialect = site.dialect
  twin.metaCheck = 'with-parent'
  mending.linker.catalog.indexer.register(schema, twin)
  twin.target = opened(targetOf(site, mending), mending)
  if (Array.isArray(schema.allOf)) schema.allOf = openAll(schema.allOf, mending)
  return twin
}
