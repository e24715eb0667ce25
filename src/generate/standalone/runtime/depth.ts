import { LimitError } from '../../../core/errors/limit-error.js'

// The generator writes the limit in force in place of the 0.

/** How deeply data may nest. */
export const MAX_DEPTH = 0

/** Ends a walk that has used up its depth. */
export function tooDeep(): never {
  throw new LimitError(
    'maxDepth',
    `The data is cyclic or nested more than ${MAX_DEPTH} levels deep. If it is meant to be that deep, generate this code with a higher --max-depth.`,
  )
}
