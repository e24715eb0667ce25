/** A schema or a value went past a limit, so there is no verdict. */
export class LimitError extends Error {
  override readonly name = 'LimitError'
  /** The name of the option that raises the limit, such as `maxDepth`. */
  readonly limit: string

  constructor(limit: string, message: string, options?: ErrorOptions) {
    super(message, options)
    this.limit = limit
  }
}
