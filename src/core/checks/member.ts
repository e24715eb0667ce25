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
    this.name = asKey(name)
  }
}

/** The same string, after it has been a key. Engines compare those by address, and a name from `required` may not be one. */
export function asKey(name: string): string {
  // With no prototype the object is a hash table, and so adds nothing to the engine's tree of shapes.
  return Object.keys({ __proto__: null, [name]: 0 })[0] ?? name
}
