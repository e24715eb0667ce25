import { printable } from '../core/json/printable.js'

/** `option`: an option cannot be met. `conflict`: a file of yours is in the way. `write`: the disk refused. */
export type GenerateErrorCode = 'option' | 'conflict' | 'write'

/** Code that could not be generated, for a reason other than a fault in a schema. */
export class GenerateError extends Error {
  override readonly name = 'GenerateError'

  constructor(
    readonly code: GenerateErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(printable(message), options)
  }
}
