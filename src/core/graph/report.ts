import type { Notes } from '../errors/context/notes.js'
import { ErrorTree } from '../errors/error-tree.js'
import type { SchemaNode } from './node.js'
import type { Walk } from './walk.js'

/** The state of one error walk: its errors, and what it needs to find more. */
export class Report extends ErrorTree {
  /** @param notesOf What a subschema has to say about its errors. The shapes that know stand above this layer. */
  constructor(
    readonly walk: Walk,
    maxErrors: number,
    readonly notesOf?: (node: SchemaNode) => Notes | null,
  ) {
    super(maxErrors)
  }
}
