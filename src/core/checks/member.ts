import type { SchemaNode } from '../graph/node.js'

/** All that is asked of a property that the schema names. */
export class Member {
  readonly name: string
  /** The member whose key came next the last time. It is a guess that saves a look-up, and never a verdict. */
  next: Member = this

  /** @param weight 1 if it is required, and 0 if not. */
  constructor(
    name: string,
    readonly node: SchemaNode | undefined,
    readonly weight: number,
  ) {
    // Engines compare by address the strings that have been keys, which a name from `required` may not have.
    // With no prototype the object is a hash table, and so adds nothing to the engine's tree of shapes.
    this.name = Object.keys({ __proto__: null, [name]: 0 })[0] ?? name
  }
}
