import type { SchemaNode } from '../../core/graph/node.js'
import { hasPartsWithin } from '../../core/shape/parts.js'
import { type Shape, type Shapes, shapeOf } from '../../core/shape/shape.js'

/** Without a bound, a long chain of references would be folded once for each of its links. */
const MOST_BASES = 64

/** The schemas of one value, divided as its type will be: what is spelled out, names, and unions. */
export class Composition {
  /** All that the schemas demand. */
  readonly whole: Shape
  /** What they demand apart from the schemas that have names. */
  readonly own: Shape
  /** The schemas that have names, and so are not copied. */
  readonly named: readonly SchemaNode[]
  /** Lists of schemas, of each of which the value passes at least one. */
  readonly choices: (readonly SchemaNode[])[] = []
  /** The schemas that apply only to some values. */
  readonly conditional: SchemaNode[] = []

  /**
   * @param shapes Shapes that stop at the schemas which have names.
   * @param defined A schema to spell out although it has a name.
   */
  constructor(nodes: readonly SchemaNode[], shapes: Shapes, defined?: SchemaNode) {
    const isNamed = (node: SchemaNode): boolean => node !== defined && shapes.stopsAt?.(node) === true
    this.whole = shapeOf(...nodes)
    this.own = shapes.of(nodes.filter((node) => !isNamed(node)))
    this.named = [...new Set([...nodes, ...this.own.unfolded].filter(isNamed))]
    for (const choice of this.own.choices) {
      if (choice.kind === 'union') this.choices.push(choice.branches)
      else if (choice.kind === 'if' && choice.whenTrue && choice.whenFalse) {
        this.choices.push([choice.whenTrue, choice.whenFalse])
        this.conditional.push(choice.condition)
      } else this.conditional.push(...choice.inPlace())
    }
  }

  /** The shapes of the named schemas, but for any that extends very many others. */
  get bases(): Shape[] {
    return this.named.filter((node) => hasPartsWithin(MOST_BASES, node)).map((node) => shapeOf(node))
  }

  /** Whether `own` is all that is ever applied, so that what it leaves over is unevaluated. */
  get isSelfContained(): boolean {
    return this.named.length + this.choices.length + this.conditional.length === 0
  }
}
