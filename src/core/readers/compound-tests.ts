// Checks that are made of other checks, written without a loop, so that the engine knows which test each call is to.
import { NEVER } from '../graph/plan.js'
import type { Check } from '../graph/rule.js'
import type { JsonObject } from '../json/types.js'
import type { Dispatch } from '../keywords/any-of-one-of.js'
import { PASSES, type Test } from './field.js'

/** Each function here has places for this many tests. */
export const FEW = 4

export function allOf([a = PASSES, b = PASSES, c = PASSES, d = PASSES]: readonly Test[]): Test {
  return (value, walk, depth) =>
    a(value, walk, depth) && b(value, walk, depth) && c(value, walk, depth) && d(value, walk, depth)
}

/** @param otherwise Takes an array that has more items than there are tests, or fewer. */
export function tupleTest(tests: readonly Test[], otherwise: Test): Check['holds'] {
  const [a = PASSES, b = PASSES, c = PASSES, d = PASSES] = tests
  const { length } = tests
  return (array: readonly unknown[], walk, depth) => {
    if (array.length !== length) return otherwise(array, walk, depth)
    walk.steps += length
    const inner = depth - 1
    return (
      a(array[0], walk, inner) &&
      (length < 2 || b(array[1], walk, inner)) &&
      (length < 3 || c(array[2], walk, inner)) &&
      (length < 4 || d(array[3], walk, inner))
    )
  }
}

/** @param otherwise Takes an object whose tag has no place here. */
export function dispatchTest(
  { property, byValue, whenAbsent }: Dispatch,
  testOf: (branch: Check) => Test,
  otherwise: Test,
): Check['holds'] {
  // Where every branch requires the tag, each will find out for itself if the tag is inherited.
  if (whenAbsent !== NEVER || byValue.size > FEW) return otherwise
  const unused = { tag: undefined, test: otherwise }
  const [a = unused, b = unused, c = unused, d = unused] = [...byValue].map(([tag, branch]) => ({
    tag,
    test: testOf(branch),
  }))
  return (object: JsonObject, walk, depth) => {
    const tag = object[property]
    if (tag === a.tag) return a.test(object, walk, depth)
    if (tag === b.tag) return b.test(object, walk, depth)
    if (tag === c.tag) return c.test(object, walk, depth)
    if (tag === d.tag) return d.test(object, walk, depth)
    return otherwise(object, walk, depth)
  }
}
