// What has to change in a schema that is moved from its own file into an OpenAPI document.
import { SchemaError } from '../../../core/errors/schema-error.js'
import type { Dialect } from '../../../core/graph/dialect.js'
import type { Site } from '../../../core/graph/site.js'
import { isObject, type JsonObject } from '../../../core/json/types.js'
import { splitFragment } from '../../../core/resolve/uri.js'
import { nameIn } from '../../../core/write/discriminator.js'

/** References are written from the top of the document, so no schema around them may move their base. */
const NAMES = ['$anchor', '$dynamicAnchor', '$recursiveAnchor', '$id']

/**
 * The keywords of a schema in its new place.
 *
 * @param around The dialect that a schema there is read in, unless it names another.
 */
export function moved(schema: JsonObject, site: Site, around: Dialect): JsonObject {
  const { dialect } = site
  const dropped = [...NAMES, dialect.idKeyword, '$schema']
  const kept = Object.entries(schema).filter(([keyword]) => !dropped.includes(keyword))
  return { ...(dialect !== around && { $schema: dialect.uri }), ...Object.fromEntries(kept) }
}

/** Refuses a dynamic reference that would lead elsewhere once the files are one. */
export function assertNoDynamicMove(schema: JsonObject, site: Site, isMoved: boolean): void {
  for (const keyword of ['$dynamicRef', '$recursiveRef']) {
    const reference = schema[keyword]
    if (typeof reference !== 'string' || !site.dialect.keywords.has(keyword)) continue
    if (!isMoved && splitFragment(reference)[0] === '') continue
    const reason = `"${keyword}" depends on which file it is in, so it cannot be joined. Bundle this schema by itself first.`
    throw new SchemaError('invalid-schema', site.at(`/${keyword}`), reason)
  }
}

/**
 * A branch that a discriminator does not map has its name for a tag. This maps each that has lost its name.
 *
 * @param before The schema as it was.
 * @param after The schema as it is written, with its references.
 */
export function keepImpliedTags(before: JsonObject, after: JsonObject): void {
  const { discriminator } = after
  if (!isObject(discriminator)) return
  const mapping = isObject(discriminator.mapping) ? discriminator.mapping : {}
  const [old, now] = [referencesOfBranches(before), referencesOfBranches(after)]
  const added = old.flatMap((reference, index) => {
    const [tag, target] = [nameIn(splitFragment(reference)[1]), now[index] ?? '']
    const isMapped = Object.hasOwn(mapping, tag) || Object.values(mapping).includes(target)
    return tag && tag !== nameIn(target) && !isMapped ? [[tag, target]] : []
  })
  if (added.length > 0)
    Object.assign(discriminator, { mapping: { ...mapping, ...Object.fromEntries(added) } })
}

function referencesOfBranches({ oneOf, anyOf }: JsonObject): string[] {
  const branches = oneOf ?? anyOf
  return Array.isArray(branches) ? branches.map((branch) => String(branch?.$ref ?? '')) : []
}
