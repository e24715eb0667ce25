// The schemas `true` and `false`.
import type { SchemaNode } from '../graph/node.js'
import { ruleOf } from '../shape/rules.js'
import type { Keywords } from './keywords.js'

/** `true` or `false`, for a node that is one of those. */
export function literalOf(node: SchemaNode): boolean | undefined {
  return typeof node.site.schema === 'boolean' ? !ruleOf(node, 'false') : undefined
}

export function asObject(literal: boolean): Keywords {
  return literal ? {} : { not: {} }
}

/** What tells nodes apart. A boolean schema has a new node each time that it is found, so those go by their places. */
export function keyOf(node: SchemaNode): SchemaNode | string {
  const literal = literalOf(node)
  return literal === undefined ? node : `${literal} ${node.site.document}#${node.site.pointer}`
}
