import { alwaysApplied, appliedTo, mayApply } from '../graph/applied.js'
import { SchemaNode } from '../graph/node.js'
import type { SchemaReader } from '../graph/reader.js'
import { Assertion, type Check } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { keysOf } from '../json/properties.js'
import { type JsonObject, Type } from '../json/types.js'
import { ContainsRule } from './contains.js'
import { isFalse } from './false.js'
import { ItemsRule } from './items.js'
import { PropertiesRule } from './properties.js'

/** What it takes to learn what one subschema evaluates, in the steps of a walk. */
const STEPS_PER_SUBSCHEMA = 4

/** `unevaluatedProperties`: a schema for the properties that nothing applied along with `owner` describes. */
export class UnevaluatedPropertiesRule extends Assertion<JsonObject> {
  readonly kind = 'unevaluatedProperties'
  readonly types = Type.object
  private alwaysDeclared: ReadonlySet<string> | undefined = undefined

  constructor(
    readonly owner: SchemaNode,
    readonly node: SchemaNode,
  ) {
    super()
  }

  children(): readonly SchemaNode[] {
    return [this.node]
  }

  holds(object: JsonObject, walk: Walk, depth: number): boolean {
    this.alwaysDeclared ??= new Set(declaredNames(this.describers(alwaysApplied(this.owner)) ?? []))
    let describers: readonly PropertiesRule[] | undefined
    const keys = Object.keys(object)
    walk.steps += keys.length
    for (const key of keys) {
      // Which branches the object takes matters only for a name that is not declared on every route.
      if (this.alwaysDeclared.has(key) || object[key] === undefined) continue
      if (!describers) {
        const applied = appliedTo(this.owner, object, walk, depth)
        walk.steps += applied.size * STEPS_PER_SUBSCHEMA
        describers = this.describers(applied)
      }
      if (!describers) return true
      walk.read(key)
      if (!isDescribed(key, describers) && !accepts(this.node, object[key], walk, depth - 1)) return false
    }
    return true
  }

  report(object: JsonObject, visit: Visit): void {
    const describers = this.describers(appliedTo(this.owner, object, visit.explanation.walk, visit.depth))
    if (!describers) return
    const declared = [...new Set(declaredNames(describers))]
    const patterns = describers.flatMap((rule) => rule.patterns.map(({ source }) => source))
    for (const property of keysOf(object)) {
      if (visit.isOver) return
      if (isDescribed(property, describers)) continue
      const value = object[property]
      if (isFalse(this.node)) visit.at(property, value).fail(this.kind, { property, declared, patterns })
      else visit.descend(this.node, property, value)
    }
  }

  /** The names of the properties that are left to this keyword. */
  unevaluated(object: JsonObject, walk: Walk, depth: number): string[] {
    const describers = this.describers(appliedTo(this.owner, object, walk, depth))
    return describers ? keysOf(object).filter((key) => !isDescribed(key, describers)) : []
  }

  /** The rules that evaluate properties, or `undefined` if a nested `unevaluatedProperties` leaves none over. */
  protected describers(applied: Iterable<SchemaNode>): PropertiesRule[] | undefined {
    const rules: PropertiesRule[] = []
    for (const node of applied) {
      for (const rule of node.rules) {
        if (rule.kind === this.kind && node !== this.owner) return undefined
        if (rule instanceof PropertiesRule) rules.push(rule)
      }
    }
    return rules
  }
}

/**
 * The same with a fast path, which `mini` does without. Where no branch depends on the object, the keyword is
 * `additionalProperties` beside all that is declared, and fuses with that.
 */
class FusingUnevaluatedPropertiesRule extends UnevaluatedPropertiesRule {
  override plan(): Check<JsonObject> {
    const always = alwaysApplied(this.owner)
    const describers = this.describers(always)
    if (!describers || mayApply(this.owner).size > always.size) return this
    const anything = new SchemaNode(this.owner.site)
    const properties = new Map(declaredNames(describers).map((name) => [name, anything]))
    const patterns = describers
      .flatMap((rule) => rule.patterns)
      .map((pattern) => ({ ...pattern, node: anything }))
    const isAllDescribed = describers.some((rule) => rule.additional)
    return new PropertiesRule(properties, patterns, isAllDescribed ? undefined : this.node).plan()
  }
}

function declaredNames(rules: readonly PropertiesRule[]): string[] {
  return rules.flatMap((rule) => [...rule.properties.keys()])
}

function isDescribed(key: string, rules: readonly PropertiesRule[]): boolean {
  return rules.some((rule) => rule.properties.has(key) || rule.schemasFor(key).length > 0)
}

/** `unevaluatedItems`: a schema for the items that nothing applied along with `owner` describes. */
export class UnevaluatedItemsRule extends Assertion<readonly unknown[]> {
  readonly kind = 'unevaluatedItems'
  readonly types = Type.array

  constructor(
    readonly owner: SchemaNode,
    readonly node: SchemaNode,
  ) {
    super()
  }

  children(): readonly SchemaNode[] {
    return [this.node]
  }

  holds(items: readonly unknown[], walk: Walk, depth: number): boolean {
    walk.steps += items.length
    return this.unevaluated(items, walk, depth).every((index) =>
      accepts(this.node, items[index], walk, depth - 1),
    )
  }

  report(items: readonly unknown[], visit: Visit): void {
    for (const index of this.unevaluated(items, visit.explanation.walk, visit.depth)) {
      if (visit.isOver) return
      if (isFalse(this.node)) visit.at(index, items[index]).fail(this.kind, { index })
      else visit.descend(this.node, index, items[index])
    }
  }

  /** The indexes of the items that are left to this keyword. */
  unevaluated(items: readonly unknown[], walk: Walk, depth: number): number[] {
    const contained: SchemaNode[] = []
    let start = 0
    for (const node of appliedTo(this.owner, items, walk, depth)) {
      walk.steps += STEPS_PER_SUBSCHEMA
      const itemsRule = node.rule(ItemsRule)
      if (itemsRule?.rest || (node !== this.owner && node.rule(UnevaluatedItemsRule))) return []
      start = Math.max(start, itemsRule?.prefix.length ?? 0)
      const contains = node.rule(ContainsRule)
      if (contains?.evaluates) contained.push(contains.node)
    }
    const indexes: number[] = []
    for (let index = start; index < items.length; index++) {
      if (!contained.some((node) => accepts(node, items[index], walk, depth - 1))) indexes.push(index)
    }
    return indexes
  }
}

export function readUnevaluatedProperties(reader: SchemaReader): UnevaluatedPropertiesRule {
  return new FusingUnevaluatedPropertiesRule(reader.node, reader.subschema('unevaluatedProperties'))
}

export function readPlainUnevaluatedProperties(reader: SchemaReader): UnevaluatedPropertiesRule {
  return new UnevaluatedPropertiesRule(reader.node, reader.subschema('unevaluatedProperties'))
}

export function readUnevaluatedItems(reader: SchemaReader): UnevaluatedItemsRule {
  return new UnevaluatedItemsRule(reader.node, reader.subschema('unevaluatedItems'))
}
