import type { FormattedError } from '../errors/formatter.js'
import { childAt, parsePointer } from '../json/pointer.js'

/** An error in the form that Standard Schema consumers read. */
export interface StandardIssue {
  readonly message: string
  readonly path: readonly (string | number)[]
}

export type StandardResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] }

/** The `~standard` property of version 1 of Standard Schema (standardschema.dev). */
export interface StandardProps<T> {
  readonly version: 1
  readonly vendor: 'json-assay'
  readonly validate: (value: unknown) => StandardResult<T>
  /** For inference only. */
  readonly types?: { readonly input: T; readonly output: T }
}

/** Writes a schema as one self-contained document. `target` is `draft-2020-12`, `draft-2019-09` or `draft-07`. */
type Converter = (options: { readonly target: string }) => Record<string, unknown>

/** `~standard` with Standard JSON Schema too, by which AI tools describe their input to a language model. */
export interface StandardJsonProps<T> extends StandardProps<T> {
  readonly jsonSchema: { readonly input: Converter; readonly output: Converter }
}

/** A pointer does not say whether `0` is an index or a name, so the data is asked. */
export function toIssue({ path, message }: FormattedError, data: unknown): StandardIssue {
  let parent = data
  const keys = parsePointer(path.slice(1)).map((key) => {
    const isIndex = Array.isArray(parent)
    parent = childAt(parent, key)
    return isIndex ? Number(key) : key
  })
  return { message, path: keys }
}
