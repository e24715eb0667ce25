import type { Gist } from '../errors/raw.js'
import { mayApply } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { childAt } from '../json/pointer.js'
import { maskOf, type TypeName } from '../json/types.js'
import { whyEmpty } from './emptiness.js'
import { type AnyRule, ruleOf } from './rules.js'
import { type Shape, shapeOf } from './shape.js'

/** How many levels of subschemas a gist goes into, and how many it takes in all. */
const DEEPEST = 4
const MOST_PARTS = 200

/** So many values are given even where there is no room left. */
const SHORT_ENUM = 8

/** Comparing each branch with every other takes quadratic time. */
const MOST_COMPARED = 24

/** The types that keywords can be about. */
const FAMILIES = ['object', 'array', 'string', 'number'] as const

/** What a shape asks for, as plain data that can be put in words. */
export function gistOf(shape: Shape, depth = DEEPEST, room = { parts: MOST_PARTS }): Gist {
  const hasRoom = room.parts-- > 0 && depth > 0
  const gist = briefGistOf(shape)
  if (hasRoom) addSubschemas(gist, shape, (part) => gistOf(part, depth - 1, room))
  const unsaid = shape.allRules.map((rule) => unsaidBy(gist, rule, shape)).find(Boolean)
  if (unsaid) gist.more = unsaid
  return gist
}

