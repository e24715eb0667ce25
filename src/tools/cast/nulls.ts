// A language model that has to give every key gives null for those that it means to leave out.
import { mayApply } from '../../core/graph/applied.js'
import type { JsonObject } from '../../core/json/types.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'

const knownNames = /* @__PURE__ */ new WeakMap<Shape, ReadonlySet<string>>()

/** Whether some branch of a shape declares a property, be it taken or not. */
export function mayDeclare(shape: Shape, key: string): boolean {
  let names = knownNames.get(shape)
  if (!names) {
    const applied = shape.schemas.flatMap((node) => [...mayApply(node)])
    names = new Set(applied.flatMap((node) => [...shapeOf(node).object.declared]))
    knownNames.set(shape, names)
  }
  return names.has(key)
}

/**
 * An object without the nulls that fail just by being there, as under `dependentRequired` or `maxProperties`. The
 * others stay, as they may mean something. If leaving out nulls does not help, it is the object itself.
 */
export function withoutFailingNulls(
  object: JsonObject,
  required: ReadonlySet<string>,
  passes: (object: JsonObject) => boolean,
): JsonObject {
  const entries = Object.entries(object)
  const absent = new Set(entries.flatMap(([key, value]) => (value === null && !required.has(key) ? key : [])))
  const rest = (): JsonObject => Object.fromEntries(entries.filter(([key]) => !absent.has(key)))
  if (absent.size === 0 || passes(object) || !passes(rest())) return object
  for (const key of [...absent]) {
    absent.delete(key)
    if (!passes(rest())) absent.add(key)
  }
  return rest()
}
