import type { SchemaNode } from '../../core/graph/node.js'
import { Type } from '../../core/json/types.js'
import { allValues } from '../../core/shape/every-branch.js'
import { type AnyRule, type RuleOf, rulesOf } from '../../core/shape/rules.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import { isScalar } from '../../core/shape/values.js'

/** What an `if` asks, when that is only whether one property has one of some values. */
interface TagTest {
  readonly tag: string
  readonly values: readonly unknown[]
  /** Whether an object without the tag fails the test. */
  readonly isRequired: boolean
}

/** The objects whose tag has one of some values, or is absent if there are none, and what applies to them. */
export interface TaggedCase {
  readonly values: unknown[]
  readonly branches: readonly SchemaNode[]
}

/** The conditions on one tag, as cases of which every object falls under exactly one. */
export interface CaseTable {
  readonly tag: string
  readonly rules: readonly RuleOf<'if'>[]
  readonly cases: readonly TaggedCase[]
}

/** Each condition of a table is asked about once for every value of its tag. */
const tests = new WeakMap<SchemaNode, TagTest | undefined>()

/**
 * The tables among some rules that apply along with a shape. A tag needs a list of all its values, as TypeScript has
 * no way to say "any other string".
 */
export function tablesOf(shape: Shape, rules: readonly AnyRule[]): CaseTable[] {
  const byTag = new Map<string, RuleOf<'if'>[]>()
  for (const rule of rules.filter((each) => each.kind === 'if')) {
    const tag = tagTestOf(rule.condition)?.tag
    if (tag !== undefined) byTag.set(tag, [...(byTag.get(tag) ?? []), rule])
  }
  return [...byTag].flatMap(([tag, rules]) => {
    const values = literalsOf(shape.property(tag))
    if (!values?.length) return []
    const cases: TaggedCase[] = []
    for (const value of values) {
      const branches = branchesFor(rules, tag, value)
      const same = cases.find((each) => isSameList(each.branches, branches))
      if (same) same.values.push(value)
      else cases.push({ values: [value], branches })
    }
    if (!shape.object.required.has(tag))
      cases.push({ values: [], branches: branchesFor(rules, tag, undefined) })
    return { tag, rules, cases }
  })
}

/** The test that a condition makes, if it is one on a tag. */
export function tagTestOf(condition: SchemaNode): TagTest | undefined {
  if (!tests.has(condition)) tests.set(condition, readTest(shapeOf(condition)))
  return tests.get(condition)
}

function readTest(condition: Shape): TagTest | undefined {
  const [tag, ...otherNames] = new Set([...condition.object.declared, ...condition.object.required])
  const isAboutNames = condition.allRules.every(
    (rule) =>
      rule.kind === 'type' ||
      rule.kind === 'required' ||
      (rule.kind === 'properties' && rule.patterns.length === 0 && !rule.additional),
  )
  if (tag === undefined || otherNames.length > 0 || !isAboutNames || !(condition.types & Type.object))
    return undefined
  const tested = condition.property(tag)
  const isOnlyListed = tested.allRules.every(({ kind }) => kind === 'enum' || kind === 'type')
  const values = isOnlyListed ? literalsOf(tested) : undefined
  return values && { tag, values, isRequired: condition.object.required.has(tag) }
}

/** All the values of a shape, if they can be listed as literals that tell the members of a union apart. */
function literalsOf(shape: Shape): readonly unknown[] | undefined {
  const values = allValues(shape)
  const isLiteral = (value: unknown): boolean => isScalar(value) && typeof value !== 'bigint'
  return values?.every(isLiteral) ? [...new Set(values)] : undefined
}

/** What applies to an object with this tag. A branch may ask about the tag again, as a chain of `else` does. */
function branchesFor(rules: readonly AnyRule[], tag: string, value: unknown): SchemaNode[] {
  return rules.flatMap((rule) => {
    const test = rule.kind === 'if' ? tagTestOf(rule.condition) : undefined
    if (rule.kind !== 'if' || test?.tag !== tag) return []
    const branch = (value === undefined ? !test.isRequired : test.values.includes(value))
      ? rule.whenTrue
      : rule.whenFalse
    if (!branch) return []
    const [only, other] = rulesOf(branch)
    const isChain = only?.kind === 'if' && !other && tagTestOf(only.condition)?.tag === tag
    return [...(isChain ? [] : [branch]), ...branchesFor(rulesOf(branch), tag, value)]
  })
}

function isSameList(a: readonly SchemaNode[], b: readonly SchemaNode[]): boolean {
  return a.length === b.length && a.every((node, index) => node === b[index])
}
