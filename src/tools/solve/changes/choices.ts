// The changes to unions, conditions and dependencies.
import { quote } from '../../../core/errors/quote.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { childAt } from '../../../core/json/pointer.js'
import { isObject, Type, typeOf } from '../../../core/json/types.js'
import { tagValues } from '../../../core/shape/every-branch.js'
import { namesIn } from '../../../core/shape/gist.js'
import type { RuleOf } from '../../../core/shape/rules.js'
import type { Formula } from '../logic/formula.js'
import { behindReferences } from '../reading/equal-subschemas.js'
import { overlapOf } from '../reading/overlap.js'
import type { DocumentPosition } from './position.js'
import type { Examination } from './rules.js'
import { described, forbids, overlaps, refuses, requires, typesIn } from './sentences.js'

type UnionExamination = Examination<RuleOf<'union'>>

/**
 * A value that fails a union fails every branch, but one of them was meant for it. So this takes one example at a time,
 * looks into the branch that is nearest to it, and then sets aside all values that are of the same sort.
 */
export function examineUnion(examination: UnionExamination): void {
  const { finder, position, rule, node } = examination
  const { logic, reader } = finder.search
  const { keyword, branches } = rule
  const failure = logic.not(logic.or(branches.map((branch) => reader.of(branch))))
  let left = failure
  for (
    let occurrence = finder.occurrenceOf(position, left, node);
    occurrence;
    occurrence = finder.occurrenceOf(position, left, node)
  ) {
    const taken = branchesTaken(examination, occurrence.value)
    const inBranches = logic.and(taken.map((branch) => reader.of(branch)))
    const alike = sortOf(examination, occurrence.value)
    // Most branches take one sort of value, and the search sets a whole branch aside at no cost.
    const isImplied = finder.find(logic.and([inBranches, logic.not(alike)])).verdict === 'impossible'
    const sort = isImplied ? inBranches : logic.and([inBranches, alike])
    examineSort(
      { ...examination, position: position.where(logic.and([failure, sort]), ...taken) },
      occurrence.value,
      taken,
    )
    left = logic.and([left, logic.not(sort)])
  }
  if (keyword === 'oneOf')
    finder.report(position, overlapOf(branches, reader), {
      node,
      keyword,
      sentence: overlaps(position.subject),
    })
}

/** The branch that a value takes in each union of the source, but for those that the target has too. */
function branchesTaken({ finder, position, target }: UnionExamination, value: unknown): SchemaNode[] {
  const { reader, solver } = finder.search
  const decided = new Set(target.rules('union').map((union) => reader.ofRule(union)))
  const taken: SchemaNode[] = []
  const shapes = [position.source]
  for (const shape of shapes) {
    for (const union of shape.rules('union')) {
      if (decided.has(reader.ofRule(union))) continue
      decided.add(reader.ofRule(union))
      const branch = union.branches.find((each) => solver.holds(reader.of(each), value))
      if (!branch) continue
      taken.push(branch)
      shapes.push(reader.shapes.of([branch]))
    }
  }
  return taken
}

/** Holds of the values that have the same type, and the same tag. Tags that no branch lists count as one. */
function sortOf({ finder, rule: { tag }, position }: UnionExamination, value: unknown): Formula {
  const { logic } = finder.search
  const type = logic.type(typesLike(value))
  if (!tag || !isObject(value)) return type
  const actual = childAt(value, tag.property)
  if (actual === undefined) return logic.and([type, logic.not(logic.has(tag.property))])
  const known = [...tag.allowed, ...(tagValues(position.source).get(tag.property) ?? [])]
  return logic.has(
    tag.property,
    known.includes(actual) ? logic.among([actual]) : logic.not(logic.among(known)),
  )
}

/** Integers and fractions are one sort. */
function typesLike(value: unknown): number {
  return typeOf(value) & Type.number ? Type.number : typeOf(value)
}

