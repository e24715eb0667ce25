import { MODEL_URI } from '../../../core/graph/nested-model.js'
import { RefRule } from '../../../core/keywords/ref.js'
import { type Refinement, RefinementRule } from '../../../core/keywords/refinement.js'
import type { ValuesMember } from '../infer/model-for.js'
import type { Model } from '../model.js'
import { type Blueprint, schemaWith } from './blueprint.js'
import { derivedModel, resolvedSource, type SourceModel } from './source.js'
import type { Derived } from './types.js'

/**
 * A model with a further rule in code, which runs once the schema has passed. It is left out of the JSON Schema.
 *
 * @param rule Returns `true`, or what is wrong and at which field. It may run several times on one value, and must not
 *   return a promise.
 */
export function refine<T, Filled = never>(
  model: SourceModel<T, Filled>,
  rule: Refinement<T>,
): Derived<T, Filled> & ValuesMember<T>
export function refine(model: unknown, rule: Refinement): Model<unknown> {
  const source = resolvedSource(model, 'refine')
  if (typeof rule !== 'function') throw new TypeError('refine() takes the rule as a function.')
  return derivedModel(source, refined(() => source.node, rule)({ step: '' }))
}

/** A schema that refers to another, which stands as a model of its own, and adds a rule in code. */
export function refined(schema: Blueprint, refinement: Refinement): Blueprint {
  return schemaWith({}, () => {
    const base = schema({ step: '' })
    return [new RefRule('$ref', MODEL_URI, base), new RefinementRule(base, refinement)]
  })
}
