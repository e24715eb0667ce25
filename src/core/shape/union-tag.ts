import type { TagTable } from '../errors/union-params.js'
import type { SchemaNode } from '../graph/node.js'
import { canonicalScalar } from '../json/equal.js'
import { childAt } from '../json/pointer.js'
import { isObject, Type } from '../json/types.js'
import { requiredNames, tagValues } from './every-branch.js'
import { ruleOf } from './rules.js'
import { type Shape, shapeOf } from './shape.js'

/** A branch of a union, and its place among the others. */
interface IndexedBranch {
  readonly index: number
  readonly node: SchemaNode
  readonly shape: Shape
}

/** The branches that take objects. */
function forObjects(branches: readonly SchemaNode[]): IndexedBranch[] {
  return branches
    .map((node, index) => ({ index, node, shape: shapeOf(node) }))
    .filter(({ shape }) => shape.types & Type.object)
}

/** A property whose value tells the branches of a union apart. Branches that take no objects are left out. */
export class Tag implements TagTable {
  readonly branchesByValue = new Map<unknown, number[]>()
  /** The branches that do not hold the property to constants. */
  readonly untagged: number[] = []
  /** The branches that do not require the property. */
  readonly optional: number[] = []
  /** Every value that selects a branch. */
  readonly allowed: readonly unknown[]

  constructor(
    readonly property: string,
    branches: readonly IndexedBranch[],
    valuesOf: (branch: IndexedBranch) => readonly unknown[] | undefined,
  ) {
    for (const branch of branches) {
      const values = valuesOf(branch)
      if (!values) this.untagged.push(branch.index)
      if (!requiredNames(branch.shape).has(property)) this.optional.push(branch.index)
      for (const value of new Set(values?.map(canonicalScalar))) {
        const indexes = this.branchesByValue.get(value)
        if (indexes) indexes.push(branch.index)
        else this.branchesByValue.set(value, [branch.index])
      }
    }
    this.allowed = [...this.branchesByValue.keys()]
  }
}

/** The property whose constants best tell the branches apart. What it rules out is certain to fail. */
export function findTag(branches: readonly SchemaNode[]): Tag | undefined {
  const candidates = forObjects(branches)
  const valueCounts = new Map<string, Map<unknown, number>>()
  const branchCounts = new Map<string, number>()
  for (const { shape } of candidates) {
    for (const [property, values] of tagValues(shape)) {
      const counts = valueCounts.get(property) ?? new Map<unknown, number>()
      for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
      valueCounts.set(property, counts)
      branchCounts.set(property, (branchCounts.get(property) ?? 0) + 1)
    }
  }

  let best: string | undefined
  let mostRuledOut = 0
  for (const [property, counts] of valueCounts) {
    const tagged = branchCounts.get(property) ?? 0
    let selected = 0
    for (const count of counts.values()) selected += count
    // The number of branches that an average value rules out.
    const ruledOut = tagged - selected / counts.size
    if (ruledOut > mostRuledOut) [best, mostRuledOut] = [property, ruledOut]
  }
  const property = best
  return property === undefined
    ? undefined
    : new Tag(property, candidates, ({ shape }) => tagValues(shape).get(property))
}

/** The tag that an OpenAPI `discriminator` names. It is only a hint: what it rules out may well pass. */
export function declaredTag(branches: readonly SchemaNode[], discriminator: unknown): Tag | undefined {
  if (!isObject(discriminator) || typeof discriminator.propertyName !== 'string') return undefined
  const property = discriminator.propertyName
  const mapping = isObject(discriminator.mapping) ? Object.entries(discriminator.mapping) : []
  return new Tag(property, forObjects(branches), ({ node, shape }) => {
    const reference = ruleOf(node, 'ref')?.reference
    const values =
      tagValues(shape).get(property) ??
      shape.rules('union').find(({ tag }) => tag?.property === property)?.tag?.allowed
    if (values || reference === undefined) return values
    const name = reference.slice(reference.lastIndexOf('/') + 1)
    const mapped = mapping.filter(([, target]) => target === reference || target === name)
    return mapped.length > 0 ? mapped.map(([value]) => value) : [name]
  })
}

/** The `discriminator` of a schema that several branches all extend, which is where OpenAPI also lets it stand. */
export function inheritedDiscriminator(branches: readonly SchemaNode[]): unknown {
  const [first, ...others] = forObjects(branches).map(({ shape }) => shape.parts)
  if (!first || others.length === 0) return undefined
  return first
    .filter((base) => others.every((bases) => bases.includes(base)))
    .map(({ site }) => childAt(site.schema, 'discriminator'))
    .find(isObject)
}

/** For each branch, a property that it alone requires. `null` if some branch has none. */
export function ownKeys(branches: readonly SchemaNode[]): string[] | null {
  const required = forObjects(branches).map(({ shape }) => [...requiredNames(shape)])
  const isShared = new Map<string, boolean>()
  for (const name of required.flat()) isShared.set(name, isShared.has(name))
  const keys = required.flatMap((names) => names.find((name) => !isShared.get(name)) ?? [])
  return keys.length === branches.length ? keys : null
}