/** What tells a branch from the others. Its errors say the rest. */
export function branchGistOf(branch: SchemaNode): Gist {
  const shape = shapeOf(branch)
  const gist = briefGistOf(shape)
  const declared = namesIn(branch)
  if (declared.length > 0) {
    gist.type ??= ['object']
    gist.declared = declared
  }
  const name = ruleOf(branch, 'ref')?.reference.replace(/.*[/#]/, '')
  if (name) gist.name = name
  if (ignores(shape, 'const', 'enum')) gist.ignored = 'const'
  else if (ignores(shape, 'format', 'format')) gist.ignored = 'format'
  return gist
}

/** The properties that a schema declares or requires, in any of its branches. */
export function namesIn(node: SchemaNode): string[] {
  return [...new Set([...mayApply(node)].flatMap(ownNames))]
}

export function ownNames(node: SchemaNode): string[] {
  return [
    ...(ruleOf(node, 'properties')?.properties.keys() ?? []),
    ...(ruleOf(node, 'required')?.names ?? []),
  ]
}

/** The demands that take little room. */
function briefGistOf(shape: Shape): Gist {
  const type = typesOf(shape)
  if (type?.length === 0 || shape.rules('false').length > 0) return { enum: [] }
  const gist: Gist = type ? { type } : {}
  const applies = (rule: AnyRule): boolean => !type || (rule.types & maskOf(type)) !== 0

  if (shape.values && shape.values.length <= SHORT_ENUM) gist.enum = shape.values
  const pattern = shape.rules('pattern').find(applies)
  if (pattern) gist.pattern = pattern.source
  const format = shape.rules('format').find(applies)
  if (format) gist.format = format.name
  const limits = tightestLimits(shape).filter(applies).map(limitOf)
  if (limits.length > 0) gist.limits = Object.fromEntries(limits)
  if (shape.rules('required').some(applies)) gist.required = [...shape.object.required]
  return gist
}

/** The names that every `type` allows. Failing that, those of the types that the other keywords are about. */
function typesOf(shape: Shape): TypeName[] | undefined {
  const rules = shape.rules('type')
  if (rules.length > 0) {
    const names = new Set(rules.flatMap((rule) => rule.names))
    return [...names].filter((name) => rules.every(({ allowed }) => (maskOf([name]) & ~allowed) === 0))
  }
  const about = FAMILIES.filter((name) => shape.allRules.some(({ types }) => types === maskOf([name])))
  return about.length > 0 && !shape.values ? about : undefined
}

type LimitRule = Extract<AnyRule, { kind: 'bound' | 'multipleOf' | 'length' | 'count' }>

/** The rules whose limits count. Those for scalars have been applied to the listed values already, if there are any. */
function tightestLimits(shape: Shape): LimitRule[] {
  const { lower, upper, divisors } = shape.number
  const counts = { ...shape.string, ...shape.array, ...shape.object }
  const rules = shape.values ? shape.rules('count') : shape.rules('bound', 'multipleOf', 'length', 'count')
  return rules.filter((rule) => {
    if (rule.kind === 'bound') return rule === lower || rule === upper
    return rule.kind === 'multipleOf' ? rule.divisor === divisors[0] : rule.limit === counts[rule.keyword]
  })
}

function limitOf(rule: LimitRule): [string, number | bigint] {
  return rule.kind === 'multipleOf' ? [rule.kind, rule.divisor] : [rule.keyword, rule.limit]
}

/** Adds the demands that may take much room. */
function addSubschemas(gist: Gist, shape: Shape, inner: (part: Shape) => Gist): void {
  if (shape.values) gist.enum ??= shape.values
  if (shape.rules('properties').length > 0) {
    const names = [...shape.object.declared]
    gist.properties = Object.fromEntries(names.map((name) => [name, inner(shape.property(name))]))
  }
  if (shape.rules('items').length > 0 && shape.array.prefixLength === 0) gist.items = inner(shape.item(0))
  const [contains] = shape.array.contains
  if (contains && contains.min !== 0) gist.contains = inner(shapeOf(contains.node))
  const [union] = shape.rules('union')
  if (union) gist.anyOf = union.branches.map((branch) => inner(shapeOf(branch)))
  if (union?.keyword === 'oneOf' && mayOverlap(union.branches)) gist.onlyOne = true
  const [negation] = shape.negations
  if (negation) gist.not = inner(negation)
}

/** Whether a value could pass several branches, as far as is known. */
function mayOverlap(branches: readonly SchemaNode[]): boolean {
  if (branches.length > MOST_COMPARED) return true
  return branches.some((branch, index) =>
    branches.slice(0, index).some((earlier) => !whyEmpty(shapeOf(earlier, branch))),
  )
}

/** The keyword of a rule that asks for more than a gist says. A gist has room for only one rule of some kinds. */
function unsaidBy(gist: Gist, rule: AnyRule, shape: Shape): string | undefined {
  if (gist.enum?.length === 0 || (gist.type && !(rule.types & maskOf(gist.type)))) return undefined
  const unless = (isSaid: unknown) => (isSaid ? undefined : 'keyword' in rule ? rule.keyword : rule.kind)
  const isFirst = (): boolean => shape.rules(rule.kind)[0] === rule
  switch (rule.kind) {
    case 'type':
    case 'bound':
    case 'length':
    case 'count':
    case 'required':
      return undefined
    case 'enum':
      return unless(gist.enum)
    case 'pattern':
      return unless(rule.source === gist.pattern)
    case 'format':
      return unless(rule.name === gist.format)
    case 'multipleOf':
      return unless(shape.values ?? rule.divisor === gist.limits?.multipleOf)
    case 'items':
      return unless(gist.items)
    case 'union':
      return unless(gist.anyOf && isFirst())
    case 'not':
      return unless(gist.not && isFirst())
    case 'contains':
      return unless(gist.contains && isFirst() && (rule.min ?? 1) === 1 && rule.max === undefined)
    case 'properties':
      if (rule.patterns.length > 0) return 'patternProperties'
      return rule.additional ? 'additionalProperties' : unless(gist.properties)
    default:
      return unless(false)
  }
}

/** Whether a shape, or one of its properties, has a keyword that its draft or the options leave without a rule. */
function ignores(shape: Shape, keyword: string, kind: AnyRule['kind']): boolean {
  const properties = [...shape.object.declared].map((name) => shape.property(name))
  return [shape, ...properties].some(({ parts }) =>
    parts.some((part) => childAt(part.site.reading, keyword) !== undefined && !ruleOf(part, kind)),
  )
}
