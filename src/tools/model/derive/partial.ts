import type { SchemaNode } from '../../../core/graph/node.js'
import type { AnyRule } from '../../../core/shape/rules.js'
import { shapeOf } from '../../../core/shape/shape.js'
import type { Model } from '../model.js'
import { Editor } from './edit.js'
import { namesIn, rulesWithin, seesEveryProperty } from './mentions.js'
import { derivedModel, resolvedSource, type SourceModel } from './source.js'
import type { Derived, FilledPartial, Optional } from './types.js'

/**
 * A model in which no property is required. It goes one level deep, and keeps defaults: for the body of a PATCH, use
 * `mergePatch`.
 *
 * @throws {SchemaError} For a rule that would take an absent property for an answer, and for one in code.
 */
export function partial<T, Filled = never>(
  model: SourceModel<T, Filled>,
): Derived<Optional<T>, FilledPartial<Filled, T>>
export function partial(model: unknown): Model<unknown> {
  const source = resolvedSource(model, 'partial')
  const required = namesIn(rulesWithin([source.node]).filter(({ kind }) => kind === 'required'))
  const node = new Editor().build(source.node, {
    name: 'partial',
    changed: required,
    apply: (object) => ({ ...object, required: [] }),
    fateOf: (rule) => (keepsItsMeaning(rule, required) ? 'kept' : 'refused'),
  })
  return derivedModel(source, node)
}

/** Whether a rule means what it did, once some properties that it could count on may be absent. */
function keepsItsMeaning(rule: AnyRule, loosened: ReadonlySet<string>): boolean {
  switch (rule.kind) {
    case 'enum':
    case 'custom':
      return !seesEveryProperty(rule)
    case 'union':
      // With nothing required, every branch would fit at once.
      return rule.keyword === 'anyOf'
    case 'not':
      return failsWithout(rule.node, loosened)
    case 'if':
      // An absent property would lead to `else`, which was meant for its other values.
      return rule.whenFalse
        ? askedBy(rule.condition, loosened).length === 0
        : failsWithout(rule.condition, loosened)
    default:
      return true
  }
}

/** Whether a question is answered with no when one of the properties that it asks about is absent. */
function failsWithout(question: SchemaNode, names: ReadonlySet<string>): boolean {
  return askedBy(question, names).every((name) => shapeOf(question).object.required.has(name))
}

function askedBy(question: SchemaNode, names: ReadonlySet<string>): string[] {
  return [...namesIn(rulesWithin([question]))].filter((name) => names.has(name))
}
