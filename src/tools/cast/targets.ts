import type { SchemaNode } from '../../core/graph/node.js'
import { pastLoneReferences } from '../../core/shape/distance.js'
import { Shapes } from '../../core/shape/shape.js'
import { Target } from './target.js'

/** Subschemas of one value, none of whose defaults overrides another's. */
export type Layer = readonly SchemaNode[]

/** The subschemas that a target is made of. */
export interface Sources {
  /** Those that the value must pass. The default of an earlier layer overrides a later one's. */
  readonly layers: readonly Layer[]
  /**
   * The same subschemas, grouped by what brought them in. The first group applies whichever branches are taken, and each
   * of the others came with one branch of a union, here or further up. Without it, they are all in the first.
   */
  readonly origins?: readonly (readonly SchemaNode[])[]
  /**
   * Subschemas that the value need not pass, such as those of an `if` or a `contains` further up. They must find what
   * they test for, so they keep keys and hint at types, but neither drop a key nor give a default.
   */
  readonly conditions?: readonly SchemaNode[]
}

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

  /** The target of a value that must pass some subschemas. */
  of(schemas: Layer): Target {
    return this.from({ layers: [schemas] })
  }

  from(sources: Sources): Target {
    const layers = withoutRepeats(sources.layers).filter(({ length }) => length > 0)
    const [always = layers.flat(), ...ofBranches] = withoutRepeats(sources.origins ?? [])
    const branches = ofBranches.filter(({ length }) => length > 0)
    const conditions = [...new Set(sources.conditions)].sort((a, b) => this.idOf(a) - this.idOf(b))
    const key = [[conditions], layers, branches]
      .map((lists) => lists.map((list) => this.keyOf(list)).join('|'))
      .join('/')
    const target = this.made.get(key) ?? new Target(this, layers, [always, ...branches], conditions)
    this.made.set(key, target)
    return target
  }

  /** As `from`, for subschemas that the input has brought together. There may be exponentially many such targets. */
  combination(sources: Sources): Target {
    const before = this.size
    const target = this.from(sources)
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

  /** Text that stands for a list of subschemas or patterns. */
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

/** Groups of subschemas, with each subschema in the first group that has it. */
function withoutRepeats(groups: readonly (readonly SchemaNode[])[]): SchemaNode[][] {
  const seen = new Set<SchemaNode>()
  const isNew = (node: SchemaNode): boolean => seen.size < seen.add(node).size
  return groups.map((group) => group.map(pastLoneReferences).filter(isNew))
}
