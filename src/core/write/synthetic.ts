import { DRAFTS } from '../dialects/drafts.js'
import { SchemaNode } from '../graph/node.js'
import type { Rule } from '../graph/rule.js'
import { Site } from '../graph/site.js'
import type { JsonObject } from '../json/types.js'
import { FalseRule } from '../keywords/false.js'

/**
 * A node that no document holds, made only to be written.
 *
 * @param place The schema whose place and name it borrows, for errors and definitions.
 */
export function syntheticNode(
  place: Site,
  rules: readonly Rule[],
  annotations: JsonObject | boolean = {},
): SchemaNode {
  const site = new Site(annotations, place.resource, place.parent, place.step)
  site.dialect = DRAFTS['2020-12']
  const node = new SchemaNode(site)
  node.rules = rules
  node.isSound = true
  return node
}

/** The schema `true` or `false`. */
export function literalAt(place: Site, literal: boolean): SchemaNode {
  return syntheticNode(place, literal ? [] : [new FalseRule()], literal)
}
