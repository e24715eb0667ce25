// How a model of parameters or of a form takes part in its own cast.
import type { RawError } from '../../core/errors/raw.js'
import type { Budget } from '../../core/graph/budget.js'
import { parsePointer } from '../../core/json/pointer.js'

/** The key under which the schema of an operation's parameters holds the function that undoes their `style`. */
export const DECODE: unique symbol = /* @__PURE__ */ Symbol.for('json-assay.decode')

export interface Decoding {
  readonly [DECODE]?: (params: unknown, budget: Budget) => Decoded
}

/** The fields that could be read, and an error for each of the others. */
export interface Decoded {
  readonly value: unknown
  readonly unreadable: readonly RawError[]
}

export type Located = Pick<RawError, 'instanceLocation'>

/** Some errors of a value, without those that only follow from its unreadable fields being left out. */
export function besideUnreadable(errors: readonly RawError[], unreadable: readonly Located[]): RawError[] {
  const names = new Set(unreadable.map(({ instanceLocation }) => parsePointer(instanceLocation)[0]))
  const isWhollyUnreadable = names.has(undefined)
  const follows = (error: RawError): boolean =>
    error.keyword === 'required' && error.instanceLocation === ''
      ? names.has(error.params.property)
      : names.has(parsePointer(error.instanceLocation)[0])
  return isWhollyUnreadable ? [] : errors.filter((error) => !follows(error))
}
