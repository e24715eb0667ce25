// Putting the keywords of several rules, or of a reference and its target, into one schema object.

import type { Dialect } from '../graph/dialect.js'
import type { SchemaNode } from '../graph/node.js'
import { setProperty } from '../json/properties.js'
import type { JsonObject } from '../json/types.js'
import { rulesOf } from '../shape/rules.js'
import type { Keywords } from './keywords.js'

/** Keywords that read each other, and so must not meet those of another schema. */
const FAMILIES: readonly (readonly string[])[] = [
  ['properties', 'patternProperties', 'additionalProperties'],
  ['prefixItems', 'items', 'additionalItems'],
  ['contains', 'minContains', 'maxContains'],
  ['if', 'then', 'else'],
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum'],
]

/** The keywords that take the place of one that another draft spells differently. */
const SUCCESSORS: ReadonlyMap<string, readonly string[]> = new Map([
  ['id', ['$id', '$anchor']],
  ['$id', ['$id', '$anchor']],
  ['$anchor', ['$id']],
  ['$dynamicRef', ['$ref']],
  ['$recursiveRef', ['$ref']],
  ['definitions', ['$defs']],
  ['$defs', ['definitions']],
  ['minimum', ['exclusiveMinimum']],
  ['maximum', ['exclusiveMaximum']],
  ['items', ['prefixItems']],
  ['prefixItems', ['items']],
  ['additionalItems', ['items']],
  ['dependencies', ['dependentRequired', 'dependentSchemas']],
  ['dependentRequired', ['dependencies']],
  ['dependentSchemas', ['dependencies']],
])

/** Adds the keywords of a rule: beside the others, or under `allOf` if one of them is taken. */
export function addKeywords(keywords: Keywords, added: Keywords): void {
  const isTaken = (keyword: string): boolean =>
    Object.hasOwn(keywords, keyword) && keywords[keyword] !== added[keyword]
  if (Array.isArray(added.allOf)) addBranches(keywords, added.allOf)
  else if (Object.keys(added).some(isTaken)) addBranches(keywords, [added])
  else for (const [keyword, value] of Object.entries(added)) setProperty(keywords, keyword, value)
}

function addBranches(keywords: Keywords, branches: readonly unknown[]): void {
  keywords.allOf = [keywords.allOf ?? [], branches].flat()
}

/**
 * The keywords of a node, with its `$ref` or with those of the inlined target. They share one object where that
 * changes no verdict, and the node's own annotations win.
 */
export function joined(own: Keywords, referred: Keywords, node: SchemaNode, dialect: Dialect): Keywords {
  const isCustom = (keyword: string): boolean =>
    rulesOf(node).some((rule) => rule.kind === 'custom' && rule.keyword === keyword)
  const demands = Object.keys(own).filter((keyword) => dialect.keywords.get(keyword) || isCustom(keyword))
  const isNamed = 'definitions' in own || (dialect.idKeyword !== undefined && dialect.idKeyword in own)
  const wouldHide = dialect.refHidesSiblings && '$ref' in referred && (demands.length > 0 || isNamed)
  const wouldLookInto =
    demands.length > 0 && ('unevaluatedProperties' in referred || 'unevaluatedItems' in referred)
  const wouldMeet = demands.flatMap(familyOf).some((keyword) => Object.hasOwn(referred, keyword))
  if (!wouldHide && !wouldLookInto && !wouldMeet) return { ...referred, ...own }
  const apart = { ...own }
  addBranches(apart, [referred])
  return apart
}

function familyOf(keyword: string): readonly string[] {
  return FAMILIES.find((family) => family.includes(keyword)) ?? [keyword]
}

/** Keywords in the order that the author gave them. New ones come last. */
export function inOrderOf(source: JsonObject, keywords: Keywords): Keywords {
  const order = Object.keys(source).flatMap((keyword) => {
    const successors = SUCCESSORS.get(keyword)?.filter((other) => !(other in source)) ?? []
    return [...successors, keyword]
  })
  const ordered = new Set([
    ...order.filter((keyword) => Object.hasOwn(keywords, keyword)),
    ...Object.keys(keywords),
  ])
  return Object.fromEntries([...ordered].map((keyword) => [keyword, keywords[keyword]]))
}
