import { resolve } from '../../core/api/resolve.js'
import { isObject } from '../../core/json/types.js'
import type { ResolveOptions, Schema } from '../../core/resolve/options.js'
import type { ModelFor } from './infer/model-for.js'
import type { SchemaArgument } from './json-schema.js'
import { type Model, modelOf } from './model.js'

/** The compiler does not look for unknown keys in an argument whose type it infers, so this refuses them. */
type Exactly<Options> = Options & Record<Exclude<keyof Options, keyof ResolveOptions>, never>

/**
 * A model whose type is inferred from its schema: a literal, a TypeBox schema or a result of `z.toJSONSchema`. Like
 * a generated model, it checks `format` in every draft.
 *
 * @throws {SchemaError} If the schema, or anything that it refers to, cannot be used.
 */
export function defineModel<
  const S extends SchemaArgument,
  const Options extends ResolveOptions = Record<never, never>,
>(schema: S, options?: ResolveOptions & Exactly<Options>): ModelFor<S, Options>
export function defineModel(schema: Schema, options: ResolveOptions = {}): Model<unknown> {
  // TypeBox declares no draft, and writes its tuples as they were before 2020-12.
  const { formats = true, defaultDraft = isTypeBox(schema) ? '2019-09' : undefined } = options
  const root = resolve(schema, { ...options, formats, defaultDraft })
  return modelOf(() => root)
}

function isTypeBox(schema: Schema): boolean {
  return isObject(schema) && ('~kind' in schema || Symbol.for('TypeBox.Kind') in schema)
}
