import type { SchemaNode } from '../../graph/node.js'
import type { Direction } from '../../model/variants.js'

/** A named type. */
export interface Declaration {
  readonly name: string
  readonly node: SchemaNode
  /**
   * Whether it has a value too. A part of a type has none. Nor has a schema that the one around it changes, as a
   * dynamic anchor does, since it cannot be checked alone.
   */
  readonly isModel: boolean
  readonly direction?: Direction | undefined
}

/** What to declare. */
export interface Plan {
  readonly declarations: readonly Declaration[]
  /** The declaration that stands for a node. The target of every reference has one. */
  readonly declared: ReadonlyMap<SchemaNode, Declaration>
}
