import { SchemaError, type SchemaErrorCode } from '../../core/errors/schema-error.js'
import { SafeMatcher } from '../../core/patterns/safe-matcher.js'
import { createLinker } from '../../core/resolve/graph.js'
import { completeAsync, type Linker } from '../../core/resolve/linker.js'
import type { ResolveOptions, Schema } from '../../core/resolve/options.js'
import type { Mistake } from './mistake.js'
import { type Remark, review } from './review.js'
import { subjectOf } from './subject.js'

/** Something wrong with a schema. An `error` is against the specification, and a `warning` is a likely mistake. */
export interface LintFinding {
  readonly severity: 'error' | 'warning'
  readonly code: SchemaErrorCode | Mistake['code']
  /** The document's URI, `#` and a JSON Pointer. The URI is empty for a root with no `baseUri`. */
  readonly location: string
  readonly message: string
}

/**
 * Every fault of a schema and of what it refers to, and the likely mistakes in its own document. It may be a model
 * or a resolved schema, which brings its options.
 *
 * @throws {LimitError} If the schema is past a limit.
 */
export function lint(schema: Schema, options: ResolveOptions = {}): LintFinding[] {
  const subject = subjectOf(schema, options)
  const linker = linkerFor(subject.options)
  return linker.complete(review(subject.schema, linker)).map(findingOf)
}

/** Like {@link lint}, and `remoteResolver` may return a promise. */
export async function lintAsync(schema: Schema, options: ResolveOptions = {}): Promise<LintFinding[]> {
  return (await remarksOn(schema, options)).map(findingOf)
}

/** What {@link lintAsync} finds, with the places and causes that the command needs to point into a file. */
export function remarksOn(schema: Schema, options: ResolveOptions): Promise<Remark[]> {
  const subject = subjectOf(schema, options)
  const linker = linkerFor(subject.options)
  return completeAsync(linker, review(subject.schema, linker))
}

/** Defaults and examples are run against the very patterns that may be reported as slow. */
function linkerFor(options: ResolveOptions): Linker {
  return createLinker({ ...options, regex: options.regex ?? ((pattern) => new SafeMatcher(pattern)) })
}

function findingOf(remark: Remark): LintFinding {
  if (remark instanceof SchemaError) {
    return { severity: 'error', code: remark.code, location: remark.location, message: remark.reason }
  }
  const { code, place, message } = remark
  return { severity: 'warning', code, location: `${place.document}#${place.pointer}`, message }
}
