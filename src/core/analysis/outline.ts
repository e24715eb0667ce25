import { alwaysApplied } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { NEVER, planFor } from '../graph/plan.js'
import { Type } from '../json/types.js'
import { type RuleOf, ruleOf, rulesOf } from './rules.js'

/** What a schema says for certain about an object's properties. */
export interface Outline {
  /** The properties that are held to a list of scalars. */
  readonly constants: ReadonlyMap<string, readonly unknown[]>
  readonly required: ReadonlySet<string>
}

/** The outline of one branch of a union. */
export interface BranchOutline extends Outline {
  /** The branch's place in the union. */
  readonly index: number
  readonly node: SchemaNode
}

/** The outlines of those branches that take objects. */
export function outlinesOf(branches: readonly SchemaNode[]): BranchOutline[] {
  return branches.flatMap((node, index) => {
    if (planFor(node, Type.object) === NEVER) return []
    const constants = new Map<string, readonly unknown[]>()
    const required = new Set<string>()
    const hold = (name: string, values: readonly unknown[] | undefined): void => {
      // A base schema may list every tag, and the branch narrow that to its own.
      if (values && values.length < (constants.get(name)?.length ?? Infinity)) constants.set(name, values)
    }
    for (const part of alwaysApplied(node)) {
      for (const name of ruleOf(part, 'required')?.names ?? []) required.add(name)
      for (const [name, property] of ruleOf(part, 'properties')?.properties ?? []) {
        hold(name, enumOf(property) ?? spelledOutEnumOf(property))
      }
    }
    for (const { outline } of unionsOf(node)) {
      for (const name of outline.required) required.add(name)
      for (const [name, values] of outline.constants) hold(name, values)
    }
    return { index, node, constants, required }
  })
}

/** What is certain whichever of some branches an object takes. */
export function commonOutline(branches: readonly SchemaNode[]): Outline {
  const outlines = outlinesOf(branches)
  const constants = new Map<string, readonly unknown[]>()
  for (const name of outlines[0]?.constants.keys() ?? []) {
    const values = pooled(outlines.map((outline) => outline.constants.get(name)))
    if (values) constants.set(name, values)
  }
  const required = [...(outlines[0]?.required ?? [])].filter((name) =>
    outlines.every((outline) => outline.required.has(name)),
  )
  return { constants, required: new Set(required) }
}

/** The unions that apply wherever a node does. */
export function unionsOf(node: SchemaNode): RuleOf<'union'>[] {
  return [...alwaysApplied(node)].flatMap(rulesOf).filter((rule) => rule.kind === 'union')
}

function enumOf(node: SchemaNode): readonly unknown[] | undefined {
  for (const part of alwaysApplied(node)) {
    const values = ruleOf(part, 'enum')?.values
    if (values?.every((value) => typeof value !== 'object' || value === null)) return values
  }
  return undefined
}

/** A union of constants is how a schema gives each value a title. */
function spelledOutEnumOf(node: SchemaNode): readonly unknown[] | undefined {
  const [union] = unionsOf(node)
  return union && pooled(union.branches.map(enumOf))
}

/** The values of all the lists, unless one is missing and so allows any. */
function pooled(lists: (readonly unknown[] | undefined)[]): unknown[] | undefined {
  return lists.includes(undefined) ? undefined : [...new Set(lists.flat())]
}
