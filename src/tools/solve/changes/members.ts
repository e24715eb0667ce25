// The changes to the properties of an object, and to the items of an array.
import { bound } from '../../../core/errors/describe.js'
import { quote } from '../../../core/errors/quote.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { isObject } from '../../../core/json/types.js'
import { namesIn } from '../../../core/shape/gist.js'
import type { RuleOf } from '../../../core/shape/rules.js'
import { type Formula, spanFrom } from '../logic/formula.js'
import { evaluatedNames } from '../reading/unevaluated.js'
import type { DocumentPosition } from './position.js'
import type { Examination } from './rules.js'
import { declares, demands, REFUSES_OTHER_PROPERTIES, refuses, requires, sentenceFor } from './sentences.js'

export function examineRequired({ finder, position, rule, node }: Examination<RuleOf<'required'>>): void {
  const { logic } = finder.search
  for (const name of rule.names) {
    if (position.source.object.required.has(name)) continue
    const lacksIt = logic.and([logic.size(0), logic.not(logic.has(name))])
    finder.report(position, lacksIt, {
      node,
      keyword: 'required',
      sentence: requires(quote(name), position.condition),
    })
  }
}

export function examineProperties(examination: Examination<RuleOf<'properties'>>): void {
  const { finder, position, rule } = examination
  const { logic, reader } = finder.search
  const known = namesAt(position)
  const names = new Set([...rule.properties.keys(), ...known])
  for (const name of names) {
    for (const subschema of rule.schemasFor(name))
      examineProperty(examination, name, subschema, known.has(name))
  }
  const unnamed = logic.not(logic.among(names))
  for (const pattern of rule.patterns)
    examineOthers(examination, logic.and([unnamed, reader.patterns.of(pattern)]), pattern.node)
  if (rule.additional)
    examineOthers(examination, logic.and([unnamed, reader.additionalNames(rule)]), rule.additional)
}

/** The names that the source declares or requires at a position, in any of its branches. */
function namesAt({ source }: DocumentPosition): Set<string> {
  return new Set(source.schemas.flatMap(namesIn))
}

function examineProperty(
  { finder, position }: Examination,
  name: string,
  node: SchemaNode,
  isKnown: boolean,
): void {
  const { logic, reader } = finder.search
  const passes = reader.of(node)
  const property = position.property(name)
  if (passes === property.known || property.known === logic.never) return
  if (reader.shapes.of([node]).types === 0)
    finder.report(property, logic.always, { node, sentence: refuses(`The property ${quote(name)}`) })
  else if (isKnown || property.known !== logic.always || position.source.choices.length > 0)
    finder.enter(property, node)
  else
    finder.report(property, logic.not(passes), { node, sentence: declares(name, reader.shapes.of([node])) })
}

/** Takes the names in groups that match the same patterns of the source, as it demands the same of each in a group. */
function examineOthers({ finder, position }: Examination, names: Formula, node: SchemaNode): void {
  const { logic, reader, solver } = finder.search
  const failure = logic.not(reader.of(node))
  if (failure === logic.always) {
    finder.report(position.properties(names, reader.shapes.of([])), failure, {
      node,
      sentence: REFUSES_OTHER_PROPERTIES,
    })
    return
  }
  const patterns = position.source.object.patterns.map((pattern) => reader.patterns.of(pattern))
  for (let left = names; ; ) {
    const object = finder.occurrenceOf(position, logic.member(left, failure), node)?.value
    const name = isObject(object)
      ? solver.evaluator.witnessIn(object, { name: left, value: failure })
      : undefined
    if (name === undefined) return
    const group = logic.and(
      patterns.map((pattern) => (solver.holds(pattern, name) ? pattern : logic.not(pattern))),
    )
    // What `unevaluatedProperties` demands of one name, it need not demand of the group.
    const rules = position.source.rules('properties')
    const source = reader.shapes.of(rules.flatMap((rule) => rule.schemasFor(name)))
    finder.enter(position.properties(logic.and([left, group]), source), node)
    left = logic.and([left, logic.not(group)])
  }
}

export function examineUnevaluated(examination: Examination<RuleOf<'unevaluatedProperties'>>): void {
  const { finder, position, rule, node, target } = examination
  const { logic, reader } = finder.search
  // A branch that fails evaluates nothing. That is no further change.
  const others = target.choices.map((choice) => reader.ofRule(choice))
  const passing = position.where(logic.and(others))
  const evaluated = evaluatedNames(rule, reader)
  const hasUnevaluated = (names: Formula, value: Formula): Formula =>
    logic.not(evaluated.orElse((left) => logic.everyMember(left, value), names))

  const known = namesAt(position)
  for (const name of known) {
    const isLeft = hasUnevaluated(logic.among([name]), logic.never)
    if (isLeft !== logic.never)
      examineProperty({ ...examination, position: passing.where(isLeft) }, name, rule.node, true)
  }
  const failure = hasUnevaluated(logic.not(logic.among(known)), reader.of(rule.node))
  finder.report(passing, failure, { node, keyword: rule.kind, sentence: sentenceFor(rule, position.subject) })
}

export function examineItems({ finder, position, rule, node }: Examination<RuleOf<'items'>>): void {
  const { logic, reader } = finder.search
  const { length } = rule.prefix
  const isClosed = reader.of(rule.rest) === logic.never
  if (isClosed) {
    const sentence = demands(position.subject, `have ${bound('maxItems', length)}`)
    finder.report(position, logic.itemCount(length + 1), { node, keyword: rule.restKeyword, sentence })
  }
  const tail = isClosed ? length : Math.max(length, position.source.array.prefixLength)
  for (let index = 0; index < tail; index++)
    finder.enter(position.items({ first: index, last: index }), rule.schemaFor(index))
  if (!isClosed) finder.enter(position.items(spanFrom(tail)), rule.rest)
}
