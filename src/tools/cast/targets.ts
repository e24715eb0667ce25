import type { SchemaNode } from '../../core/graph/node.js'
import { pastLoneReferences } from '../../core/shape/distance.js'
import { Shapes } from '../../core/shape/shape.js'
import { Target } from './target.js'

/** Subschemas of one value, none of whose defaults overrides another's. */
export type Layer = readonly SchemaNode[]

/** Makes each target once, so that targets can be compared by identity and keep what they work out. */
export class Targets {
  readonly shapes = new Shapes()
  private readonly ids = new Map<object, number>()
  private readonly made = new Map<string, Target>()
  private newlyCombined = 0
  /** The target that describes nothing. */
  readonly anything: Target = this.of([])

  get size(): number {
    return this.made.size
  }

  of(given: readonly Layer[], tests: readonly SchemaNode[] = [], around?: Target): Target {
    const seen = new Set<SchemaNode>()
    const isNew = (node: SchemaNode): boolean => seen.size < seen.add(node).size
    const layers = given
      .map((layer) => layer.map(pastLoneReferences).filter(isNew))
      .filter(({ length }) => length > 0)
    const conditions = [...new Set(tests)]
    const outer = around?.shape === this.shapes.of(layers.flat()) ? around.outer : around
    const key = [outer ? [outer] : [], conditions, ...layers].map((list) => this.keyOf(list)).join('|')
    const target = this.made.get(key) ?? new Target(this, layers, conditions, outer)
    this.made.set(key, target)
    return target
  }

  /** As `of`, for branches that the input has brought together. There may be exponentially many such targets. */
  combination(layers: readonly Layer[], tests: readonly SchemaNode[], around: Target | undefined): Target {
    const before = this.size
    const target = this.of(layers, tests, around)
    if (this.size > before) this.newlyCombined += target.shape.parts.length
    return target
  }

  /** How many subschemas are in the combinations that have been made since this was last asked. */
  countNewlyCombined(): number {
    const count = this.newlyCombined
    this.newlyCombined = 0
    return count
  }

  /** Text that stands for a list of subschemas or targets. */
  keyOf(list: readonly object[]): string {
    let key = ''
    for (const each of list) {
      if (!this.ids.has(each)) this.ids.set(each, this.ids.size)
      key += `${this.ids.get(each)},`
    }
    return key
  }
}
