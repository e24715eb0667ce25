import { resolvedForm } from '../../core/api/resolve.js'
import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { type ResolveOptions, Retrieved, type Schema } from '../../core/resolve/options.js'
import { keywordsToRead } from '../../core/write/export.js'
import { inheritedOptions } from '../model/inherited-options.js'

/** The text to review, and the options to read it with. */
export interface LintInput {
  readonly schema: Schema
  readonly options: ResolveOptions
}

/**
 * What `lint` reviews for its arguments. A model or a resolved schema is read afresh, with the options that it has,
 * since a review links unused parts too and runs patterns on an engine of its own.
 */
export function subjectOf(schema: Schema, options: ResolveOptions): LintInput {
  const root = resolvedForm(schema)
  if (!root) return { schema, options }
  // The document of a generated model is put together from pieces, which only its own linker can read.
  const isGenerated = !root.linker.metaSchemas
  const own =
    root.isAsWritten && !isGenerated
      ? asItWasGiven(root)
      : { schema: keywordsToRead(root.node), options: inheritedOptions(root) }
  return { schema: own.schema, options: { ...own.options, ...options } }
}

/** The documents that it refers to are those that it has read, so that none is fetched again. */
function asItWasGiven({ node: { site }, linker }: ResolvedSchema): LintInput {
  const remoteResolver = (uri: string): Retrieved | undefined => {
    const document = linker.catalog.find(uri, undefined, site)?.resource.document
    return document && new Retrieved(document.value, document.uri)
  }
  // Its repairs have been told once already.
  const silence = { onWarning: undefined, onRepair: undefined }
  return {
    schema: site.schema as Schema,
    options: {
      ...linker.settings,
      ...silence,
      entrypoint: undefined,
      baseUri: site.document,
      remoteResolver,
    },
  }
}
