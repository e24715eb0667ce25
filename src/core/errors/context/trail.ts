import { childAt, pointerStep } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import type { ErrorPlace } from '../raw.js'
import { closest } from '../spelling.js'
import { circumstancesOf } from './circumstances.js'
import type { ConditionNote, ObjectNotes } from './notes.js'

/** Recursive conditions would otherwise make each error as large as the square of its depth. */
const MOST_TESTED = 32

/** The fields that the way to a subschema gives to every error in it. Each function here adds to a copy. */
export type Trail = Pick<
  ErrorPlace,
  'errorMessage' | 'errorMessageLocation' | 'when' | 'decidedBy' | 'misspelt'
>

/** Adds the text that stands for all the errors in a value, if the schema has one. */
export function withText(trail: Trail, text: unknown, location: string): Trail {
  return typeof text === 'string' ? { ...trail, errorMessage: text, errorMessageLocation: location } : trail
}

/** Marks a key of an object as misspelt, if it looks like one of some names and the object lacks that name. */
export function withMisspelling(
  trail: Trail,
  property: string,
  names: readonly string[],
  object: unknown,
  objectLocation: string,
): Trail {
  const meant = isObject(object) ? closest(property, names) : undefined
  if (!meant || childAt(object, meant) !== undefined) return trail
  const instanceLocation = objectLocation + pointerStep(property)
  return { ...trail, misspelt: { instanceLocation, property, meant } }
}

/** Adds what a condition has found in the value at `here`. */
export function withCondition(
  outer: Trail,
  condition: ConditionNote,
  value: unknown,
  here: string,
  { declared, contested }: ObjectNotes,
): Trail {
  // What outer conditions found is kept only if they are about the same object.
  const earlier = outer.when?.filter((each) => each.instanceLocation === `${here}/${each.property}`) ?? []
  const when = [...earlier, ...circumstancesOf(condition, value, here, contested)].slice(-MOST_TESTED)
  let trail = withText({ ...outer, when }, condition.text, here)

  const tested = condition.gist.declared ?? []
  if (tested.length === 0) return trail
  const locations = tested.map((name) => here + pointerStep(name))
  trail.decidedBy = [...(outer.decidedBy ?? []), ...locations].slice(-MOST_TESTED)

  // A key that the condition missed may be there in another spelling.
  const keys = isObject(value) ? Object.keys(value).slice(0, MOST_TESTED) : []
  for (const key of keys) {
    if (!declared?.includes(key)) trail = withMisspelling(trail, key, tested, value, here)
  }
  return trail
}
