import { NameTable } from '../checks/name-table.js'
import { ObjectCheck } from '../checks/object-check.js'
import type { SchemaNode } from '../graph/node.js'
import type { SchemaReader } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { pointerStep } from '../json/pointer.js'
import { type JsonObject, Type } from '../json/types.js'
import type { Matcher } from '../patterns/matcher.js'
import { isFalse } from './false.js'

export interface PatternProperty {
  readonly source: string
  readonly matcher: Matcher
  readonly node: SchemaNode
}

/** `properties`, `patternProperties` and `additionalProperties`. */
export class PropertiesRule implements Rule<JsonObject> {
  readonly kind = 'properties'
  readonly types = Type.object
  /** `properties` again, for a quicker look-up. */
  private table: NameTable<SchemaNode> | undefined = undefined
  private shown: { declared: string[]; patterns: string[] } | undefined = undefined

  constructor(
    readonly properties: ReadonlyMap<string, SchemaNode>,
    readonly patterns: readonly PatternProperty[],
    readonly additional: SchemaNode | undefined,
  ) {}

  /** The subschemas that a property of this name must pass. */
  schemasFor(key: string): SchemaNode[] {
    const declared = this.properties.get(key)
    const nodes = declared ? [declared] : []
    for (const { matcher, node } of this.patterns) {
      if (matcher.test(key)) nodes.push(node)
    }
    return nodes.length === 0 && this.additional ? [this.additional] : nodes
  }

  children(): readonly SchemaNode[] {
    const nodes = [...this.properties.values(), ...this.patterns.map(({ node }) => node)]
    return this.additional ? [...nodes, this.additional] : nodes
  }

  plan(): Check<JsonObject> {
    return new ObjectCheck([this], [])
  }

  /** Whether a property that `properties` does not name passes `schemasFor`, with no list made of those. */
  acceptsUndeclared(key: string, value: unknown, walk: Walk, depth: number): boolean {
    let additional = this.additional
    for (const { matcher, node } of this.patterns) {
      walk.read(key)
      if (!matcher.test(key)) continue
      if (!accepts(node, value, walk, depth - 1)) return false
      additional = undefined
    }
    return additional === undefined || accepts(additional, value, walk, depth - 1)
  }

  report(object: JsonObject, visit: Visit): void {
    this.table ??= new NameTable(this.properties)
    // V8 reads the properties of a `for...in` loop by position, where a loop over `Object.keys` looks each one up.
    for (const property in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 drops this form of the test within `for...in`.
      if (!Object.prototype.hasOwnProperty.call(object, property)) continue
      if (visit.isOver) return
      const value = object[property]
      if (value === undefined) continue
      const only = this.patterns.length === 0 ? this.table.get(property) : undefined
      if (only !== undefined) {
        visit.descend(only, property, value)
        continue
      }
      for (const node of this.schemasFor(property)) {
        if (node === this.additional && isFalse(node)) {
          this.shown ??= {
            declared: [...this.properties.keys()],
            patterns: this.patterns.map(({ source }) => source),
          }
          const { declared, patterns } = this.shown
          visit.at(property, value).fail('additionalProperties', { property, declared, patterns })
        } else {
          visit.descend(node, property, value)
        }
      }
    }
  }
}

export function readProperties(reader: SchemaReader): PropertiesRule {
  const { properties = {}, patternProperties = {} } = reader.schema
  return new PropertiesRule(
    new Map(Object.keys(properties).map((key) => [key, reader.subschema('properties', key)])),
    Object.keys(patternProperties).map((source) => ({
      source,
      matcher: reader.pattern(source, `/patternProperties${pointerStep(source)}`),
      node: reader.subschema('patternProperties', source),
    })),
    reader.optional('additionalProperties'),
  )
}
