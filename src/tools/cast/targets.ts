import type { SchemaNode } from '../../core/graph/node.js'
import { pastLoneReferences } from '../../core/shape/distance.js'
import { Shapes } from '../../core/shape/shape.js'
import { Target } from './target.js'

/** Subschemas of one value, none of whose defaults overrides another's. */
export type Layer = readonly SchemaNode[]

/** Makes each target once, so that targets can be compared by identity and keep what they work out. */
export class Targets {
  readonly shapes = new Shapes()
  private readonly ids = new Map<SchemaNode, number>()
  private readonly made = new Map<string, Target>()
  /** The target that describes nothing. */
  readonly anything: Target = this.of([])

  get size(): number {
    return this.made.size
  }

  of(given: readonly Layer[], tests: readonly SchemaNode[] = []): Target {
    const seen = new Set<SchemaNode>()
    const isNew = (node: SchemaNode): boolean => seen.size < seen.add(node).size
    const layers = given
      .map((layer) => layer.map(pastLoneReferences).filter(isNew))
      .filter(({ length }) => length > 0)
    const conditions = [...new Set(tests)]
    const key = [conditions, ...layers].map((nodes) => nodes.map((node) => this.idOf(node))).join('|')
    const target = this.made.get(key) ?? new Target(this, layers, conditions)
    this.made.set(key, target)
    return target
  }

  /** All that some targets hold. Each of them has added layers to one and the same target. */
  joined(targets: readonly Target[]): Target {
    const layers: Layer[] = []
    for (const target of targets) {
      for (const [index, layer] of target.layers.entries())
        layers[index] = [...(layers[index] ?? []), ...layer]
    }
    return this.of(
      layers,
      targets.flatMap(({ conditions }) => conditions),
    )
  }

  private idOf(node: SchemaNode): number {
    const id = this.ids.get(node) ?? this.ids.size
    this.ids.set(node, id)
    return id
  }
}
