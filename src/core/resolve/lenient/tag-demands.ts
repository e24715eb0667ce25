import { INERT } from '../../dialects/inert.js'
import type { Site } from '../../graph/site.js'
import { childAt } from '../../json/pointer.js'
import type { JsonObject } from '../../json/types.js'
import { branchesOf, lineageOf, targetOf, unlessBroken } from './lineage.js'
import type { Revision } from './revision.js'
import { Discriminator } from './tags.js'

/** A schema for the tag, or `null` if nothing is asked of it. */
type Demand = JsonObject | null

/** What a discriminator asks of each branch under a keyword, or under `allOf`, of the schema itself. */
export function tagDemands(keyword: string, branches: unknown[], revision: Revision): Demand[] {
  return keyword === 'allOf' ? ofChild(revision) : ofUnion(branches, revision)
}

/** The discriminator stands beside the union, or on a base that all its branches extend. */
function ofUnion(branches: unknown[], revision: Revision): Demand[] {
  // Only a branch that is a reference has a name for the discriminator to go by.
  const targets = branches.map((branch) => unlessBroken(() => targetOf(revision.siteOf(branch), revision)))
  const discriminator = Discriminator.among([revision.site, ...commonBases(targets, revision)], revision)
  if (!discriminator) return []
  const declared = targets.map((target) => target && discriminator.declaredBy(target))
  const lists = declared.map((tag) => tag?.values ?? [])
  const tags = targets.map((target, index) =>
    target ? discriminator.tagsOf(target, allBut(index, lists)) : [],
  )
  const spellsOutTags = lists.some((values) => values.length > 0)
  return targets.map((target, index) => {
    if (!target) return null
    if (discriminator.isDefault(target)) return withoutTags(allBut(index, tags).flat(), discriminator)
    if (revision.linker.settings.lenient) {
      // The branch's own constant tells it apart wherever the tag is there.
      if (declared[index]?.isOptional) return null
      // Where other branches spell out their tags, one that has no such property does not go by its name.
      if (spellsOutTags && declared[index]?.isAbsent && discriminator.mappedTo(target).length === 0)
        return null
    }
    return withTag(tags[index] ?? [], discriminator)
  })
}

/** A child of a parent that has no union has its own tag, or that of a schema that extends it in turn. */
function ofChild(revision: Revision): Demand[] {
  if (!revision.linker.settings.lenient) return []
  const child = revision.site.original ?? revision.site
  const discriminator = Discriminator.among(lineage(child, revision).slice(1), revision)
  if (!discriminator || branchesOf(discriminator.holder, revision).length > 0) return []
  if (isWrapper(child) && discriminator.mappedTo(child).length === 0) return []
  const family = [...heirsOf(discriminator, revision)].filter(([, bases]) => bases.includes(child))
  if (!family.some(([heir]) => heir === child) || discriminator.isDefault(child)) return []
  if (family.length === 1 && discriminator.declaredBy(child).isOptional) return []
  const ofParent = discriminator.declaredBy(discriminator.holder).values
  const tags = family.flatMap(([heir]) => discriminator.tagsOf(heir, [ofParent]))
  return [withTag(tags, discriminator)]
}

/** To find the heirs of a parent, a whole document is searched. */
const heirsByParent = /* @__PURE__ */ new WeakMap<Site, Map<Site, Site[]>>()

const DEFINITION_STEP = /\/(schemas|definitions|\$defs)\/[^/]*$/

/** The named schemas that extend the holder of a discriminator, each with its lineage. */
function heirsOf({ holder, mapping }: Discriminator, revision: Revision): Map<Site, Site[]> {
  const known = heirsByParent.get(holder)
  if (known) return known
  const named = holder.resource.document.sites.filter(({ step }) => DEFINITION_STEP.test(step))
  const heirs = new Map<Site, Site[]>()
  for (const site of [...named, ...mapping.flatMap((entry) => entry.site ?? [])]) {
    const bases = lineage(site, revision)
    const isAlias = childAt(site.schema, '$ref') !== undefined
    if (site !== holder && !isAlias && bases.includes(holder)) heirs.set(site, bases)
  }
  heirsByParent.set(holder, heirs)
  return heirs
}

/** OpenAPI 3.0 has `allOf` around a reference just to describe it or make it nullable. That need not be a new kind. */
function isWrapper({ schema }: Site): boolean {
  const { allOf, ...others } = Object(schema)
  const addsNothing = Object.keys(others).every(
    (keyword) => INERT.has(keyword) || keyword === 'nullable' || keyword === 'x-nullable',
  )
  return allOf?.length === 1 && addsNothing
}

/** The schemas that all of several others extend. */
function commonBases(sites: readonly (Site | undefined)[], revision: Revision): Site[] {
  const [first = [], ...others] = sites.flatMap((site) => (site ? [lineage(site, revision)] : []))
  return others.length > 0 ? first.filter((base) => others.every((bases) => bases.includes(base))) : []
}

function lineage(site: Site, revision: Revision): Site[] {
  return unlessBroken(() => lineageOf(site, revision)) ?? []
}

/** Demands one of some tags. */
function withTag(tags: readonly unknown[], { property }: Discriminator): Demand {
  return { properties: { [property]: { enum: [...new Set(tags)] } }, required: [property] }
}

/** Takes any tag but some, or none. */
function withoutTags(tags: readonly unknown[], { property }: Discriminator): Demand {
  return tags.length > 0 ? { properties: { [property]: { not: { enum: [...new Set(tags)] } } } } : null
}

function allBut<T>(index: number, list: readonly T[]): T[] {
  return list.filter((_, other) => other !== index)
}
