import { SchemaNode } from '../graph/node.js'
import type { ReadKeyword } from '../graph/reader.js'
import { Assertion } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { hasProperty } from '../json/properties.js'
import { type JsonObject, Type } from '../json/types.js'

/** What an object that has the property `trigger` must also have: other properties, or a schema's approval. */
export interface Dependency {
  readonly trigger: string
  readonly demand: readonly string[] | SchemaNode
}

/** `dependentRequired`, `dependentSchemas`, and `dependencies`, which mixes the two. */
export class DependenciesRule extends Assertion<JsonObject> {
  readonly kind = 'dependencies'
  readonly types = Type.object

  constructor(
    readonly keyword: 'dependencies' | 'dependentRequired' | 'dependentSchemas',
    readonly dependencies: readonly Dependency[],
  ) {
    super()
  }

  inPlace(): readonly SchemaNode[] {
    return schemasOf(this.dependencies)
  }

  applied(object: JsonObject): readonly SchemaNode[] {
    return schemasOf(this.dependencies.filter(({ trigger }) => hasProperty(object, trigger)))
  }

  holds(object: JsonObject, walk: Walk, depth: number): boolean {
    for (const { trigger, demand } of this.dependencies) {
      if (!hasProperty(object, trigger)) continue
      if (demand instanceof SchemaNode) {
        if (!accepts(demand, object, walk, depth)) return false
      } else {
        for (const property of demand) if (!hasProperty(object, property)) return false
      }
    }
    return true
  }

  report(object: JsonObject, visit: Visit): void {
    const keyword = this.keyword === 'dependencies' ? 'dependencies' : 'dependentRequired'
    for (const { trigger, demand } of this.dependencies) {
      if (!hasProperty(object, trigger)) continue
      if (demand instanceof SchemaNode) {
        visit.apply(demand)
      } else {
        for (const property of demand) {
          if (!hasProperty(object, property)) visit.fail(keyword, { property, requiredBy: trigger })
        }
      }
    }
  }
}

function schemasOf(dependencies: readonly Dependency[]): SchemaNode[] {
  return dependencies.flatMap(({ demand }) => (demand instanceof SchemaNode ? demand : []))
}

export function readDependencies(keyword: DependenciesRule['keyword']): ReadKeyword<DependenciesRule> {
  return (reader) =>
    new DependenciesRule(
      keyword,
      Object.entries(reader.schema[keyword] ?? {}).map(([trigger, demand]) => ({
        trigger,
        demand: Array.isArray(demand) ? demand : reader.subschema(keyword, trigger),
      })),
    )
}
