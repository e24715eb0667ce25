import { SchemaError } from '../errors/schema-error.js'
import type { Dialect } from '../graph/dialect.js'
import type { Site } from '../graph/site.js'
import { isObject, type JsonObject } from '../json/types.js'
import { Mending } from '../resolve/lenient/mending.js'
import { inLatestDraft } from '../resolve/lenient/other-draft.js'
import { repair } from '../resolve/lenient/repairs.js'
import type { Linker } from '../resolve/linker.js'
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
    if (linker.settings.lenient && !site.repairs) repairUnused(site, linker)
    const { reading, dialect } = site
    const schema = isObject(reading) ? inStandardForm(reading, dialect) : {}
    if (!needsLatest || dialect.draft === '2020-12') return { schema, dialect }
    const mending = new Mending(schema, site, linker)
    mending.change(inLatestDraft(mending), '$schema')
    return mending
  }
}

/** No rule leads to some schemas, such as a `then` with no `if`, but a meta-schema will see them in the bundle. */
function repairUnused(site: Site, linker: Linker): void {
  try {
    if (isObject(site.schema)) repair(site.schema, site, linker)
  } catch (error) {
    // The bundler tells of a broken reference when it comes to it.
    if (!(error instanceof SchemaError)) throw error
  }
}
