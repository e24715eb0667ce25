import { resolvedForm } from '../../../core/api/resolve.js'
import { ResolvedSchema } from '../../../core/api/resolved-schema.js'
import type { StandardProps } from '../../../core/api/standard-schema.js'
import { standInFor } from '../../../core/graph/nested-model.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { DECODE, type Decoding } from '../../cast/decoding.js'
import { type FillsIn, type Model, modelOf } from '../model.js'
import { composedResource } from './blueprint.js'

/** A model or a resolved schema, whose data is a `T`, and whose `cast` gives a `Filled` if it has defaults. */
export interface SourceModel<T, Filled = never> extends FillsIn<Filled> {
  readonly '~standard': StandardProps<T>
}

/** @param caller The name of the public function, for the error. */
export function resolvedSource(model: unknown, caller: string): ResolvedSchema {
  const source = resolvedForm(model)
  if (source) return source
  throw new TypeError(
    `${caller}() takes a model, from defineModel() or from assay generate without --standalone.`,
  )
}

/** The model of a node that was built from a source. It keeps the source's limits, and its way to read parameters. */
export function derivedModel(source: ResolvedSchema & Decoding, node: SchemaNode): Model<unknown> {
  // A pointer into the model is followed through its graph, as one into a nested model is.
  const base = composedResource(standInFor(node)).root
  base.model = node
  const root = Object.assign(new ResolvedSchema(node, base, source.linker), { [DECODE]: source[DECODE] })
  return modelOf(() => root)
}
