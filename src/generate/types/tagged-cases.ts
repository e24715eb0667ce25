import { alwaysApplied } from '../../core/graph/applied.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { Type, typeOf } from '../../core/json/types.js'
import { type AnyRule, type RuleOf, rulesOf } from '../../core/shape/rules.js'
import type { Conjunction } from './conjunction.js'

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
export interface Table {
  readonly tag: string
  readonly rules: readonly RuleOf<'if'>[]
  readonly cases: readonly TaggedCase[]
}

/** Each condition of a table is asked about once for every value of its tag. */
const tests = new WeakMap<SchemaNode, TagTest | undefined>()

/**
 * The tables among some rules that apply to merged schemas. A tag needs a list of all its values, as TypeScript has
 * no way to say "any other string".
 */
export function tablesOf(all: Conjunction, rules: readonly AnyRule[]): Table[] {
  const byTag = new Map<string, RuleOf<'if'>[]>()
  for (const rule of rules.filter((each) => each.kind === 'if')) {
    const tag = tagTestOf(rule.condition)?.tag
    if (tag !== undefined) byTag.set(tag, [...(byTag.get(tag) ?? []), rule])
  }
  const always = byTag.size > 0 ? [...all.allRules, ...[...all.named].flatMap(rulesApplied)] : []
  return [...byTag].flatMap(([tag, rules]) => {
    const [values] = always
      .flatMap((rule) => (rule.kind === 'properties' ? (rule.properties.get(tag) ?? []) : []))
      .map(scalarsOf)
      .filter((list) => list !== undefined)
      .sort((a, b) => a.length - b.length)
    if (!values) return []
    const cases: TaggedCase[] = []
    for (const value of values) {
      const branches = branchesFor(rules, tag, value)
      const same = cases.find((each) => isSameList(each.branches, branches))
      if (same) same.values.push(value)
      else cases.push({ values: [value], branches })
    }
    if (!always.some((rule) => rule.kind === 'required' && rule.names.includes(tag)))
      cases.push({ values: [], branches: branchesFor(rules, tag, undefined) })
    return { tag, rules, cases }
  })
}

/** The rules of a node, and of all that apply wherever it does. */
export function rulesApplied(node: SchemaNode): AnyRule[] {
  return [...alwaysApplied(node)].flatMap(rulesOf)
}

/** The test that a condition makes, if it is one on a tag. */
export function tagTestOf(condition: SchemaNode): TagTest | undefined {
  if (!tests.has(condition)) tests.set(condition, readTest(condition))
  return tests.get(condition)
}

function readTest(condition: SchemaNode): TagTest | undefined {
  const rules = rulesApplied(condition)
  const [only, ...others] = rules.filter((rule) => rule.kind === 'properties')
  const [first, second] = only?.properties ?? []
  if (!only || !first || second || others.length + only.patterns.length > 0 || only.additional)
    return undefined
  const [tag, schema] = first
  const isAboutTag = (rule: AnyRule): boolean =>
    rule.kind === 'required'
      ? rule.names.every((name) => name === tag)
      : rule.kind === 'type'
        ? (rule.allowed & Type.object) !== 0
        : ['properties', 'ref', 'allOf'].includes(rule.kind)
  const values = rules.every(isAboutTag) ? scalarsOf(schema) : undefined
  const isExact = rulesApplied(schema).every(({ kind }) => ['enum', 'type', 'ref', 'allOf'].includes(kind))
  const isRequired = rules.some((rule) => rule.kind === 'required' && rule.names.length > 0)
  return values && isExact ? { tag, values, isRequired } : undefined
}

/** The values that a schema may have, if they are few enough to list and can tell the members of a union apart. */
function scalarsOf(node: SchemaNode): unknown[] | undefined {
  const rules = rulesApplied(node)
  const lists = rules.flatMap((rule) => {
    if (rule.kind === 'enum') return [rule.values]
    if (rule.kind === 'type') return rule.allowed & ~(Type.boolean | Type.null) ? [] : [[true, false, null]]
    const each = rule.kind === 'union' ? rule.branches.map(scalarsOf) : [undefined]
    return each.includes(undefined) ? [] : [each.flat()]
  })
  const isLiteral = (value: unknown): boolean =>
    value === null || !['object', 'bigint'].includes(typeof value)
  if (!lists[0] || !lists.flat().every(isLiteral)) return undefined
  return [...new Set(lists[0])].filter(
    (value) =>
      lists.every((list) => list.includes(value)) &&
      rules.every((rule) => rule.kind !== 'type' || rule.allowed & typeOf(value)),
  )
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
