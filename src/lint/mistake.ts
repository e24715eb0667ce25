import type { SchemaPlace } from '../errors/schema-error.js'

/** Something that the specification allows, but that its author is unlikely to have meant. */
export interface Mistake {
  readonly code:
    | 'misspelt-keyword'
    | 'misspelt-format'
    | 'other-draft'
    | 'ignored-keyword'
    | 'unportable-pattern'
    | 'slow-pattern'
    | 'invalid-default'
    | 'invalid-example'
  readonly place: SchemaPlace
  /** Whether to mark the key at the place, or its value. */
  readonly part: 'key' | 'value'
  readonly message: string
}
