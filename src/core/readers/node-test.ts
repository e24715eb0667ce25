import type { SchemaNode } from '../graph/node.js'
import { ALWAYS, NEVER, plannedFor } from '../graph/plan.js'
import type { Check } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import { Type } from '../json/types.js'
import type { Test } from './field.js'
import { booleanShortCut, nullShortCut, numberShortCut, stringShortCut } from './scalar-short-cuts.js'

/** Finds the reader of a check, if it has one or is due one. It takes only values of the check's type. */
export type ReaderOf = (check: Check) => Check['holds'] | undefined

/** The verdict walk as a test. */
export function generalTest(node: SchemaNode): Test {
  return (value, walk, depth) => accepts(node, value, walk, depth)
}

/** The same for a property, which may have no schema, and is absent if its value is `undefined`. */
export function generalFieldTest(node: SchemaNode | undefined, isRequired: boolean): Test {
  return (value, walk, depth) =>
    value === undefined ? !isRequired : node === undefined || accepts(node, value, walk, depth)
}

/**
 * A node's verdict, with a short cut for each type of value that it has met and may pass. Each short cut is a branch of
 * `accepts` in a function of its own, which is small enough for the engine to inline into a reader.
 *
 * @param general Takes the values that no short cut is for.
 */
export function quickTest(node: SchemaNode, general: Test, readerOf: ReaderOf): Test {
  const met = (type: number): Check | undefined => {
    const check = plannedFor(node, type)
    return check === NEVER ? undefined : check
  }
  const inside = (check: Check): Test =>
    readerOf(check) ?? ((value, walk, depth) => walk.run(check, value, depth))
  const [booleans, strings] = [met(Type.boolean), met(Type.string)]
  const [arrays, objects] = [met(Type.array), met(Type.object)]
  let test = general
  if (booleans) test = booleanShortCut(booleans, test)
  if (met(Type.integer) || met(Type.fraction)) test = numberShortCut(node, test)
  if (strings) test = stringShortCut(strings, test)
  if (arrays && arrays !== ALWAYS) test = arrayShortCut(inside(arrays), test)
  if (objects && objects !== ALWAYS) test = objectShortCut(inside(objects), test)
  return met(Type.null) === ALWAYS ? nullShortCut(test) : test
}

// Data that is too deep, or a walk that must remember its verdicts, is left to `accepts`.

function arrayShortCut(test: Test, otherwise: Test): Test {
  return (value, walk, depth) =>
    Array.isArray(value) && depth > 0 && walk.isCarefree
      ? test(value, walk, depth)
      : otherwise(value, walk, depth)
}

function objectShortCut(test: Test, otherwise: Test): Test {
  return (value, walk, depth) =>
    typeof value === 'object' && value !== null && !Array.isArray(value) && depth > 0 && walk.isCarefree
      ? test(value, walk, depth)
      : otherwise(value, walk, depth)
}
