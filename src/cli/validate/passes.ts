import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { LimitError } from '../../core/errors/limit-error.js'

/** A value that runs into a limit does not pass, and meets the limit again where there is a line to report it at. */
export function passes(schema: ResolvedSchema): (value: unknown) => boolean {
  return (value) => {
    try {
      return schema.accepts(value)
    } catch (error) {
      if (error instanceof LimitError) return false
      throw error
    }
  }
}
