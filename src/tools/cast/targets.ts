import type { SchemaNode } from '../../core/graph/node.js'
import { pastLoneReferences } from '../../core/shape/distance.js'
import { type Shape, Shapes } from '../../core/shape/shape.js'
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
    const conditions = [...new Set(tests)].sort((a, b) => this.idOf(a) - this.idOf(b))
    const outer = outerFor(this.shapes.of(layers.flat()), around)
    const key = [outer ? [outer] : [], conditions, ...layers].map((list) => this.keyOf(list)).join('|')
    const target = this.made.get(key) ?? new Target(this, layers, conditions, outer)
    this.made.set(key, target)
    return target
  }

  /** As `of`, for subschemas that the input has brought together. There may be exponentially many such targets. */
  combination(layers: readonly Layer[], tests: readonly SchemaNode[], around: Target | undefined): Target {
    const before = this.size
    const target = this.of(layers, tests, around)
    if (this.size > before)
      this.newlyCombined += Math.max(0, target.shape.schemas.length + target.conditions.length - 1)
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
    for (const each of list) key += `${this.idOf(each)},`
    return key
  }

  private idOf(object: object): number {
    const id = this.ids.get(object) ?? this.ids.size
    this.ids.set(object, id)
    return id
  }
}

/**
 * The outer target of a new one. Only the two outermost are kept: under a recursive union, a longer chain would spell
 * out the route through the input, and so make a new target for each.
 */
function outerFor(shape: Shape, around: Target | undefined): Target | undefined {
  return around?.shape === shape || around?.outer?.outer ? around.outer : around
}
