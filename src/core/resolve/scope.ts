import type { SchemaNode } from '../graph/node.js'
import type { Resource, Site } from '../graph/site.js'
import { decodeFragment } from '../json/pointer.js'
import { splitFragment } from './uri.js'

/**
 * The dynamic anchors in force: for each name, the outermost one on the way to a schema. That is all that
 * `$dynamicRef` and `$recursiveRef` ask of the dynamic scope, so linking each site once for every scope that
 * reaches it gives them fixed targets. A schema without dynamic anchors has one scope.
 */
export class DynamicScope {
  readonly nodes = new WeakMap<Site, SchemaNode>()
  private readonly entered = new Map<Resource, DynamicScope>()

  /** @param family Every scope that grew from the same empty one, by its anchors. */
  constructor(
    readonly anchors: ReadonlyMap<string, Site> = new Map(),
    private readonly family = new Map<string, DynamicScope>(),
  ) {}

  enter(resource: Resource): DynamicScope {
    if (resource.dynamicAnchors.size === 0) return this
    let scope = this.entered.get(resource)
    if (!scope) {
      const anchors = new Map([...resource.dynamicAnchors, ...this.anchors])
      scope = anchors.size === this.anchors.size ? this : this.relative(anchors)
      this.entered.set(resource, scope)
    }
    return scope
  }

  /** Where a dynamic reference leads. It moves on only if it first lands on a dynamic anchor of its own name. */
  dynamicTarget(reference: string, found: Site): Site {
    const name = decodeFragment(splitFragment(reference)[1])
    return (found.resource.dynamicAnchors.get(name) === found && this.anchors.get(name)) || found
  }

  private relative(anchors: ReadonlyMap<string, Site>): DynamicScope {
    const key = JSON.stringify(
      [...anchors].map(([name, site]) => `${name} ${site.document}#${site.pointer}`).sort(),
    )
    const scope = this.family.get(key) ?? new DynamicScope(anchors, this.family)
    this.family.set(key, scope)
    return scope
  }
}
