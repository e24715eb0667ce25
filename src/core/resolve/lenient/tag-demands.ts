import { INERT } from '../../dialects/inert.js'
import type { Site } from '../../graph/site.js'
import type { JsonObject } from '../../json/types.js'
import type { Mending } from './mending.js'
import {
  at,
  branchesOf,
  declaredTags,
  find,
  lineage,
  mappedTo,
  mappingOf,
  propertyOf,
  tagsOf,
} from './tags.js'

/** Each heir of a parent, followed by all that it extends. To find them, a whole document is searched. */
const heirsByParent = /* @__PURE__ */ new WeakMap<Site, Site[][]>()

/** What a discriminator asks of each branch under a keyword, or under `allOf`, of the schema itself. */
export function tagDemands(keyword: string, branches: unknown[], mending: Mending): (JsonObject | null)[] {
  return keyword === 'allOf' ? ofChild(mending) : ofUnion(branches, mending)
}

/** The discriminator stands beside the union, or on a base that all its branches extend. */
function ofUnion(branches: unknown[], mending: Mending): (JsonObject | null)[] {
  const targets = branches.map((branch) => find(at(mending.siteOf(branch), '$ref'), mending.site, mending))
  const [first = [], ...others] = targets.flatMap((target) => (target ? [lineage(target, mending)] : []))
  const bases = first.filter((base) => others.length > 0 && others.every((line) => line.includes(base)))
  const holder = [mending.site, ...bases].find(propertyOf)
  if (!holder) return []
  const declared = targets.map((target) => declaredTags(target, holder, mending))
  const besides = (lists: unknown[][], index: number): unknown[][] =>
    lists.filter((_, other) => other !== index)
  const tags = targets.map((target, index) =>
    target ? tagsOf(target, holder, mending, besides(declared, index)) : [],
  )
  return targets.map((target, index) =>
    target ? demand(target, holder, mending, tags[index] ?? [], besides(tags, index).flat()) : null,
  )
}

/** A child of a parent that has no union has its own tag, or that of a schema that extends it in turn. */
function ofChild(mending: Mending): (JsonObject | null)[] {
  const { site, linker } = mending
  const child = site.original ?? site
  const parent = linker.settings.lenient && lineage(child, mending).slice(1).find(propertyOf)
  if (!parent || branchesOf(parent).length > 0 || isWrapper(child, parent, mending)) return []
  const heirs =
    heirsByParent.get(parent) ??
    [
      ...parent.resource.document.sites.filter(({ step }) =>
        /\/(schemas|definitions|\$defs)\/[^/]*$/.test(step),
      ),
      ...mappingOf(parent, mending).map(({ found }) => found),
    ]
      .map((heir) => lineage(heir, mending))
      .filter((line) => line.indexOf(parent) > 0 && !at(line[0], '$ref'))
  heirsByParent.set(parent, heirs)
  const rivals = [declaredTags(parent, parent, mending)]
  const family = [...new Set(heirs.filter((line) => line.includes(child)).map((line) => line[0] ?? child))]
  const tags = family.flatMap((heir) => tagsOf(heir, parent, mending, rivals))
  return family.includes(child) ? [demand(child, parent, mending, tags, [])] : []
}

/** OpenAPI 3.0 has `allOf` around a reference just to describe it or make it nullable. That need not be a new kind. */
function isWrapper(site: Site, parent: Site, mending: Mending): boolean {
  const { allOf, ...others } = Object(site.schema)
  const addsNothing = Object.keys(others).every(
    (keyword) => INERT.has(keyword) || /^(x-)?nullable$/.test(keyword),
  )
  return allOf?.length === 1 && addsNothing && mappedTo(site, parent, mending).length === 0
}

/** A schema for the tag. The default branch takes whatever the others do not. */
function demand(
  site: Site,
  holder: Site,
  mending: Mending,
  tags: unknown[],
  others: unknown[],
): JsonObject | null {
  const property = String(propertyOf(holder))
  if (!mappedTo(site, holder, mending).includes(undefined))
    return { properties: { [property]: { enum: [...new Set(tags)] } }, required: [property] }
  return others.length > 0 ? { properties: { [property]: { not: { enum: [...new Set(others)] } } } } : null
}
