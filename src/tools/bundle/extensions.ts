import { INERT } from '../../core/dialects/inert.js'
import { SUBSCHEMAS } from '../../core/dialects/subschemas.js'
import type { Dialect } from '../../core/graph/dialect.js'
import type { Site } from '../../core/graph/site.js'
import { isReference } from '../../core/json/holds-reference.js'
import { pointerStep } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'

/** Whether a key of a schema is its author's own. Authors keep schemas under those, to be used as fragments. */
export function isExtension(keyword: string, { keywords }: Dialect): boolean {
  return !keywords.has(keyword) && !SUBSCHEMAS.has(keyword) && !INERT.has(keyword)
}

/** Has the linker read each `$ref` in the extensions of a schema, and so load what it refers to. */
export function linkExtensions(root: Site, linker: Linker): void {
  const { indexer } = linker.catalog
  const visit = (value: unknown, outer: Site, step: string): void => {
    if (typeof value !== 'object' || value === null) return
    const site =
      indexer.siteOf(value) ?? (isReference(value) ? indexer.index(value, outer, step, false) : undefined)
    if (site) linker.nodeFor(site)
    for (const [key, member] of Object.entries(value)) {
      if (!site) visit(member, outer, step + pointerStep(key))
      // A map of schemas is none itself, even where a `$ref` stands in its place.
      else if (SUBSCHEMAS.get(key) === 'named' && isObject(member)) {
        for (const name of Object.keys(member))
          visit(member[name], site, pointerStep(key) + pointerStep(name))
      } else if (SUBSCHEMAS.has(key) || isExtension(key, site.dialect)) visit(member, site, pointerStep(key))
    }
  }
  visit(root.schema, root, '')
}
