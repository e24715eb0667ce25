import { SchemaError } from '../../errors/schema-error.js'
import type { Site } from '../../graph/site.js'
import { childAt, parsePointer } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import { lineageOf } from './closed-parent.js'
import type { Mending, RepairRow } from './mending.js'

/**
 * Where a reading keeps what it has worked out, by keyword. Generated models carry that along, since a bundle lacks
 * the subtypes and mapping targets that it was worked out from.
 */
export const TAGS = 'x-assay-tags'

/** The tag's name, and a schema for it: one for each branch of a union, or one for a child. `null` adds nothing. */
type Demands = [property: string, schemas: ({ enum: unknown[] } | { not: { enum: unknown[] } } | null)[]]

/** The heirs of each parent, with all that they extend. To find them, its whole document is searched. */
const heirsByParent = /* @__PURE__ */ new WeakMap<Site, Site[][]>()

export const discriminator: RepairRow = {
  says: 'holds each schema to the tag that its "discriminator" gives it',
  mend(keyword, value, mending) {
    if (!/^(all|any|one)Of$/.test(keyword) || !Array.isArray(value)) return false
    const known = mending.schema[TAGS] as Record<string, Demands | undefined> | undefined
    const demands = known?.[keyword] ?? (keyword === 'allOf' ? ofChild(mending) : ofUnion(value, mending))
    if (!demands?.[1].some((schema) => schema)) return false
    const [property, schemas] = demands
    const parts = schemas.map((schema) => {
      if (!schema) return undefined
      const tag = mending.part('not' in schema ? { not: mending.part({ ...schema.not }) } : { ...schema })
      const required = 'not' in schema ? {} : { required: [property] }
      return mending.part({ properties: { [property]: tag }, ...required }, '/discriminator')
    })
    return {
      [TAGS]: { ...known, [keyword]: demands },
      [keyword]:
        keyword === 'allOf'
          ? [...value, ...parts]
          : value.map((branch, index) =>
              parts[index] ? mending.part({ allOf: [branch, parts[index]] }) : branch,
            ),
    }
  },
}

/** The discriminator stands beside the union, or on a base that all its branches extend. */
function ofUnion(branches: unknown[], mending: Mending): Demands | undefined {
  const targets = branches.map((branch) => find(childAt(branch, '$ref'), mending.site, mending))
  const lineages = targets.filter((target) => target).map((target) => lineage(target, mending))
  const bases = lineages[1]
    ? lineages[0]?.filter((base) => lineages.every((each) => each.includes(base)))
    : []
  const holder = [mending.site, ...(bases ?? [])].find(propertyOf)
  if (!holder) return undefined
  const tags = new Tags(holder, mending)
  const declared = targets.map((target) => target && tags.declaredBy(target))
  const values = targets.map(
    (target, index) =>
      target &&
      tags.of(
        target,
        declared.filter((_, other) => other !== index),
      ),
  )
  const fallback = childAt(childAt(holder.schema, 'discriminator'), 'defaultMapping')
  return [
    tags.property,
    targets.map((target, index) => {
      if (!target || !tags.means(fallback, target)) return target ? tags.demand(target, values[index]) : null
      const others = values.flatMap((each, other) => (other === index ? [] : (each ?? [])))
      return others.length > 0 ? { not: { enum: [...new Set(others)] } } : null
    }),
  ]
}

/** A child of a parent that has no union has its own tag, or that of a schema that extends it in turn. */
function ofChild(mending: Mending): Demands | undefined {
  const site = mending.site.original ?? mending.site
  const parent = mending.linker.settings.lenient && lineage(site, mending).slice(1).find(propertyOf)
  if (!parent || unionOf(parent).length > 0) return undefined
  const tags = new Tags(parent, mending)
  const heirs = heirsByParent.get(parent) ?? tags.heirs()
  heirsByParent.set(parent, heirs)
  const isDefault = tags.means(childAt(childAt(parent.schema, 'discriminator'), 'defaultMapping'), site)
  if (isDefault || !heirs.some(([heir]) => heir === site)) return undefined
  const values = heirs.flatMap((line) =>
    line[0] && line.includes(site) ? tags.of(line[0], [tags.declaredBy(parent)]) : [],
  )
  return [tags.property, [tags.demand(site, values)]]
}

/** What one discriminator makes of schemas. */
class Tags {
  readonly property: string
  private readonly mapping: [string, unknown][]

  constructor(
    private readonly holder: Site,
    private readonly mending: Mending,
  ) {
    this.property = propertyOf(holder) ?? ''
    this.mapping = Object.entries(childAt(childAt(holder.schema, 'discriminator'), 'mapping') ?? {})
  }

