import type { SchemaNode } from '../../core/graph/node.js'
import type { Direction } from '../../core/resolve/variants.js'
import type { Serialisation } from '../../tools/openapi/parameter-model.js'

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
  /** Set for the parameters of an operation, and for a form. */
  readonly serialisation?: Serialisation | undefined
}

/** A second name for a model. */
export interface Alias {
  readonly name: string
  readonly target: Declaration
  /** Set for a form, whose `cast` reads its fields in a way of its own. */
  readonly serialisation?: Serialisation | undefined
}

/** What to declare. */
export interface Plan {
  readonly declarations: readonly Declaration[]
  readonly aliases: readonly Alias[]
  /** The declaration that stands for a node. The target of every reference has one. */
  readonly declared: ReadonlyMap<SchemaNode, Declaration>
  /** A schema as it applies in one direction. */
  readonly variantOf: (node: SchemaNode, direction: Direction | undefined) => SchemaNode
}

/** The names that a plan exports as models. */
export function modelNames({ declarations, aliases }: Plan): string[] {
  return [...declarations.filter(({ isModel }) => isModel), ...aliases].map(({ name }) => name)
}
