import type { SchemaError } from '../../core/errors/schema-error.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { reachable } from '../../core/graph/reach.js'
import type { Site } from '../../core/graph/site.js'
import { isObject } from '../../core/json/types.js'
import type { Graph } from '../../core/resolve/graph.js'
import type { Linker } from '../../core/resolve/linker.js'
import { isChecked, metaFaults } from '../../core/resolve/meta-check.js'
import { findLoops } from '../../core/resolve/soundness.js'

/** Every fault that the root document holds or reaches. `resolve` stops at the first, and overlooks unused parts. */
export function faultsOf({ top, entry }: Graph, linker: Linker): SchemaError[] {
  return faultsAmong(
    reachable([entry, ...top.resource.document.sites.map((site) => linker.nodeFor(site))]),
    linker,
  )
}

/** Every fault and loop of some linked nodes. */
export function faultsAmong(nodes: ReadonlySet<SchemaNode>, linker: Linker): SchemaError[] {
  const faulty = [...nodes].filter(({ fault }) => fault)
  const malformed = new Set(faulty.map(({ site }) => site).filter((site) => !isChecked(site)))
  return [...faulty.flatMap((node) => faultsAt(node, malformed, linker)), ...findLoops(nodes)]
}

function faultsAt({ site, fault }: SchemaNode, malformed: ReadonlySet<Site>, linker: Linker): SchemaError[] {
  if (!malformed.has(site) || !linker.metaSchemas || !isObject(site.schema)) return fault ? [fault] : []
  // The faults of the schema around it include its own.
  if (site.metaCheck === 'with-parent' && site.parent && malformed.has(site.parent)) return []
  return metaFaults(site, linker.metaSchemas(site.dialect.draft), linker)
}
