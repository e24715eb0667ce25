import { quote } from '../../../core/errors/quote.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { Type, typeOf } from '../../../core/json/types.js'
import { allValues, listedValues } from '../../../core/shape/every-branch.js'
import { type AnyRule, type RuleOf, rulesOf } from '../../../core/shape/rules.js'
import type { Shape } from '../../../core/shape/shape.js'
import { examineCondition, examineDependencies, examineUnion } from './choices.js'
import type { Finder } from './finder.js'
import { examineItems, examineProperties, examineRequired, examineUnevaluated } from './members.js'
import type { DocumentPosition } from './position.js'
import { demands, forbids, listed, refuses, sentenceFor, typesIn } from './sentences.js'

/** One rule of the target schema, and the values that it is asked about. */
export interface Examination<Rule extends AnyRule = AnyRule> {
  readonly finder: Finder
  readonly position: DocumentPosition
  readonly rule: Rule
  /** The subschema that has the rule. */
  readonly node: SchemaNode
  /** All that the target demands along with it. */
  readonly target: Shape
}

/** Looks at each rule of a shape that a value at a position might fail. */
export function examine(finder: Finder, start: DocumentPosition, target: Shape): void {
  const { logic, reader } = finder.search
  const owned = target.parts.flatMap((node) => rulesOf(node).map((rule) => ({ node, rule })))
  // A value of the wrong type, or one that is not listed, would fail other rules too. That is no further change.
  const rankOf = ({ kind }: AnyRule): number => ['enum', 'type', 'false'].indexOf(kind)
  let position = start
  for (const { node, rule } of owned.sort((a, b) => rankOf(b.rule) - rankOf(a.rule))) {
    if (rule.kind === 'ref' || rule.kind === 'allOf') continue
    const passes = reader.ofRule(rule)
    if (!finder.isConceivable(position, logic.not(passes))) continue
    examineRule(rule.kind, { finder, position, rule, node, target })
    if (rankOf(rule) >= 0) position = position.where(passes)
  }
}

/** The rules that can change in more than one way, or that lead to further subschemas. */
const EXAMINERS: { readonly [Kind in AnyRule['kind']]?: (examination: Examination<RuleOf<Kind>>) => void } = {
  type: examineType,
  enum: (examination) => examineValues(examination, examination.rule.values),
  required: examineRequired,
  properties: examineProperties,
  propertyNames: ({ finder, position, rule }) => finder.enter(position.propertyNames(), rule.node),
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

function examineWhole({ finder, position, rule, node }: Examination): void {
  const { logic, reader } = finder.search
  const blame = { node, keyword: keywordOf(rule), sentence: sentenceFor(rule, position.subject) }
  finder.report(position, logic.not(reader.ofRule(rule)), blame)
}

/** A union of constants is how a schema gives each value a title, so it counts as a list of values. */
function examineBranches(examination: Examination<RuleOf<'union'>>): void {
  const { finder, rule } = examination
  const lists = rule.branches.map((branch) => listedValues(finder.search.reader.shapes.of([branch])))
  if (lists.includes(undefined)) examineUnion(examination)
  else examineValues(examination, lists.flat())
}

function examineType({ finder, position, rule, node }: Examination<RuleOf<'type'>>): void {
  const { logic } = finder.search
  const lost = position.source.types & ~rule.allowed
  const sentence =
    lost & Type.other ? sentenceFor(rule, position.subject) : forbids(position.subject, `be ${typesIn(lost)}`)
  const values = listedValues(position.source)?.filter((value) => typeOf(value) & lost)
  const [only] = values?.length === 1 ? values : []
  finder.report(position, logic.not(logic.type(rule.allowed)), {
    node,
    keyword: 'type',
    sentence: only === undefined ? sentence : refuses(quote(only)),
  })
}

/** Each value that the source lists, and that the rule refuses, is a change of its own. */
function examineValues({ finder, position, rule, node }: Examination, allowed: readonly unknown[]): void {
  const { logic, reader, solver } = finder.search
  const passes = reader.ofRule(rule)
  const keyword = keywordOf(rule)
  const before = allValues(position.source) ?? []
  for (const value of before) {
    if (solver.holds(passes, value)) continue
    finder.report(position, logic.among([value]), { node, keyword, sentence: refuses(quote(value)) })
  }
  const sentence = demands(position.subject, `be ${listed(allowed)}`)
  finder.report(position, logic.not(logic.or([passes, logic.among(before)])), { node, keyword, sentence })
}

function keywordOf(rule: AnyRule): string | undefined {
  if (rule.kind === 'false') return undefined
  if (rule.kind === 'bound') return rule.writtenAs
  if (rule.kind === 'content') return rule.mediaType ? 'contentMediaType' : 'contentEncoding'
  return 'keyword' in rule ? rule.keyword : rule.kind
}
