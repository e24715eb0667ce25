import { DRAFTS } from '../dialects/drafts.js'
import { SchemaNode } from '../graph/node.js'
import type { Rule } from '../graph/rule.js'
import { Site } from '../graph/site.js'
import type { JsonObject } from '../json/types.js'

/** A node that no document holds, made only to be written. Errors and names go by the place of another. */
export function madeUp(place: Site, rules: readonly Rule[], annotations: JsonObject | true = {}): SchemaNode {
  const site = new Site(annotations, place.resource, place.parent, place.step)
  site.dialect = DRAFTS['2020-12']
  const node = new SchemaNode(site)
  node.rules = rules
  node.isSound = true
  return node
}

/** The schema `true`. */
export function anythingAt(place: Site): SchemaNode {
  return madeUp(place, [], true)
}
