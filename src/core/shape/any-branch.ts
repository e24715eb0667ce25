// What a value may be held to, by some way through the choices of its shape.
import { SchemaNode } from '../graph/node.js'
import { type Choice, type Shape, shapeOf } from './shape.js'

/** The subschemas that a choice may apply. A condition only asks about the value, so it is not among them. */
export function branchesOf(choice: Choice): readonly SchemaNode[] {
  if (choice.kind === 'union') return choice.branches
  if (choice.kind === 'if') return [choice.whenTrue, choice.whenFalse].filter((node) => node !== undefined)
  return choice.dependencies.map(({ demand }) => demand).filter((demand) => demand instanceof SchemaNode)
}

/** A shape, and that of each branch at any depth of its choices. */
export function withBranches(shape: Shape): Shape[] {
  const shapes = new Set([shape])
  for (const { choices } of shapes) {
    for (const branch of choices.flatMap(branchesOf)) shapes.add(shapeOf(branch))
  }
  return [...shapes]
}

const knownNames = /* @__PURE__ */ new WeakMap<Shape, ReadonlySet<string>>()

/** The names under `properties`, in a shape and in any of its branches. */
export function possibleNames(shape: Shape): ReadonlySet<string> {
  const names =
    knownNames.get(shape) ?? new Set(withBranches(shape).flatMap(({ object }) => [...object.declared]))
  knownNames.set(shape, names)
  return names
}
