import { appliedBy } from '../../core/graph/applied.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { accepts } from '../../core/graph/verdict.js'
import type { Walk } from '../../core/graph/walk.js'
import { keysOf } from '../../core/json/properties.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import { type AnyRule, rulesOf } from '../../core/shape/rules.js'

/**
 * The schemas that apply to one value, each with the keyword location that leads to it. A schema has one entry
 * however many routes lead there, as there may be exponentially many.
 */
export type AppliedSchemas = Map<SchemaNode, string>

/** Finds the schemas that one rule applies to a property or an item. */
type MemberSchemas<Key> = (key: Key) => SchemaNode | readonly SchemaNode[] | undefined

/** Adds the schemas that apply along with these: references, `allOf`, and the branches that the value takes. */
export function addInPlace(routes: AppliedSchemas, value: unknown, walk: Walk, depth: number): void {
  for (const [node, location] of routes) {
    for (const rule of rulesOf(node)) {
      for (const next of appliedBy(rule, value, walk, depth)) {
        const step = rule.kind === 'ref' ? `/${rule.keyword}` : next.site.step
        if (!routes.has(next)) routes.set(next, location + step)
      }
    }
  }
}

/** Each property or item of a value that some schema applies to, in the order of the data. */
export function* members(
  routes: AppliedSchemas,
  value: unknown,
  walk: Walk,
  depth: number,
): Generator<[key: string | number, member: unknown, routes: AppliedSchemas]> {
  if (Array.isArray(value)) {
    const found = routesByKey(routes, value.keys(), (rule) => itemFinder(rule, value, walk, depth))
    for (const [index, inner] of found) yield [index, value[index], inner]
  } else if (isObject(value)) {
    const found = routesByKey(routes, keysOf(value), (rule) => propertyFinder(rule, value, walk, depth))
    for (const [key, inner] of found) yield [key, value[key], inner]
  }
}

function* routesByKey<Key>(
  routes: AppliedSchemas,
  keys: Iterable<Key>,
  finderOf: (rule: AnyRule) => MemberSchemas<Key> | undefined,
): Generator<[Key, AppliedSchemas]> {
  const finders = [...routes].flatMap(([node, location]) =>
    rulesOf(node).flatMap((rule) => {
      const find = finderOf(rule)
      return find ? { find, location } : []
    }),
  )
  if (finders.length === 0) return
  for (const key of keys) {
    const inner: AppliedSchemas = new Map()
    for (const { find, location } of finders) {
      for (const node of [find(key) ?? []].flat()) inner.set(node, location + node.site.step)
    }
    if (inner.size > 0) yield [key, inner]
  }
}

function itemFinder(
  rule: AnyRule,
  items: readonly unknown[],
  walk: Walk,
  depth: number,
): MemberSchemas<number> | undefined {
  switch (rule.kind) {
    case 'items':
      return (index) => rule.schemaFor(index)
    case 'contains':
      return (index) => (accepts(rule.node, items[index], walk, depth - 1) ? rule.node : undefined)
    case 'unevaluatedItems':
      return among(rule.unevaluated(items, walk, depth), rule.node)
    default:
      return undefined
  }
}

function propertyFinder(
  rule: AnyRule,
  object: JsonObject,
  walk: Walk,
  depth: number,
): MemberSchemas<string> | undefined {
  switch (rule.kind) {
    case 'properties':
      return (key) => rule.schemasFor(key)
    case 'unevaluatedProperties':
      return among(rule.unevaluated(object, walk, depth), rule.node)
    default:
      return undefined
  }
}

function among<Key>(keys: readonly Key[], node: SchemaNode): MemberSchemas<Key> {
  const set = new Set(keys)
  return (key) => (set.has(key) ? node : undefined)
}
