import type { Section } from './section.js'

/**
 * The keywords of one schema object, before its subschemas are written. Anywhere in it, a `SchemaNode` stands for a
 * subschema, and a `Deferred` for a value that has to wait.
 */
export type Keywords = Record<string, unknown>

/** A value that depends on where other schemas end up. */
export class Deferred {
  constructor(readonly valueIn: (section: Section) => unknown) {}
}
