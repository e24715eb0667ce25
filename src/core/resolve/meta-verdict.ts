import type { Draft } from '../graph/dialect.js'
import type { SchemaNode } from '../graph/node.js'
import type { Site } from '../graph/site.js'
import { accepts } from '../graph/verdict.js'
import { Walk } from '../graph/walk.js'
import { copyJson } from '../json/copy.js'
import type { Linker } from './linker.js'

export function passes(schema: unknown, metaSchema: SchemaNode, { settings }: Linker): boolean {
  const { maxDepth } = settings.limits
  return accepts(metaSchema, schema, new Walk(maxDepth), maxDepth)
}

/** Whether a draft allows a schema's own keywords, whatever its subschemas hold. */
export function passesAlone(schema: unknown, draft: Draft, linker: Linker): boolean {
  const { metaSchemas } = linker
  return !metaSchemas || passes(without(schema, linker), metaSchemas(draft), linker)
}

/** A copy of a schema in which `{}` stands in for some subschemas, or for all. */
export function without(
  schema: unknown,
  { catalog }: Linker,
  isLeftOut: (site: Site) => boolean = () => true,
): unknown {
  return copyJson(schema, (value) => {
    const site = value !== schema && catalog.indexer.siteOf(value)
    return site && isLeftOut(site) ? {} : undefined
  })
}
