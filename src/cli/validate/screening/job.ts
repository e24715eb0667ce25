import { resolve } from '../../../core/api/resolve.js'
import type { ResolvedSchema } from '../../../core/api/resolved-schema.js'
import { parseJsonQuickly } from '../../../core/json/parse-quickly.js'
import { type ResolveOptions, Retrieved, type Schema } from '../../../core/resolve/options.js'
import { splitLines } from '../../../node/read/lines.js'
import type { SchemaLoader } from '../../../node/schemas/loader.js'
import { lazySafeRegex } from '../../regex.js'
import { passes } from '../passes.js'

/** All that another thread needs to resolve a schema again, without reading or fetching anything. */
export interface ScreeningJob {
  readonly schema: Schema
  readonly options: ResolveOptions
  readonly retrieved: ReadonlyMap<string, Retrieved>
  readonly usesIdn: boolean
}

/** The job for the one schema that a loader has loaded. */
export function jobFor({ base, linker }: ResolvedSchema, { retrieved }: SchemaLoader): ScreeningJob {
  const {
    draft,
    defaultDraft,
    baseUri,
    entrypoint,
    formats,
    lenient,
    limits,
    standardFormats = {},
  } = linker.settings
  const { value } = base.resource.document
  return {
    schema: typeof value === 'object' && value !== null ? value : value === true,
    options: { draft, defaultDraft, baseUri, entrypoint, formats, lenient, limits },
    retrieved,
    usesIdn: Object.keys(standardFormats).length > 0,
  }
}

/** Gives the number of lines in a block if all are valid, and 0 if there may be anything to say about one. */
export async function screenFor(job: ScreeningJob): Promise<(block: Buffer) => number> {
  const schema = resolve(job.schema, {
    ...job.options,
    regex: lazySafeRegex,
    standardFormats: job.usesIdn ? (await import('../../../core/formats/idn.js')).idnFormats : undefined,
    remoteResolver(uri) {
      // It lost its class on the way between threads.
      const found = job.retrieved.get(uri)
      return found && new Retrieved(found.schema, found.uri)
    },
  })
  const isValid = passes(schema)
  const { maxDepth } = schema.linker.settings.limits
  return (block) => {
    const lines = splitLines(block, '', undefined, 1)
    const isClean = lines.every((line) => {
      const value = typeof line === 'string' ? parseJsonQuickly(line, maxDepth) : undefined
      return value === undefined ? line === '' : isValid(value)
    })
    return isClean && lines.some(Boolean) ? lines.length : 0
  }
}