function examineSort(examination: UnionExamination, value: unknown, taken: readonly SchemaNode[]): void {
  const { finder, position, rule, node, target } = examination
  const { logic, reader } = finder.search
  const { keyword, tag } = rule
  const ofItsType = rule.branches.filter((branch) => reader.shapes.of([branch]).types & typeOf(value))
  const actual = tag ? childAt(value, tag.property) : undefined
  const selected = ofItsType.filter((branch) => {
    const allowed = tag && actual !== undefined && tagValues(reader.shapes.of([branch])).get(tag.property)
    return !allowed || allowed.includes(actual)
  })
  const successor = successorAmong(selected, examination, taken)
  if (successor) finder.enter(position, successor)
  else if (tag && ofItsType.length > 0 && selected.length === 0)
    finder.report(position.property(tag.property), logic.always, {
      node,
      keyword,
      sentence: refuses(quote(actual)),
    })
  else {
    const what =
      ofItsType.length > 0
        ? described(reader.shapes.of(taken))
        : typesIn(position.source.types & typesLike(value) & ~target.types)
    finder.report(position, logic.always, {
      node,
      keyword,
      sentence: forbids(position.subject, `be ${what}`),
    })
  }
}

/** The branch that has taken the place of those that the value took in the source. */
function successorAmong(
  branches: readonly SchemaNode[],
  { finder, position }: UnionExamination,
  taken: readonly SchemaNode[],
): SchemaNode | undefined {
  const { reader } = finder.search
  const unchanged = new Set(
    position.source.rules('union').flatMap((union) => union.branches.map((each) => reader.of(each))),
  )
  const names = new Set((taken.length > 0 ? taken : position.source.schemas).flatMap(namesIn))
  const steps = new Set(taken.map((branch) => behindReferences(branch).site.step))
  const similarityOf = (branch: SchemaNode): number => {
    const own = namesIn(branch)
    const shared = own.filter((name) => names.has(name)).length
    const isInSamePlace = steps.has(behindReferences(branch).site.step)
    return shared / Math.max(1, own.length + names.size - shared) + (isInSamePlace ? 0.25 : 0)
  }
  const changed = branches.filter((branch) => !unchanged.has(reader.of(branch)))
  return changed
    .map((branch) => ({ branch, similarity: similarityOf(branch) }))
    .sort((a, b) => b.similarity - a.similarity)[0]?.branch
}

export function examineCondition({ finder, position, rule }: Examination<RuleOf<'if'>>): void {
  const { logic, reader } = finder.search
  const condition = reader.of(rule.condition)
  const same = position.source.rules('if').filter((other) => reader.of(other.condition) === condition)
  const whenTrue = position.where(condition, ...same.flatMap((other) => other.whenTrue ?? []))
  const whenFalse = position.where(logic.not(condition), ...same.flatMap((other) => other.whenFalse ?? []))
  const what = described(reader.shapes.of([rule.condition]))
  finder.enter(whenTrue.withCondition(` in ${what}`), rule.whenTrue)
  finder.enter(whenFalse.withCondition(`, except in ${what}`), rule.whenFalse)
}

export function examineDependencies({
  finder,
  position,
  rule,
  node,
}: Examination<RuleOf<'dependencies'>>): void {
  const { logic } = finder.search
  for (const { trigger, demand } of rule.dependencies) {
    const triggered = position
      .where(logic.has(trigger), ...dependentSchemas(position, trigger))
      .withCondition(` with ${quote(trigger)}`)
    if ('site' in demand) finder.enter(triggered, demand)
    else {
      for (const name of demand) {
        const sentence = requires(quote(name), triggered.condition)
        finder.report(triggered, logic.not(logic.has(name)), { node, keyword: rule.keyword, sentence })
      }
    }
  }
}

function dependentSchemas({ source }: DocumentPosition, name: string): SchemaNode[] {
  const dependencies = source.rules('dependencies').flatMap((rule) => rule.dependencies)
  return dependencies.flatMap(({ trigger, demand }) => (trigger === name && 'site' in demand ? demand : []))
}
