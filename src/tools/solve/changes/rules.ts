import { quote } from '../../../core/errors/quote.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { Type, typeOf } from '../../../core/json/types.js'
import { allValues, listedValues } from '../../../core/shape/every-branch.js'
import { type AnyRule, type RuleOf, rulesOf } from '../../../core/shape/rules.js'
import type { Shape } from '../../../core/shape/shape.js'
import { examineCondition, examineDependencies, examineUnion } from './choices.js'
import type { Finder } from './finder.js'
import { examineItems, examineProperties, examineRequired, examineUnevaluated } from './members.js'
import { demands, forbids, listed, refuses, sentenceFor, typesIn } from './sentences.js'
import type { Spot } from './spot.js'

/** One rule of the target schema, and the values that it is asked about. */
export interface Examination<Rule extends AnyRule = AnyRule> {
  readonly finder: Finder
  readonly spot: Spot
  readonly rule: Rule
  /** The subschema that has the rule. */
  readonly node: SchemaNode
  /** All that the target demands along with it. */
  readonly target: Shape
}

/** Looks at each rule of a shape that a value at a spot might fail. */
export function examine(finder: Finder, start: Spot, target: Shape): void {
  const { logic, reader } = finder.search
  const owned = target.parts.flatMap((node) => rulesOf(node).map((rule) => ({ node, rule })))
  // A value of the wrong type, or one that is not listed, would fail other rules too. That is no further change.
  const rankOf = ({ kind }: AnyRule): number => ['enum', 'type', 'false'].indexOf(kind)
  let spot = start
  for (const { node, rule } of owned.sort((a, b) => rankOf(b.rule) - rankOf(a.rule))) {
    if (rule.kind === 'ref' || rule.kind === 'allOf') continue
    const passes = reader.ofRule(rule)
    if (!finder.isConceivable(spot, logic.not(passes))) continue
    examineRule(rule.kind, { finder, spot, rule, node, target })
    if (rankOf(rule) >= 0) spot = spot.where(passes)
  }
}

/** The rules that can change in more than one way, or that lead to further subschemas. */
const EXAMINERS: { readonly [Kind in AnyRule['kind']]?: (examination: Examination<RuleOf<Kind>>) => void } = {
  type: examineType,
  enum: (examination) => examineValues(examination, examination.rule.values),
  required: examineRequired,
  properties: examineProperties,
  propertyNames: ({ finder, spot, rule }) => finder.enter(spot.propertyNames(), rule.node),
  unevaluatedProperties: examineUnevaluated,
  items: examineItems,
  union: examineBranches,
  if: examineCondition,
  dependencies: examineDependencies,
}

function examineRule<Kind extends AnyRule['kind']>(kind: Kind, examination: Examination<RuleOf<Kind>>): void {
  const examiner = EXAMINERS[kind] ?? examineWhole
  examiner(examination)
}

function examineWhole({ finder, spot, rule, node }: Examination): void {
  const { logic, reader } = finder.search
  const blame = { node, keyword: keywordOf(rule), sentence: sentenceFor(rule, spot.subject) }
  finder.report(spot, logic.not(reader.ofRule(rule)), blame)
}

/** A union of constants is how a schema gives each value a title, so it counts as a list of values. */
function examineBranches(examination: Examination<RuleOf<'union'>>): void {
  const { finder, rule } = examination
  const lists = rule.branches.map((branch) => listedValues(finder.search.reader.shapes.of([branch])))
  if (lists.includes(undefined)) examineUnion(examination)
  else examineValues(examination, lists.flat())
}

function examineType({ finder, spot, rule, node }: Examination<RuleOf<'type'>>): void {
  const { logic } = finder.search
  const lost = spot.source.types & ~rule.allowed
  const sentence =
    lost & Type.other ? sentenceFor(rule, spot.subject) : forbids(spot.subject, `be ${typesIn(lost)}`)
  const values = listedValues(spot.source)?.filter((value) => typeOf(value) & lost)
  const [only] = values?.length === 1 ? values : []
  finder.report(spot, logic.not(logic.type(rule.allowed)), {
    node,
    keyword: 'type',
    sentence: only === undefined ? sentence : refuses(quote(only)),
  })
}

/** Each value that the source lists, and that the rule refuses, is a change of its own. */
function examineValues({ finder, spot, rule, node }: Examination, allowed: readonly unknown[]): void {
  const { logic, reader, solver } = finder.search
  const passes = reader.ofRule(rule)
  const keyword = keywordOf(rule)
  const before = allValues(spot.source) ?? []
  for (const value of before) {
    if (solver.holds(passes, value)) continue
    finder.report(spot, logic.among([value]), { node, keyword, sentence: refuses(quote(value)) })
  }
  const sentence = demands(spot.subject, `be ${listed(allowed)}`)
  finder.report(spot, logic.not(logic.or([passes, logic.among(before)])), { node, keyword, sentence })
}

function keywordOf(rule: AnyRule): string | undefined {
  if (rule.kind === 'false') return undefined
  if (rule.kind === 'bound') return rule.writtenAs
  if (rule.kind === 'content') return rule.mediaType ? 'contentMediaType' : 'contentEncoding'
  return 'keyword' in rule ? rule.keyword : rule.kind
}
