// What a discriminator makes of a schema. Nothing is linked yet, so this reads the schemas as they are written.
import { SchemaError } from '../../errors/schema-error.js'
import type { Site } from '../../graph/site.js'
import { childAt, parsePointer } from '../../json/pointer.js'
import { lineageOf } from './closed-parent.js'
import type { Mending } from './mending.js'

/**
 * The values that stand for a schema: those that it declares, unless they are a list of everyone's, or else those of
 * the mapping, or else its name.
 *
 * @param holder The schema that has the discriminator.
 * @param rivals What the other schemas declare.
 */
export function tagsOf(
  site: Site,
  holder: Site,
  mending: Mending,
  rivals: unknown[][],
  outer: Site[] = [],
): unknown[] {
  const mapped = mappedTo(site, holder, mending).filter((tag) => tag !== undefined)
  const name = at(site, 'x-discriminator-value') ?? at(site, 'x-ms-discriminator-value') ?? nameOf(site)
  // A union of several schemas also stands for each of them.
  const branches = branchesOf(site)
  const nested = branches.flatMap((branch) => {
    const target =
      branches.length > 1 && !outer.includes(site) && find(childAt(branch, '$ref'), site, mending)
    const inner = propertyOf(site) === propertyOf(holder) ? site : holder
    return target ? tagsOf(target, inner, mending, rivals, [...outer, site]) : []
  })
  const given = [...(mapped.length > 0 ? mapped : [name]), ...nested]
  const declared = declaredTags(site, holder, mending)
  const isShared = rivals.some(
    (tags) => tags.length <= declared.length && tags.some((tag) => declared.includes(tag)),
  )
  const own = declared.filter((tag) => isShared && given.includes(tag))
  return [own, declared].find((tags) => tags.length > 0) ?? given
}

/** The shortest list of values that a schema gives the tag, if it has one. Without a holder, the schema is the tag's. */
export function declaredTags(
  site: Site | undefined,
  holder: Site | undefined,
  mending: Mending,
  outer: Site[] = [],
): unknown[] {
  const lists = lineage(site, mending).flatMap((part) => {
    const within = (schema: unknown, inner?: Site): unknown[] =>
      outer.includes(part) ? [] : declaredTags(mending.siteOf(schema), inner, mending, [...outer, part])
    const pooled = branchesOf(part).map((branch) => within(branch, holder))
    // A branch that lists no value for the tag has its own name. In the tag's schema, it is a `null` or the like.
    if (!holder) return [[at(part, 'const') ?? at(part, 'enum') ?? []].flat(), pooled.flat()]
    const isComplete = pooled.every((tags) => tags.length > 0)
    return [within(at(part, 'properties', String(propertyOf(holder)))), isComplete ? pooled.flat() : []]
  })
  return lists.filter((tags) => tags.length > 0).sort((a, b) => a.length - b.length)[0] ?? []
}

/** A tag, or none for `defaultMapping`, with its target as it is written and the schema that this names. */
interface Entry {
  readonly tag: string | undefined
  readonly target: unknown
  readonly found: Site | undefined
}

const mappings = /* @__PURE__ */ new WeakMap<Site, Entry[]>()

/** A target is a component's name, or else a URI reference. */
export function mappingOf(holder: Site, mending: Mending): Entry[] {
  const { mapping = {}, defaultMapping } = Object(at(holder, 'discriminator'))
  const entries =
    mappings.get(holder) ??
    [...Object.entries(Object(mapping)), [undefined, defaultMapping] as const].map(([tag, target]): Entry => {
      const isUri = /[#/]|\.(json|ya?ml)$/.test(String(target))
      const found = find(isUri ? target : target && `#/components/schemas/${target}`, holder, mending)
      return { tag, target, found: found && followed(found, mending) }
    })
  mappings.set(holder, entries)
  return entries
}

/** The tags that a mapping gives a schema. Its keys are text, though the tag may be a number or a boolean. */
export function mappedTo(site: Site, holder: Site, mending: Mending): unknown[] {
  const [name, meant] = [nameOf(site), followed(site, mending)]
  return mappingOf(holder, mending)
    .filter(({ target, found }) => (target && target === name) || found === meant)
    .flatMap(({ tag }) => (tag && /^(0|[1-9]\d*|true|false)$/.test(tag) ? [tag, JSON.parse(tag)] : [tag]))
}

/** The name of a schema's tag. Swagger's `discriminator` is that name alone. */
export function propertyOf(site: Site): string | undefined {
  const name = at(site, 'discriminator', 'propertyName') ?? at(site, 'discriminator')
  return typeof name === 'string' ? name : undefined
}

export function branchesOf(site: Site): unknown[] {
  return [at(site, 'oneOf') ?? at(site, 'anyOf') ?? []].flat()
}

export function at(site: Site | undefined, ...keys: string[]): unknown {
  return keys.reduce(childAt, site?.schema)
}

export function find(reference: unknown, from: Site, mending: Mending): Site | undefined {
  return typeof reference === 'string' ? unlessBroken(() => mending.locate(reference, from)) : undefined
}

export function lineage(site: Site | undefined, mending: Mending): Site[] {
  return unlessBroken(() => lineageOf(site, mending)) ?? []
}

/** A component may be only a reference to the file that holds it. */
function followed(site: Site, mending: Mending): Site {
  return find(at(site, '$ref'), site, mending) ?? site
}

function nameOf({ pointer, document }: Site): string | undefined {
  return parsePointer(pointer || document).at(-1)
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
