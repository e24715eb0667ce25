import type { SchemaNode } from '../../core/graph/node.js'
import { accepts } from '../../core/graph/verdict.js'
import { Walk } from '../../core/graph/walk.js'
import { copyJson } from '../../core/json/copy.js'
import { DEFAULT_MAX_DEPTH } from '../../core/json/depth.js'
import { canonicalScalar, jsonEqual } from '../../core/json/equal.js'
import { Type } from '../../core/json/types.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import { isScalar } from '../../core/shape/values.js'

/** All the values that a schema accepts, in the order that it lists them, or `undefined` if it lists none. */
export function valuesOf(node: SchemaNode): unknown[] | undefined {
  const candidates = candidatesOf(shapeOf(node), new Map())
  const walk = new Walk(DEFAULT_MAX_DEPTH)
  return candidates
    ?.filter((value) => accepts(node, value, walk, walk.maxDepth))
    .map((value) => copyJson(value))
}

type Candidates = readonly unknown[] | undefined

/** A list that holds every value of a shape. `null` and the booleans count as listed, as there are no others. */
function candidatesOf(shape: Shape, known: Map<Shape, Candidates>): Candidates {
  if (shape.values) return shape.values
  if (!known.has(shape)) {
    const unions = shape.rules('union').map(({ branches }) => {
      const lists = branches.map((branch) => candidatesOf(shapeOf(branch), known))
      return lists.includes(undefined) ? undefined : distinct(lists.flat())
    })
    const hasFew = (shape.types & ~(Type.null | Type.boolean)) === 0
    const few = [
      ...(shape.types & Type.boolean ? [false, true] : []),
      ...(shape.types & Type.null ? [null] : []),
    ]
    known.set(shape, unions.find((list) => list !== undefined) ?? (hasFew ? few : undefined))
  }
  return known.get(shape)
}

function distinct(values: readonly unknown[]): unknown[] {
  const scalars = new Set<unknown>()
  return values.filter((value, index) => {
    if (!isScalar(value)) return values.findIndex((other) => jsonEqual(other, value)) === index
    const isNew = !scalars.has(canonicalScalar(value))
    scalars.add(canonicalScalar(value))
    return isNew
  })
}
