import type { SchemaNode } from '../../../core/graph/node.js'
import type { Rule } from '../../../core/graph/rule.js'
import { isObject, type JsonObject } from '../../../core/json/types.js'
import { AllOfRule } from '../../../core/keywords/all-of.js'
import { type PatternProperty, PropertiesRule } from '../../../core/keywords/properties.js'
import type { Refinement } from '../../../core/keywords/refinement.js'
import { RequiredRule } from '../../../core/keywords/required.js'
import { TypeRule } from '../../../core/keywords/type.js'
import { variesByValue } from '../../../core/shape/members.js'
import type { AnyRule } from '../../../core/shape/rules.js'
import { type Shape, shapeOf } from '../../../core/shape/shape.js'
import { allOf, anything, type Blueprint, existing, listUnder, schemaWith, under } from './blueprint.js'
import { refined } from './refine.js'

/** What one part of a schema says of the properties that it does not name. */
export interface Rest {
  readonly patterns: readonly (Omit<PatternProperty, 'node'> & { readonly schema: Blueprint })[]
  readonly additional: Blueprint | undefined
}

/** A rule that is made for the node that will hold it, as one with subschemas of its own has to be. */
export type RuleMaker = (owner: SchemaNode) => Rule

/** The schema of an object with no `$ref` and no `allOf` left, in a form that is easy to change. */
export interface FlatObject {
  readonly annotations: JsonObject
  readonly properties: ReadonlyMap<string, Blueprint>
  readonly required: readonly string[]
  readonly rests: readonly Rest[]
  readonly rules: readonly (Rule | RuleMaker)[]
  /** The rules in code, in the order that they run. */
  readonly refinements: readonly Refinement[]
}

/** The annotations that are as true of a derived model as of its source. A `default` or an example may not be. */
const LASTING = new Set(['title', 'description', 'deprecated', 'readOnly', 'writeOnly', 'errorMessage'])

export function isLasting(keyword: string): boolean {
  return LASTING.has(keyword) || keyword.startsWith('x-')
}

/** The lasting annotations of some parts. Where several have one, the first wins. */
export function annotationsOf(parts: readonly SchemaNode[]): JsonObject {
  const entries = parts.flatMap(({ site }) => (isObject(site.reading) ? Object.entries(site.reading) : []))
  const lasting = entries.filter(([keyword]) => isLasting(keyword))
  return Object.fromEntries(lasting.reverse())
}

/** The subschemas of a property, but for those of patterns, which stay in force as patterns. */
export function schemasOfProperty(shape: Shape, name: string): SchemaNode[] {
  const { patterns } = shape.object
  return shape.property(name).schemas.filter((schema) => !patterns.some(({ node }) => node === schema))
}

export function propertiesOf(shape: Shape): Map<string, Blueprint> {
  const names = [...shape.object.declared]
  return new Map(names.map((name) => [name, allOf(schemasOfProperty(shape, name).map(existing))]))
}

/** @param convert Gives what a subschema for unnamed properties becomes. */
export function restsOf(shape: Shape, convert: (schema: SchemaNode) => Blueprint = existing): Rest[] {
  const rests: { patterns: readonly PatternProperty[]; additional: SchemaNode | undefined }[] = [
    ...shape.rules('properties').filter(({ patterns, additional }) => additional || patterns.length > 0),
    // With no choice among the parts, `unevaluatedProperties` is an `additionalProperties` for all of them.
    ...shape
      .rules('unevaluatedProperties')
      .filter(({ node }) => shape.otherProperties.schemas.includes(node))
      .map(({ owner, node }) => ({ patterns: shapeOf(owner).object.patterns, additional: node })),
  ]
  return rests.map(({ patterns, additional }) => ({
    patterns: patterns.map(({ source, matcher, node }) => ({ source, matcher, schema: convert(node) })),
    additional: additional && convert(additional),
  }))
}

/** The rules of a shape that a `FlatObject` does not hold as `properties`, `required` or `rests`. */
export function otherRulesOf(shape: Shape): AnyRule[] {
  return shape.allRules.filter((rule) => {
    if (rule.kind === 'unevaluatedProperties') return variesByValue(rule)
    return rule.kind !== 'properties' && rule.kind !== 'required'
  })
}

/** The schema that a flat object stands for. */
export function schemaOf(object: FlatObject): Blueprint {
  return object.refinements.reduce(refined, keywordsOf(object))
}

function keywordsOf({ annotations, properties, required, rests, rules }: FlatObject): Blueprint {
  const names = [...properties.keys()]
  const [firstRest, ...laterRests] = rests
  const named = new Map(names.map((name) => [name, anything]))
  return schemaWith(annotations, (node) => {
    const own: Rule[] = []
    const further = laterRests.map((rest) => schemaWith({}, (part) => [propertiesRule(part, named, rest)]))
    for (const rule of withTightestType(rules)) {
      const make = typeof rule === 'function' ? rule : () => rule
      const made = make(node)
      // One schema object holds a keyword once.
      if (own.some(({ kind }) => kind === made.kind)) further.push(schemaWith({}, (part) => [make(part)]))
      else own.push(made)
    }
    const members = [
      ...(names.length > 0 || firstRest ? [propertiesRule(node, properties, firstRest)] : []),
      ...(required.length > 0 ? [new RequiredRule([...new Set(required)], names)] : []),
    ]
    return [
      ...own.filter(({ kind }) => kind === 'type'),
      ...members,
      ...own.filter(({ kind }) => kind !== 'type'),
      ...(further.length > 0 ? [new AllOfRule(listUnder(node, 'allOf', further))] : []),
    ]
  })
}

/** Most parts of an object repeat its `type`. */
function withTightestType(rules: FlatObject['rules']): FlatObject['rules'] {
  const types = rules.filter((rule) => rule instanceof TypeRule)
  const tightest = types.find(({ allowed }) => types.every((other) => (allowed & other.allowed) === allowed))
  return rules.filter((rule) => !tightest || rule === tightest || !(rule instanceof TypeRule))
}

export function propertiesRule(
  owner: SchemaNode,
  properties: ReadonlyMap<string, Blueprint>,
  { patterns, additional }: Rest = { patterns: [], additional: undefined },
): PropertiesRule {
  return new PropertiesRule(
    new Map([...properties].map(([name, schema]) => [name, schema(under(owner, 'properties', name))])),
    patterns.map(({ source, matcher, schema }) => ({
      source,
      matcher,
      node: schema(under(owner, 'patternProperties', source)),
    })),
    additional?.(under(owner, 'additionalProperties')),
  )
}
