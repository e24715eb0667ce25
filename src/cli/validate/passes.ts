import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { LimitError } from '../../core/errors/limit-error.js'
import { deprecationsOf } from '../../tools/annotate/deprecations.js'

/**
 * Whether a value passes with no warning. One that runs into a limit does not, and meets the limit again where there is
 * a line to report it at.
 */
export function passes(schema: ResolvedSchema): (value: unknown) => boolean {
  const deprecations = deprecationsOf(schema)
  return (value) => {
    try {
      return schema.accepts(value) && deprecations.in(value, 1).length === 0
    } catch (error) {
      if (error instanceof LimitError) return false
      throw error
    }
  }
}
