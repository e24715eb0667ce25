import type { SchemaNode } from '../graph/node.js'
import { ALWAYS, Conjunction, NEVER, plannedFor } from '../graph/plan.js'
import type { Check } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import { Type } from '../json/types.js'
import { Dispatch } from '../keywords/any-of-one-of.js'
import { ItemsRule } from '../keywords/items.js'
import { allOf, dispatchTest, FEW, tupleTest } from './compound-tests.js'
import { PASSES, type Test } from './field.js'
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
  const [arrays, objects] = [met(node, Type.array), node.objectCheck ?? met(node, Type.object)]
  let test = scalarTest(node, general)
  if (arrays) test = arrayShortCut(containerTest(arrays, readerOf), test)
  if (objects) test = objectShortCut(containerTest(objects, readerOf), test)
  return test
}

function scalarTest(node: SchemaNode, general: Test): Test {
  const [booleans, strings] = [met(node, Type.boolean), met(node, Type.string)]
  let test = general
  if (booleans) test = booleanShortCut(booleans, test)
  if (met(node, Type.integer) || met(node, Type.fraction)) test = numberShortCut(node, test)
  if (strings) test = stringShortCut(strings, test)
  return met(node, Type.null) === ALWAYS ? nullShortCut(test) : test
}

/** A node's check for a type, if a value of that type has come by and any may pass. */
function met(node: SchemaNode, type: number): Check | undefined {
  const check = plannedFor(node, type)
  return check === NEVER ? undefined : check
}

/**
 * The check of an array or an object as a test. One that is made of a few others calls their tests directly.
 *
 * @param levels How far down it is taken apart. Schemas can share their parts, so that there are exponentially many.
 */
function containerTest(check: Check, readerOf: ReaderOf, levels = 2): Test {
  const general: Test = (value, walk, depth) => walk.run(check, value, depth)
  if (check === ALWAYS) return PASSES
  const reader = readerOf(check)
  if (reader || levels === 0) return reader ?? general
  const partTest = (part: Check): Test => containerTest(part, readerOf, levels - 1)
  if (check instanceof Conjunction && check.checks.length <= FEW) return allOf(check.checks.map(partTest))
  if (check instanceof Dispatch) return dispatchTest(check, partTest, general)
  if (check instanceof ItemsRule && check.prefix.length <= FEW) {
    // An item may be the same tuple again, so it is not taken apart in turn.
    return tupleTest(
      check.prefix.map((item) => scalarTest(item, generalTest(item))),
      general,
    )
  }
  return general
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
