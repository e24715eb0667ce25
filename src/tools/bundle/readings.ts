import { SUBSCHEMAS } from '../../core/dialects/subschemas.js'
import type { Dialect } from '../../core/graph/dialect.js'
import type { Site } from '../../core/graph/site.js'
import { parsePointer } from '../../core/json/pointer.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import { Mending } from '../../core/resolve/lenient/mending.js'
import { inLatestDraft } from '../../core/resolve/lenient/other-draft.js'
import type { Linker } from '../../core/resolve/linker.js'
import { passesAlone } from '../../core/resolve/meta-verdict.js'
import { inStandardForm } from './standard-form.js'

/** The keywords that a bundle gives a schema object, and the dialect that they are of. */
export interface Reading {
  readonly schema: JsonObject
  readonly dialect: Dialect
}

/**
 * What a bundle says for each schema: what it was read as, with any repairs. Once one schema has needed a keyword of
 * another draft, all are written in 2020-12, as few tools can follow a document that changes draft at every step.
 */
export function readingsOf(linker: Linker): (site: Site) => Reading {
  const needsLatest = linker.repairs.some(({ name }) => name === 'other-draft')
  return (site) => {
    if (linker.settings.lenient) assertWellFormed(site, linker)
    const schema = isObject(site.reading) ? inStandardForm(site.reading, site.dialect) : {}
    const { draft } = site.dialect
    const mending = needsLatest && draft !== '2020-12' ? new Mending(schema, site, linker) : undefined
    mending?.change(inLatestDraft(mending), '$schema')
    const { schema: latest, dialect } = mending ?? { schema, dialect: site.dialect }
    return { schema: withoutLeftovers(latest, site, dialect), dialect }
  }
}

/** What we pass over, and a reader of the bundle would refuse or lose. */
function withoutLeftovers(
  schema: JsonObject,
  { resource, schema: written }: Site,
  dialect: Dialect,
): JsonObject {
  const kept: Record<string, unknown> = { ...schema }
  const isTop = written === resource.root.schema
  if (
    isTop &&
    dialect.idKeyword === '$id' &&
    resource.dialect.idKeyword === 'id' &&
    /^[^#]+#?$/.test(`${kept.id ?? ''}`)
  )
    kept.$id = kept.id
  for (const name of resource.clashes.keys()) {
    if (kept.$anchor === name) delete kept.$anchor
    for (const keyword of ['$id', 'id']) if (kept[keyword] === `#${name}`) delete kept[keyword]
  }
  // OpenAPI 3.0 allows a flag with no bound, which draft 4 does not.
  if (typeof kept.exclusiveMinimum === 'boolean' && !('minimum' in kept)) delete kept.exclusiveMinimum
  if (typeof kept.exclusiveMaximum === 'boolean' && !('maximum' in kept)) delete kept.exclusiveMaximum
  return kept
}

/**
 * The lenient reading repairs and checks only the schemas that are used. A meta-schema will see the others too, such
 * as a `then` with no `if`, so one that is malformed would spoil the bundle.
 */
function assertWellFormed(site: Site, linker: Linker): void {
  const node = linker.nodeFor(site)
  linker.complete(linker.link())
  const isUnderKeyword = SUBSCHEMAS.has(parsePointer(site.step)[0] ?? '')
  if (node.fault && isUnderKeyword && !passesAlone(site.reading, site.dialect.draft, linker)) throw node.fault
}
