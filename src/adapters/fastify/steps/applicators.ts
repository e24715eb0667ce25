import type { SchemaNode } from '../../core/graph/node.js'
import { holdsReference } from '../../core/json/holds-reference.js'
import { childAt, valueAt } from '../../core/json/pointer.js'
import { Type } from '../../core/json/types.js'
import { RefRule } from '../../core/keywords/ref.js'
import { tagValues } from '../../core/shape/every-branch.js'
import type { RuleOf } from '../../core/shape/rules.js'
import { shapeOf } from '../../core/shape/shape.js'
import { complaints } from '../../tools/output/ajv-error.js'
import { isEmpty, Place, type Turn } from './place.js'
import { Slot, type Step } from './run.js'

export function refTurn(rule: RuleOf<'ref'>, place: Place): Turn {
  const { planner, manner } = place
  const target = targetOf(rule)
  // Ajv writes a schema with no references of its own in line, so the manner carries over, and errors name the
  // reference. Later drafts have other kinds of reference, and no behaviour to match.
  if (!holdsReference(target.site.schema) && target.site.dialect.draft === '7') {
    return ['$ref', new Place(planner, rule.reference, manner).plan(target)]
  }
  let step: Step | undefined
  const call: Step = ({ value, holder, key, parent, depth }, run) => {
    step ??= planner.shared(target, manner.isHeaders)
    // A conversion in there reaches the data, but not the keywords that follow here.
    const passes = run.call(step, new Slot(value, holder, key, parent, depth))
    run.isHalted = false
    return passes
  }
  return ['$ref', call]
}

/** Ajv follows a pointer past each schema that only refers to another. */
function targetOf({ reference, target }: RuleOf<'ref'>): SchemaNode {
  const alias = reference.includes('#/') && target.rules.length === 1 && target.rule(RefRule)
  return alias ? targetOf(alias) : target
}

export function notTurn({ node }: RuleOf<'not'>, place: Place): Turn {
  const matches = place.test(node)
  return ['not', (slot, run) => !matches(slot, run) || place.fail(slot, run, complaints.not)]
}

export function unionTurns(rule: RuleOf<'union'>, node: SchemaNode, place: Place): Turn[] {
  const { keyword, branches } = rule
  if (keyword === 'anyOf' && branches.some(isEmpty)) return []
  const tag = valueAt(node.site.schema, '/discriminator/propertyName')
  if (keyword === 'oneOf' && place.behaviour.discriminator && typeof tag === 'string') {
    return [['discriminator', discriminated(branches, tag, place), Type.object]]
  }
  const steps = branches.map((branch, index) =>
    place.with({ isTentative: true }).plan(branch, keyword, index),
  )
  const enough = keyword === 'anyOf' ? 1 : 2
  const check: Step = (slot, run) => {
    const before = run.faults.length
    const matches: number[] = []
    for (let index = 0; index < steps.length && matches.length < enough; index++) {
      if (steps[index]?.(slot, run)) matches.push(index)
    }
    if (matches.length !== 1) return place.fail(slot, run, () => complaints[keyword](matches))
    run.rewind(before)
    return true
  }
  return [[keyword, check]]
}

/** Ajv's `discriminator: true`: only the branch that the tag names is applied, with its defaults and removals. */
function discriminated(branches: readonly SchemaNode[], tag: string, place: Place): Step {
  const byTag = new Map<unknown, Step>()
  for (const [index, branch] of branches.entries()) {
    const step = place.plan(branch, 'oneOf', index)
    for (const value of tagValues(shapeOf(branch)).get(tag) ?? []) byTag.set(value, step)
  }
  return (slot, run) => {
    const tagValue = childAt(slot.value, tag)
    const step = byTag.get(tagValue)
    if (step) return step(slot, run)
    const isString = typeof tagValue === 'string'
    return place.fail(slot, run, () => ({
      keyword: 'discriminator',
      params: { error: isString ? 'mapping' : 'tag', tag, tagValue },
      message: isString ? `value of tag "${tag}" must be in oneOf` : `tag "${tag}" must be string`,
    }))
  }
}

export function ifTurns({ condition, whenTrue, whenFalse }: RuleOf<'if'>, place: Place): Turn[] {
  if (isEmpty(whenTrue) && isEmpty(whenFalse)) return []
  const clause = (failingKeyword: string, node: SchemaNode | undefined): Step => {
    if (!node) return () => true
    const step = place.plan(node, failingKeyword)
    const complain = () => ({
      keyword: 'if',
      params: { failingKeyword },
      message: `must match "${failingKeyword}" schema`,
    })
    return (slot, run) => step(slot, run) || (!run.isHalted && place.fail(slot, run, complain))
  }
  const [holds, ifSo, ifNot] = [place.test(condition), clause('then', whenTrue), clause('else', whenFalse)]
  return [['if', (slot, run) => (holds(slot, run) ? ifSo : ifNot)(slot, run)]]
}
