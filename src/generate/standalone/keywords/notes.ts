import { errorNotesOf } from '../../../core/shape/notes.js'
import { valueLiteral } from '../../syntax.js'
import type { Lines } from '../code/statements.js'
import type { CodeScope } from './keyword.js'

/** The body of a subschema's generator of errors, after what the subschema has to say about them. */
export function withNotes(scope: CodeScope, body: Lines): Lines {
  const { origins = {} } = scope.node.site
  const own = errorNotesOf(scope.node)
  const notes = Object.keys(origins).length > 0 ? { ...own, origins } : own
  return notes && body.length > 0
    ? [`at = noting(at, ${scope.constant('notes', valueLiteral(notes), 'Notes')})`, ...body]
    : body
}
