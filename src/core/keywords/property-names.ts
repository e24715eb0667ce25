import type { SchemaNode } from '../graph/node.js'
import type { SchemaReader } from '../graph/reader.js'
import { Assertion } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { keysOf } from '../json/properties.js'
import { type JsonObject, Type } from '../json/types.js'

export class PropertyNamesRule extends Assertion<JsonObject> {
  readonly kind = 'propertyNames'
  readonly types = Type.object

  constructor(readonly node: SchemaNode) {
    super()
  }

  children(): readonly SchemaNode[] {
    return [this.node]
  }

  holds(object: JsonObject, walk: Walk, depth: number): boolean {
    const keys = Object.keys(object)
    walk.steps += keys.length
    for (const key of keys) {
      if (!accepts(this.node, key, walk, depth) && object[key] !== undefined) return false
    }
    return true
  }

  report(object: JsonObject, visit: Visit): void {
    for (const property of keysOf(object)) {
      if (visit.childPasses(this.node, property)) continue
      if (visit.isFull()) return
      const branch = visit.at(property, property).branch(this.node)
      visit.at(property, object[property]).failWith('propertyNames', { property }, [branch])
    }
  }
}

export function readPropertyNames(reader: SchemaReader): PropertyNamesRule {
  return new PropertyNamesRule(reader.subschema('propertyNames'))
}
