import type { Lines } from '../code/statements.js'
import type { Scope } from './keyword.js'

/** The body of a subschema's generator of errors, after what the subschema has to say about them. */
export function withNotes(_scope: Scope, body: Lines): Lines {
  return body
}
