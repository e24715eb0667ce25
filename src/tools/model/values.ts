import type { SchemaNode } from '../../core/graph/node.js'
import { accepts } from '../../core/graph/verdict.js'
import { Walk } from '../../core/graph/walk.js'
import { copyJson } from '../../core/json/copy.js'
import { DEFAULT_MAX_DEPTH } from '../../core/json/depth.js'
import { canonicalScalar, jsonEqual } from '../../core/json/equal.js'
import { allValues } from '../../core/shape/every-branch.js'
import { shapeOf } from '../../core/shape/shape.js'
import { isScalar } from '../../core/shape/values.js'

/** All the values that a schema accepts, in the order that it lists them, or `undefined` if it lists none. */
export function valuesOf(node: SchemaNode): unknown[] | undefined {
  const walk = new Walk(DEFAULT_MAX_DEPTH)
  return listedBy(node)
    ?.filter((value) => accepts(node, value, walk, walk.maxDepth))
    .map((value) => copyJson(value))
}

/** The values that a schema lists. It accepts no other, but a pattern or a format may yet refuse some of these. */
export function listedBy(node: SchemaNode): unknown[] | undefined {
  const values = allValues(shapeOf(node))
  return values && distinct(values)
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
