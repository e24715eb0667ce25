import type { SecretRoute, Secrets } from '../errors/secrets.js'
import type { SchemaNode } from '../graph/node.js'
import { leadingTo, reachable } from '../graph/reach.js'
import { childAt } from '../json/pointer.js'
import { ruleOf } from './rules.js'

/** Where a schema's data has values that no message may quote, or `null` if it has none. */
export function secretsOf(root: SchemaNode): Secrets | null {
  const nodes = [...reachable([root])]
  if (!nodes.some(isSecret)) return null
  const leading = leadingTo(nodes, isSecret)
  const onTheWay = nodes.filter((node) => leading.has(node))
  const indexes = new Map(onTheWay.map((node, index) => [node, index]))
  return onTheWay.map((node) => (isSecret(node) ? { isSecret: true } : routeOf(node, indexes)))
}

export function isSecret(node: SchemaNode): boolean {
  const { schema } = node.site
  return (
    childAt(schema, 'writeOnly') === true ||
    childAt(schema, 'format') === 'password' ||
    ruleOf(node, 'false')?.withheld === 'writeOnly'
  )
}

/** @param indexes Those of the subschemas that lead to a secret. The others are left out. */
function routeOf(node: SchemaNode, indexes: ReadonlyMap<SchemaNode, number>): SecretRoute {
  const indexesOf = (nodes: readonly SchemaNode[]): number[] =>
    nodes.flatMap((each) => indexes.get(each) ?? [])
  const named = [
    ...(ruleOf(node, 'properties')?.properties ?? []),
    ...(ruleOf(node, 'items')?.prefix.entries() ?? []),
  ]
  const namedNodes = new Set(named.map(([, member]) => member))
  const children = node.rules.flatMap((rule) => rule.children?.() ?? [])
  return {
    inPlace: indexesOf(node.rules.flatMap((rule) => rule.inPlace?.() ?? [])),
    members: Object.fromEntries(
      named.flatMap(([key, member]) => indexesOf([member]).map((index) => [key, index])),
    ),
    anyMember: indexesOf(children.filter((child) => !namedNodes.has(child))),
  }
}
