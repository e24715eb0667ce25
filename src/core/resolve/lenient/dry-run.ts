import { SchemaError } from '../../errors/schema-error.js'
import type { Repair } from '../../graph/repair.js'
import type { Site } from '../../graph/site.js'
import { isObject } from '../../json/types.js'
import type { Linker } from '../linker.js'
import { Pending } from '../sources.js'
import { revise } from './repairs.js'

/** The repairs that the lenient reading has made to some sites, or would make if it were asked for. */
export function repairsFor(sites: Iterable<Site>, linker: Linker): Repair[] {
  return [...new Set(sites)].flatMap((site) =>
    site.original ? [] : (linker.settings.lenient && site.repairs) || foreseen(site, linker),
  )
}

function foreseen(site: Site, linker: Linker): readonly Repair[] {
  if (!isObject(site.schema) || (site.resource.document.isOpenApi && !site.parent)) return []
  try {
    return revise(site.schema, site, linker).repairs
  } catch (error) {
    // A broken reference is reported by whatever uses it.
    if (error instanceof SchemaError || error instanceof Pending) return []
    throw error
  }
}
