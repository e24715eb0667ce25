// What of `cast` applies to a request. A program wrote it to a contract, so the habits of forms do not.
import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { Budget } from '../../core/graph/budget.js'
import { castCopy } from '../../tools/cast/cast.js'
import type { Decoded } from '../../tools/cast/decoding.js'
import type { ReadingName } from '../../tools/cast/readings.js'

const READINGS: readonly ReadingName[] = ['jsonScalar', 'longFraction', 'loneItem', 'indexKeys', 'file']
const NO_READINGS: readonly ReadingName[] = []

const CONVERTING = { fillDefaults: false, dropUnknown: false }
const FILLING = { fillDefaults: true, dropUnknown: false }

/** A copy of a value in which text has the types that the schema wants, as far as it spells them. */
export function converted(schema: ResolvedSchema, value: unknown, budget: Budget): Decoded {
  const copy = castCopy(schema, value, CONVERTING, { readings: READINGS, budget })
  return { value: copy.value, unreadable: copy.unchecked ? copy.unreadable : [] }
}

/** A valid value with the defaults of its absent members, unless those would make it fail. */
export function withDefaults(schema: ResolvedSchema, value: unknown, budget: Budget): unknown {
  const filled = castCopy(schema, value, FILLING, { readings: NO_READINGS, budget }).value
  return schema.accepts(filled) ? filled : value
}

/** The schema's `default`, if that passes. Documents often put that of a number in quotes. */
export function defaultOf(schema: ResolvedSchema): unknown {
  return castCopy(schema, undefined, FILLING, { readings: READINGS }).value
}
