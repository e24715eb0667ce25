// The targets of properties and items, worked out from that of their container.
import type { SchemaNode } from '../../core/graph/node.js'
import { isFalse } from '../../core/keywords/false.js'
import { type RuleOf, ruleOf } from '../../core/shape/rules.js'
import type { Target } from './target.js'
import type { Sources } from './targets.js'

type SchemasIn = (part: SchemaNode) => readonly SchemaNode[]

/** The target of a property, or `undefined` if nothing describes it. */
export function targetOfProperty(object: Target, key: string): Target | undefined {
  const { layers, origins } = schemasOfMember(object, 'unevaluatedProperties', (part) =>
    describers(ruleOf(part, 'properties'), key),
  )
  const conditions = object.tested.rules('properties').flatMap((rule) => describers(rule, key))
  const schemas = [...layers.flat(), ...conditions]
  // A `readOnly` property of a request is dropped, as an unknown one is.
  if (schemas.some((node) => ruleOf(node, 'false')?.withheld)) return undefined
  const isDescribed = schemas.length > 0 || object.names.has(key)
  return isDescribed ? object.table.combination({ layers, origins, conditions }) : undefined
}

export function targetOfItem(array: Target, index: number): Target {
  const { shape, tested } = array
  const { layers, origins } = schemasOfMember(array, 'unevaluatedItems', (part) => {
    const node = ruleOf(part, 'items')?.schemaFor(index)
    return node ? [node] : []
  })
  const conditions = [
    ...tested.rules('items').flatMap((rule) => rule.schemaFor(index) ?? []),
    ...[...shape.array.contains, ...tested.array.contains].map(({ node }) => node),
  ]
  return array.table.combination({ layers, origins, conditions })
}

/** A member that no part describes is left to `unevaluated*`, until a branch that describes it is taken. */
function schemasOfMember(
  { parts, origins, table }: Target,
  rest: 'unevaluatedProperties' | 'unevaluatedItems',
  describersIn: SchemasIn,
): Omit<Sources, 'conditions'> {
  const restIn: SchemasIn = (part) => {
    const node = ruleOf(part, rest)?.node
    return node && !isFalse(node) ? [node] : []
  }
  const described = parts.map((layer) => collect(layer, describersIn))
  const isDescribed = described.some(({ length }) => length > 0)
  const layers = isDescribed ? described : [collect(parts.flat(), restIn)]
  if (origins.length === 1) return { layers }
  const schemasIn = isDescribed ? describersIn : restIn
  return { layers, origins: origins.map((origin) => collect(table.shapes.of(origin).parts, schemasIn)) }
}

/** The same as `parts.flatMap(schemasIn)`, which takes several times as long. */
function collect(parts: readonly SchemaNode[], schemasIn: SchemasIn): SchemaNode[] {
  const schemas: SchemaNode[] = []
  for (const part of parts) schemas.push(...schemasIn(part))
  return schemas
}

/** `additionalProperties: false` refuses a key. It does not describe one. */
function describers(rule: RuleOf<'properties'> | undefined, key: string): SchemaNode[] {
  return rule?.schemasFor(key).filter((node) => node !== rule.additional || !isFalse(node)) ?? []
}
