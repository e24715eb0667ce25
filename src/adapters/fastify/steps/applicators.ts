import type { SchemaNode } from '../../../core/graph/node.js'
import { childAt } from '../../../core/json/pointer.js'
import { Type } from '../../../core/json/types.js'
import { RefRule } from '../../../core/keywords/ref.js'
import { tagValues } from '../../../core/shape/every-branch.js'
import type { RuleOf } from '../../../core/shape/rules.js'
import { shapeOf } from '../../../core/shape/shape.js'
import { complaints } from '../../../tools/output/ajv-error.js'
import { nodeOf } from './assertions.js'
import type { Step } from './evaluation.js'
import { isInlined } from './inlining.js'
import { isEmpty, type KeywordStep, lazily, Subschema } from './subschema.js'

export function refStep(rule: RuleOf<'ref'>, subschema: Subschema): KeywordStep {
  const { planner, mode } = subschema
  const target = targetOf(rule)
  if (isInlined(target, subschema))
    return { keyword: '$ref', step: new Subschema(planner, target, rule.reference, mode).plan() }
  let targetStep: Step | undefined
  const step: Step = (instance, evaluation) => {
    targetStep ??= planner.planTarget(target, mode)
    const passes = evaluation.follow(targetStep, instance)
    evaluation.isHalted = false
    // A model has no ways of Ajv's to keep, so its further keywords see a converted value.
    if (mode.isInModel && instance.holder) instance.value = instance.holder[instance.key]
    return passes
  }
  return { keyword: '$ref', step }
}

/** Ajv follows a pointer past each schema that only refers to another. */
function targetOf({ reference, target }: RuleOf<'ref'>): SchemaNode {
  const isAlias = reference.includes('#/') && target.rules.length === 1 && !target.site.model
  const alias = isAlias && target.rule(RefRule)
  return alias ? targetOf(alias) : target
}

export function notStep({ node }: RuleOf<'not'>, subschema: Subschema): KeywordStep {
  const matches = subschema.at(node).planCondition()
  const step: Step = (instance, evaluation) =>
    !matches(instance, evaluation) || subschema.fail(instance, evaluation, complaints.not)
  return { keyword: 'not', step }
}

export function unionSteps(rule: RuleOf<'union'>, subschema: Subschema): KeywordStep[] {
  const { keyword, branches } = rule
  if (keyword === 'anyOf' && branches.some(isEmpty)) return []
  if (subschema.mode.isInModel) return [{ keyword, step: unionOfModel(rule, subschema) }]
  const tag = childAt(subschema.written('discriminator'), 'propertyName')
  if (keyword === 'oneOf' && subschema.configuration.discriminator && typeof tag === 'string')
    return [{ keyword: 'discriminator', step: discriminated(rule, tag, subschema), types: Type.object }]
  return [{ keyword, step: eachBranch(rule, keyword === 'anyOf' ? 1 : 2, subschema) }]
}

/** Tries the branches in turn, until so many have passed. One that fails leaves its changes behind, as in Ajv. */
function eachBranch({ keyword, branches }: RuleOf<'union'>, enough: number, subschema: Subschema): Step {
  const inBranch = subschema.with({ isInBranch: true })
  const steps = branches.map((branch, index) => inBranch.at(branch, keyword, index).plan())
  return (instance, evaluation) => {
    const before = evaluation.failures.length
    const matches: number[] = []
    for (let index = 0; index < steps.length && matches.length < enough; index++) {
      if (steps[index]?.(instance, evaluation)) matches.push(index)
    }
    if (matches.length !== 1) return subschema.fail(instance, evaluation, () => complaints[keyword](matches))
    evaluation.rewind(before)
    return true
  }
}

/** Ajv's `discriminator: true`: only the branch that the tag names is applied, with its defaults and removals. */
function discriminated({ branches }: RuleOf<'union'>, tag: string, subschema: Subschema): Step {
  const byTag = new Map<unknown, Step>()
  for (const [index, branch] of branches.entries()) {
    const step = subschema.at(branch, 'oneOf', index).plan()
    for (const value of tagValues(shapeOf(branch)).get(tag) ?? []) byTag.set(value, step)
  }
  return (instance, evaluation) => {
    const tagValue = childAt(instance.value, tag)
    const step = byTag.get(tagValue)
    if (step) return step(instance, evaluation)
    const isString = typeof tagValue === 'string'
    return subschema.fail(instance, evaluation, () => ({
      keyword: 'discriminator',
      params: { error: isString ? 'mapping' : 'tag', tag, tagValue },
      message: isString ? `value of tag "${tag}" must be in oneOf` : `tag "${tag}" must be string`,
    }))
  }
}

/**
 * In a model, a branch that was not meant should not convert or remove. So a value that passes is left alone, and one
 * whose tag names a branch meets only that. Whether a second branch of a `oneOf` passes is left to the model's verdict.
 */
function unionOfModel(rule: RuleOf<'union'>, subschema: Subschema): Step {
  const { keyword, branches, tag } = rule
  const alone = nodeOf(rule, subschema)
  const steps = branches.map((branch, index) => lazily(() => subschema.at(branch, keyword, index).plan()))
  const firstThatPasses = lazily(() => eachBranch(rule, 1, subschema))
  return (instance, evaluation) => {
    if (evaluation.accepts(alone, instance)) return true
    const named = tag?.untagged.length === 0 && tag.branchesByValue.get(childAt(instance.value, tag.property))
    const only = named && named.length === 1 ? steps[named[0] ?? 0] : undefined
    return (only ?? firstThatPasses)(instance, evaluation)
  }
}

export function ifSteps(
  { condition, whenTrue, whenFalse }: RuleOf<'if'>,
  subschema: Subschema,
): KeywordStep[] {
  if (isEmpty(whenTrue) && isEmpty(whenFalse)) return []
  const holds = subschema.at(condition).planCondition()
  const ifSo = clause('then', whenTrue, subschema)
  const ifNot = clause('else', whenFalse, subschema)
  const step: Step = (instance, evaluation) =>
    holds(instance, evaluation) ? ifSo(instance, evaluation) : ifNot(instance, evaluation)
  return [{ keyword: 'if', step }]
}

function clause(failingKeyword: 'then' | 'else', node: SchemaNode | undefined, subschema: Subschema): Step {
  if (!node) return () => true
  const step = subschema.at(node, failingKeyword).plan()
  const complain = () => ({
    keyword: 'if',
    params: { failingKeyword },
    message: `must match "${failingKeyword}" schema`,
  })
  return (instance, evaluation) =>
    step(instance, evaluation) || (!evaluation.isHalted && subschema.fail(instance, evaluation, complain))
}
