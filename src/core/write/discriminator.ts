import { mayApply } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { decodeFragment } from '../json/pointer.js'
import { isObject, type JsonObject } from '../json/types.js'
import { resolveUri } from '../resolve/uri.js'
import { tagValues } from '../shape/every-branch.js'
import { ruleOf } from '../shape/rules.js'
import { shapeOf } from '../shape/shape.js'

/** Finds the schemas that the `mapping` of a discriminator names, among those that references lead to. */
export class MappingTargets {
  /** The nodes that have a `$ref`, by its last segment. */
  private byName: Map<string, SchemaNode[]> | undefined = undefined

  constructor(private readonly nodes: () => Iterable<SchemaNode>) {}

  /** @param entry A component's name, or a URI reference. */
  find(entry: string, holder: SchemaNode): SchemaNode | undefined {
    const name = nameIn(entry)
    const uri = (reference: string, { site }: SchemaNode): string =>
      decodeFragment(resolveUri(site.resource.uri, reference))
    const isMeant = (node: SchemaNode): boolean => {
      const reference = ruleOf(node, 'ref')?.reference
      if (reference === undefined || nameIn(reference) !== name) return false
      return entry === name || uri(reference, node) === uri(entry, holder)
    }
    // A schema may be written twice, as for a request and a response. The holder's own branch is the one that counts.
    const referrer = [...mayApply(holder)].find(isMeant) ?? this.referrers(name).find(isMeant)
    return referrer && ruleOf(referrer, 'ref')?.target
  }

  private referrers(name: string): SchemaNode[] {
    if (!this.byName) {
      this.byName = new Map()
      for (const node of this.nodes()) {
        const reference = ruleOf(node, 'ref')?.reference
        if (reference === undefined) continue
        const referrers = this.byName.get(nameIn(reference)) ?? []
        referrers.push(node)
        this.byName.set(nameIn(reference), referrers)
      }
    }
    return this.byName.get(name) ?? []
  }
}

/**
 * A discriminator whose mapping leads to where the schemas are now. An entry that leads nowhere is left out.
 *
 * @param follow The new reference for an entry of the mapping.
 */
export function withMappingMoved(
  discriminator: JsonObject,
  holder: SchemaNode,
  follow: (entry: string) => string | undefined,
): JsonObject {
  const { mapping, defaultMapping, ...moved }: Record<string, unknown> = discriminator
  const entries = new Map<string, string>()
  for (const [tag, entry] of Object.entries(isObject(mapping) ? mapping : {})) {
    const reference = typeof entry === 'string' && follow(entry)
    if (reference) entries.set(tag, reference)
  }
  const fallback = typeof defaultMapping === 'string' && follow(defaultMapping)
  const mapped = new Set([...entries.values(), fallback])
  // A branch with no entry has its name for a tag, so one that gets a new name needs an entry.
  for (const branch of ruleOf(holder, 'union')?.branches ?? []) {
    const before = ruleOf(branch, 'ref')?.reference
    if (before === undefined || tagValues(shapeOf(branch)).has(String(moved.propertyName))) continue
    const after = follow(before)
    const isRenamed = after && nameIn(after) !== nameIn(before)
    if (isRenamed && !mapped.has(after) && !entries.has(nameIn(before))) entries.set(nameIn(before), after)
  }
  if (entries.size > 0) moved.mapping = Object.fromEntries(entries)
  if (fallback) moved.defaultMapping = fallback
  return moved
}

/** The last segment of a reference, which is the tag of a branch that no mapping names. */
export function nameIn(reference: string): string {
  return reference.slice(reference.lastIndexOf('/') + 1)
}

/** Whether an entry of a mapping is a URI reference, and not the name of a component. */
export function isReferenceInMapping(entry: string): boolean {
  return /[#/]|\.(?:json|ya?ml)$/.test(entry)
}
