// The style `deepObject`. The specification defines one level, `filter[age]`. Deeper names are read as `qs` writes them.
import type { Budget } from '../../../core/graph/budget.js'
import { DEFAULT_MAX_DEPTH } from '../../../core/json/depth.js'
import { childAt } from '../../../core/json/pointer.js'
import { setMember } from '../../../core/json/properties.js'
import { isObject, Type } from '../../../core/json/types.js'
import type { Shape } from '../../../core/shape/shape.js'
import { isRecord } from '../../cast/form.js'
import { inOrder, isIndex } from '../../cast/indexes.js'
import { notInFormat, type Unreadable } from './fault.js'
import { itemShapesOf, possibleShapes, STRUCTURED, typesOf } from './field.js'

type Container = Record<string, unknown> | unknown[]

/** Three characters of a name can ask for a new object, which takes far more memory than they do. */
const STEPS_OF_A_CONTAINER = 10

/**
 * The object or the list that some fields make. Indexes stay keys, as only the schema can tell them from names.
 *
 * @param fields What follows the value's own name in each, such as `[tags][]`, and all that was sent under that.
 * @throws {Unreadable} If the names contradict each other.
 */
export function unfold(
  fields: Iterable<readonly [steps: string, values: readonly unknown[]]>,
  budget: Budget,
): unknown {
  const top: Record<string, unknown> = {}
  const made = new Set<unknown>([top])

  /** The object or the list under a key, which is made if it is not there yet. */
  function enter(holder: Container, key: string, isList: boolean): Container {
    const found = childAt(holder, key)
    if (found === undefined) {
      budget.spend(STEPS_OF_A_CONTAINER)
      const container = isList ? [] : {}
      made.add(container)
      put(holder, key, container)
      return container
    }
    if (made.has(found) && (isList ? Array.isArray(found) : isObject(found))) return found as Container
    throw contradiction()
  }

  for (const [text, values] of fields) {
    const steps = stepsOf(text)
    // `rows[][a]` has a value for each row, and any other name has all its values in one place.
    const hasRows = steps.slice(0, -1).includes('')
    for (const [row, share] of (hasRows ? values.map((value) => [value]) : [values]).entries()) {
      budget.spend(steps.length)
      let holder: Container = top
      let key = 'value'
      let rowKey = row
      for (const step of steps) {
        holder = enter(holder, key, step === '')
        key = step === '' ? String(rowKey) : step
        if (step === '') rowKey = 0
      }
      if (Array.isArray(holder)) for (const value of share) holder.push(value)
      else if (childAt(holder, key) === undefined) put(holder, key, share.length > 1 ? share : share[0])
      else throw contradiction()
    }
  }
  return top.value
}

/**
 * Makes a list of each object whose keys are all indexes, where the schema wants a list and no object. Where it says
 * nothing, they must also start at 0 and have no gap.
 */
export function withLists(value: unknown, shapes: readonly Shape[], budget: Budget): unknown {
  if (!Array.isArray(value) && !isRecord(value)) return value
  const possible = possibleShapes(shapes)
  const keys = Object.keys(value)
  budget.spend(STEPS_OF_A_CONTAINER + possible.length * keys.length)
  const types = typesOf(shapes)
  const wantsList = (types & STRUCTURED) === Type.array
  // An index is a position in a tuple, so a gap there cannot be closed.
  const mayHaveGaps = wantsList && possible.every(({ array }) => array.prefixLength === 0)
  const isItemKey = (key: string, index: number): boolean =>
    mayHaveGaps ? isIndex(key) : key === String(index)
  if (Array.isArray(value) || ((wantsList || types === 0) && keys.length > 0 && keys.every(isItemKey))) {
    const itemShapes = itemShapesOf(possible)
    return inOrder(keys).map((key) => withLists(childAt(value, key), itemShapes, budget))
  }
  const object = {}
  for (const key of keys) {
    const inner = possible.map((shape) => shape.property(key)).filter(({ schemas }) => schemas.length > 0)
    setMember(object, key, withLists(value[key], inner, budget))
  }
  return object
}

function put(holder: Container, key: string, value: unknown): void {
  if (Array.isArray(holder)) holder.push(value)
  else setMember(holder, key, value)
}

/** `[name]`, or `.name` as some clients write the property of an item. */
const STEP = /\[([^[\]]*)\]|\.([^.[\]]+)/gy

function stepsOf(text: string): string[] {
  const steps: string[] = []
  let length = 0
  for (const [whole, bracketed, dotted = ''] of text.matchAll(STEP)) {
    length += whole.length
    if (steps.push(bracketed ?? dotted) > DEFAULT_MAX_DEPTH)
      throw notInFormat('deepObject value', `A name may have at most ${DEFAULT_MAX_DEPTH} steps.`)
  }
  if (length === text.length) return steps
  throw notInFormat('deepObject value', 'Each step of a name must be in a pair of brackets, as in "a[b][c]".')
}

export function contradiction(): Unreadable {
  return notInFormat(
    'deepObject value',
    'One of its names has both a value and further steps, or both keys and "[]".',
  )
}
