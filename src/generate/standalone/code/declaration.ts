/** A top-level statement of the output. It is written only if a model needs it. */
export interface TopLevelStatement {
  readonly name: string
  /** Whole lines, or nothing. */
  readonly comments: string
  /** Without `export`, which it gains if another file refers to it. */
  readonly code: string
  /** The names that it mentions. */
  readonly references: Iterable<string>
  readonly isType?: boolean
}