  /**
   * The values that stand for a schema. Those that it declares come first, unless they are a list of everyone's.
   *
   * @param rivals What the other schemas declare.
   */
  of(site: Site, rivals: readonly (unknown[] | undefined)[], outer: readonly Site[] = []): unknown[] {
    const mapped = this.mapping.filter(([, target]) => this.means(target, site)).map(([value]) => value)
    const [, extension] =
      Object.entries(site.schema ?? {}).find(([key]) => /^x-.*discriminator-value$/.test(key)) ?? []
    const nested = unionOf(site).flatMap((branch) => {
      const target = find(childAt(branch, '$ref'), site, this.mending)
      const tags = propertyOf(site) === this.property ? new Tags(site, this.mending) : this
      return target && !outer.includes(target) ? tags.of(target, rivals, [...outer, site]) : []
    })
    const own = [...(mapped.length > 0 ? mapped : [String(extension ?? nameOf(site))]), ...nested]
    const declared = this.declaredBy(site)
    const isShared = rivals.some(
      (each) =>
        each && declared && each.length <= declared.length && each.some((value) => declared.includes(value)),
    )
    const narrowed = declared?.filter((value) => isShared && own.map(String).includes(String(value)))
    return narrowed?.length ? narrowed : (declared ?? own)
  }

  /** What to ask of a schema's tag, unless the schema already does. */
  demand(site: Site, values: unknown[] = []): { enum: unknown[] } | null {
    const isRequired = lineage(site, this.mending).some(({ schema }) =>
      [childAt(schema, 'required')].flat().includes(this.property),
    )
    return isRequired && this.declaredBy(site)?.every((value) => values.includes(value))
      ? null
      : { enum: [...new Set(values)] }
  }

  /** Whether the target of a mapping, which is a component's name or a URI reference, is this schema. */
  means(target: unknown, site: Site): boolean {
    const { holder, mending } = this
    const isName = /^\w[\w.-]*$/.test(`${target}`) && !/\.(json|ya?ml)$/.test(`${target}`)
    const found = find(isName ? `#/components/schemas/${target}` : target, holder, mending)
    return target === nameOf(site) || (!!found && this.followed(found) === this.followed(site))
  }

  /** The shortest list of values that a schema gives the tag, or with `isTag`, that the tag's own schema gives. */
  declaredBy(site: Site | undefined, isTag = false, outer: readonly Site[] = []): unknown[] | undefined {
    const { mending, property } = this
    const lists = lineage(site, mending).flatMap((part) => {
      if (outer.includes(part)) return []
      const { schema } = part
      const inner = (child: unknown, isTag: boolean): unknown[] | undefined =>
        this.declaredBy(mending.siteOf(child), isTag, [...outer, part])
      const pooled = unionOf(part).map((branch) => inner(branch, isTag))
      const constant = childAt(schema, 'const')
      const own = isTag
        ? constant === undefined
          ? childAt(schema, 'enum')
          : [constant]
        : inner(childAt(childAt(schema, 'properties'), property), true)
      return [own, isTag || !pooled.includes(undefined) ? pooled.flatMap((each) => each ?? []) : []]
    })
    return lists
      .filter((list): list is unknown[] => Array.isArray(list) && list.length > 0)
      .sort((a, b) => a.length - b.length)[0]
  }

  /** Each component and each target of the mapping that extends the holder, followed by all that it extends. */
  heirs(): Site[][] {
    const { holder, mending } = this
    const components = holder.resource.document.sites.filter(({ step }) =>
      /^\/(components\/schemas|definitions|\$defs)\/[^/]*$/.test(step),
    )
    const targets = this.mapping.map(([, target]) => find(target, holder, mending))
    return [...new Set([...components, ...targets])]
      .map((site) => lineage(site, mending))
      .filter((line) => line.indexOf(holder) > 0 && !childAt(line[0]?.schema, '$ref'))
  }

  /** A component may be only a reference to the file that holds it. */
  private followed(site: Site): Site {
    return find(childAt(site.schema, '$ref'), site, this.mending) ?? site
  }
}

/** The name of a schema's tag. Swagger's `discriminator` is that name alone. */
function propertyOf({ schema }: Site): string | undefined {
  const written = childAt(schema, 'discriminator')
  const name = isObject(written) ? written.propertyName : written
  return typeof name === 'string' ? name : undefined
}

function unionOf({ schema }: Site): unknown[] {
  return [childAt(schema, 'oneOf') ?? childAt(schema, 'anyOf') ?? []].flat()
}

function nameOf({ pointer, document }: Site): string | undefined {
  return parsePointer(pointer || document).at(-1)
}

function find(reference: unknown, from: Site, mending: Mending): Site | undefined {
  return typeof reference === 'string' ? unlessBroken(() => mending.locate(reference, from)) : undefined
}

function lineage(site: Site | undefined, mending: Mending): Site[] {
  return unlessBroken(() => lineageOf(site, mending)) ?? []
}

/** A broken reference is reported by whatever uses it. */
function unlessBroken<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if (error instanceof SchemaError) return undefined
    throw error
  }
}
