import { resolve, resolvedForm } from '../../../core/api/resolve.js'
import { DRAFTS } from '../../../core/dialects/drafts.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { accepts } from '../../../core/graph/verdict.js'
import { Walk } from '../../../core/graph/walk.js'
import { isObject } from '../../../core/json/types.js'
import type { AnyRule } from '../../../core/shape/rules.js'
import { type Shape, shapeOf } from '../../../core/shape/shape.js'
import { inheritedOptions } from '../inherited-options.js'
import type { SchemaArgument } from '../json-schema.js'
import type { Model } from '../model.js'
import { anything } from './blueprint.js'
import { assertKnown, type Edit, Editor } from './edit.js'
import { type FlatObject, isLasting } from './flat-object.js'
import { declaredIn, namesIn, rulesWithin, seesEveryProperty, withInnerRules } from './mentions.js'
import { derivedModel, resolvedSource, type SourceModel } from './source.js'
import type { ExtendedModel, RequiresKnown } from './types.js'

/**
 * A model with further `properties` and `required` names. A closed object is closed over the new ones too, and a
 * property of the same name is replaced. The extension may be a model itself.
 *
 * @throws {TypeError} For a required name that neither has, and for properties that are not under `properties`.
 * @throws {SchemaError} If the extension cannot be used, or for a rule that it would change the meaning of.
 */
export function extend<T, const Extension extends SchemaArgument & object, Filled = never>(
  model: SourceModel<T, Filled>,
  extension: Extension & RequiresKnown<Extension, T>,
): ExtendedModel<T, Filled, Extension>
export function extend(model: unknown, extension: object): Model<unknown> {
  const source = resolvedSource(model, 'extend')
  const added = shapeOf(resolve(extension, inheritedOptions(source)).node)
  assertIsSchema(extension, added)
  const sourceRules = rulesWithin([source.node])
  assertKnown(added.object.required, new Set([...namesIn(sourceRules), ...added.object.declared]), 'extend')
  const declared = declaredIn(sourceRules)
  const editor = new Editor()
  return derivedModel(source, editor.build(source.node, extending(added, declared, editor)))
}

/** Other libraries take the new properties bare. Read as a schema, those are unknown keywords, and would add nothing. */
function assertIsSchema(extension: object, added: Shape): void {
  if (added.allRules.length > 0 || resolvedForm(extension)) return
  const isKeyword = (key: string): boolean => isLasting(key) || DRAFTS['2020-12'].keywords.has(key)
  const [stray] = Object.entries(extension).find(([key, value]) => isObject(value) && !isKeyword(key)) ?? []
  if (stray === undefined) return
  throw new TypeError(
    `extend() takes a schema, in which ${JSON.stringify(stray)} is no keyword. Put new properties under "properties".`,
  )
}

/**
 * The new properties are described once: at the top, or in each branch of a bare union. Every other closed part of the
 * source only has to admit them.
 *
 * @param declared The properties of the source, in any branch.
 */
function extending(added: Shape, declared: ReadonlySet<string>, editor: Editor): Edit {
  const names = declaredIn(rulesWithin(added.schemas))
  const replaced = new Set([...added.object.declared].filter((name) => declared.has(name)))
  const common = {
    name: 'extend',
    changed: replaced,
    fateOf: (rule: AnyRule) => (keepsItsMeaning(rule, names, replaced) ? 'kept' : 'refused'),
  } as const
  const admitting: Edit = { ...common, apply: (object, shape) => admit(object, shape, names, replaced) }
  // The source's properties are as new to the extension as the extension's are to the source.
  const extension = editor.object(added, {
    name: 'extend',
    changed: new Set(),
    apply: (object, shape) => admit(object, shape, declared),
    fateOf: (rule) => (keepsItsMeaning(rule, declared) ? 'kept' : 'refused'),
  })
  const adding: Edit = {
    ...common,
    apply(object, shape) {
      const admitted = admit(object, shape, names, replaced)
      return isBareUnion(shape) ? admitted : merge(admitted, extension)
    },
    forBranches: (shape) => (isBareUnion(shape) ? adding : admitting),
  }
  return adding
}

/** Whether a schema leaves all its properties to the branches of one union, which is where new ones belong too. */
function isBareUnion(shape: Shape): boolean {
  return shape.object.declared.size === 0 && shape.rules('union').length === 1
}

/** Lets in properties that another schema describes, and gives up its own say on those that are replaced. */
function admit(
  object: FlatObject,
  shape: Shape,
  names: ReadonlySet<string>,
  replaced?: ReadonlySet<string>,
): FlatObject {
  const properties = new Map(object.properties)
  const limitsOthers =
    object.rests.some(({ additional }) => additional) || shape.rules('unevaluatedProperties').length > 0
  for (const name of names) {
    if (properties.has(name) ? replaced?.has(name) : limitsOthers) properties.set(name, anything)
  }
  return { ...object, properties }
}

function merge(object: FlatObject, extension: FlatObject): FlatObject {
  const described = [...extension.properties].filter(
    ([name, schema]) => schema !== anything || !object.properties.has(name),
  )
  return {
    annotations: { ...object.annotations, ...extension.annotations },
    properties: new Map([...object.properties, ...described]),
    required: [...object.required, ...extension.required],
    rests: [...object.rests, ...extension.rests],
    rules: [...object.rules, ...extension.rules],
    refinements: [...object.refinements, ...extension.refinements],
  }
}

function keepsItsMeaning(rule: AnyRule, added: ReadonlySet<string>, replaced = new Set<string>()): boolean {
  switch (rule.kind) {
    case 'custom':
      return replaced.size === 0
    case 'count':
      return rule.isMinimum || added.size === 0
    case 'propertyNames':
      return [...added].every((name) => allowsName(rule.node, name))
    default: {
      const rules = withInnerRules(rule)
      const testsReplaced = [...declaredIn(rules)].some((name) => replaced.has(name))
      return !testsReplaced && (added.size === 0 || !rules.some(seesEveryProperty))
    }
  }
}

function allowsName(names: SchemaNode, name: string): boolean {
  return accepts(names, name, new Walk(1), 1)
}
