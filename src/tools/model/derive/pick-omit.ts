import type { AnyRule } from '../../../core/shape/rules.js'
import type { Shape } from '../../../core/shape/shape.js'
import type { Model } from '../model.js'
import { assertKnown, type Edit, Editor } from './edit.js'
import { namesIn, rulesWithin, seesEveryProperty, withInnerRules } from './mentions.js'
import { derivedModel, resolvedSource, type SourceModel } from './source.js'
import type { Derived, NameIn, Omitted, Picked } from './types.js'

/**
 * A model with only some of the properties. A closed object stays closed, and so refuses the others.
 *
 * @throws {TypeError} For a name that the model does not have.
 * @throws {SchemaError} For a rule that ties a property that stays to one that goes.
 */
export function pick<T, const Name extends NameIn<T>, Filled = never>(
  model: SourceModel<T, Filled>,
  names: readonly Name[],
): Derived<Picked<T, Name>, Picked<Filled, Name>>
export function pick(model: unknown, names: readonly string[]): Model<unknown> {
  return without('pick', model, names, (name) => !names.includes(name))
}

/**
 * A model without some of the properties. A closed object stays closed, and so refuses them.
 *
 * @throws {TypeError} For a name that the model does not have.
 * @throws {SchemaError} For a rule that ties a property that stays to one that goes.
 */
export function omit<T, const Name extends NameIn<T>, Filled = never>(
  model: SourceModel<T, Filled>,
  names: readonly Name[],
): Derived<Omitted<T, Name>, Omitted<Filled, Name>>
export function omit(model: unknown, names: readonly string[]): Model<unknown> {
  return without('omit', model, names, (name) => names.includes(name))
}

function without(
  caller: string,
  model: unknown,
  given: readonly string[],
  goes: (name: string) => boolean,
): Model<unknown> {
  const source = resolvedSource(model, caller)
  if (!Array.isArray(given)) throw new TypeError(`${caller}() takes the names as an array.`)
  const known = namesIn(rulesWithin([source.node]))
  assertKnown(given, known, caller)
  const gone = new Set([...known].filter(goes))
  const node = new Editor().build(source.node, {
    name: caller,
    changed: gone,
    apply: (object, shape) => ({
      ...object,
      properties: new Map(
        [...object.properties].filter(([name]) => !gone.has(name) || isForbidden(name, shape)),
      ),
      required: object.required.filter((name) => !gone.has(name)),
    }),
    fateOf: (rule) => fateOf(rule, gone),
  })
  return derivedModel(source, node)
}

/** To forget a property that is refused, such as a `readOnly` one in a request, would let it in. */
function isForbidden(name: string, shape: Shape): boolean {
  return shape.property(name).rules('false').length > 0
}

function fateOf(rule: AnyRule, gone: ReadonlySet<string>): ReturnType<Edit['fateOf']> {
  const holdsOfFewer = rule.kind === 'propertyNames' || (rule.kind === 'count' && !rule.isMinimum)
  if (holdsOfFewer || gone.size === 0) return 'kept'
  const rules = withInnerRules(rule)
  if (rules.some(seesEveryProperty)) return 'refused'
  const names = [...namesIn(rules)]
  if (!names.some((name) => gone.has(name))) return 'kept'
  return names.every((name) => gone.has(name)) ? 'gone with its properties' : 'refused'
}
