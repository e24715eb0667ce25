import { LimitError } from '../../core/errors/limit-error.js'
import type { SchemaNode } from '../../core/graph/node.js'
import type { Rule } from '../../core/graph/rule.js'
import type { Site } from '../../core/graph/site.js'
import { pointerStep } from '../../core/json/pointer.js'
import { Type } from '../../core/json/types.js'
import { UnionRule } from '../../core/keywords/any-of-one-of.js'
import { RefRule } from '../../core/keywords/ref.js'
import { branchesOf, possibleNames } from '../../core/shape/any-branch.js'
import { type Choice, type Shape, shapeOf } from '../../core/shape/shape.js'
import { syntheticNode } from '../../core/write/synthetic.js'
import { pastBareReferences } from './annotations.js'

/** Where a shape was met. */
export interface Encounter {
  /** The nearest schema. A shape that demands nothing has none of its own. */
  readonly site: Site
  /** The JSON Pointer to the value, with `*` for any item. */
  readonly path: string
}

/** A node of the flat graph while it is being filled, with the annotations that it will be written with. */
export interface Output extends Encounter {
  readonly node: SchemaNode
  readonly annotations: Record<string, unknown>
}

/**
 * Makes a graph with one node for each shape, and so with no `allOf`, for the writer to write. A subclass says which
 * keywords stand for a shape.
 */
export abstract class Flattener {
  private readonly nodes = new Map<Shape, SchemaNode>()
  /** Nodes are filled from a queue, so that a schema may recur, and a long chain takes no stack. */
  private readonly unfinished: (() => void)[] = []
  private merged = 0

  constructor(private readonly maxSubschemas: number) {}

  /** The top of the new graph, for a root that objects can pass. */
  flatten(root: SchemaNode): SchemaNode {
    const shape = shapeOf(pastBareReferences(root))
    const top = this.newOutput({ site: root.site, path: '' })
    // The top is written as an object with no union or `not`. Only if that changes nothing can references lead to it.
    const isUnchanged = shape.declaredTypes === Type.object && shape.rules('union', 'not').length === 0
    if (isUnchanged) this.nodes.set(shape, top.node)
    this.fillTop(top, shape)
    for (const finish of this.unfinished) finish()
    return top.node
  }

  protected abstract fillTop(output: Output, shape: Shape): void

  protected abstract fill(output: Output, shape: Shape): void

  protected newOutput({ site, path }: Encounter): Output {
    const annotations = {}
    return { site, path, annotations, node: syntheticNode(site, [], annotations) }
  }

  /** A reference to the node of a shape. The writer inlines it, unless the schema recurs there. */
  protected nodeFor({ schemas }: Shape, near: Encounter): SchemaNode {
    const shape = shapeOf(...schemas.map(pastBareReferences))
    let target = this.nodes.get(shape)
    if (!target) {
      const output = this.newOutput({ site: shape.schemas[0]?.site ?? near.site, path: near.path })
      target = output.node
      this.nodes.set(shape, target)
      this.count(shape)
      this.unfinished.push(() => this.fill(output, shape))
    }
    return syntheticNode(near.site, [new RefRule('$ref', '', target)])
  }

  /** A node that takes what any of some others does. */
  protected either(nodes: readonly SchemaNode[], { site }: Encounter): SchemaNode {
    const [only] = nodes
    return only && nodes.length === 1 ? only : syntheticNode(site, [anyOf(nodes)])
  }

  /**
   * The shapes that a property may have, where an object and all its branches are written as one.
   *
   * @param choices Those of which the shape has yet to take a branch.
   */
  protected shapesOfProperty(shape: Shape, name: string, choices = shape.choices): Shape[] {
    if (choices.length > 0) this.count(shape)
    const declares = (branch: SchemaNode): boolean => possibleNames(shapeOf(branch)).has(name)
    const inBranchesOf = (some: readonly Choice[]): Shape[] =>
      some
        .flatMap(branchesOf)
        .filter(declares)
        .map((branch) => shape.with(branch))
        .flatMap((taken) => this.shapesOfProperty(taken, name, taken.choices.slice(shape.choices.length)))

    // If every branch of a union declares the property, it has the shape that one of those gives it.
    const covering = choices.find((choice) => choice.kind === 'union' && choice.branches.every(declares))
    if (covering) return inBranchesOf([covering])
    // Otherwise the object's own declaration serves, and failing that, those of the branches that have one.
    const own = shape.property(name)
    const inBranches = shape.object.declared.has(name) && this.standsAlone(own) ? [] : inBranchesOf(choices)
    return inBranches.length > 0 ? [...new Set(inBranches)] : [own]
  }

  /** Whether the shape of a declared property will do, without what branches add to it. */
  protected abstract standsAlone(property: Shape): boolean

  /** Counts the subschemas that are merged into one, and again for each union, as its branches take them all in. */
  protected count(shape: Shape): void {
    this.merged += shape.parts.length * (1 + shape.rules('union').length)
    if (this.merged <= this.maxSubschemas) return
    throw new LimitError(
      'maxSubschemas',
      `Flattening the schema would merge more than ${this.maxSubschemas} subschemas. Raise limits.maxSubschemas to allow it.`,
    )
  }
}

export function anyOf(branches: readonly SchemaNode[]): Rule {
  return new UnionRule('anyOf', branches, undefined)
}

export function placeOfMember({ site, path }: Encounter, key: string): Encounter {
  return { site, path: path + pointerStep(key) }
}
