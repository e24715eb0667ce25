import { stepsOfText } from '../../../core/graph/budget.js'
import { SchemaNode } from '../../../core/graph/node.js'
import { copyJson } from '../../../core/json/copy.js'
import { childAt } from '../../../core/json/pointer.js'
import { isFalse } from '../../../core/keywords/false.js'
import { type RuleOf, ruleOf } from '../../../core/shape/rules.js'
import { shapeOf } from '../../../core/shape/shape.js'
import { type Complaint, complaints } from '../../../tools/output/ajv-error.js'
import type { Evaluation, Step } from './evaluation.js'
import { type Holder, Instance } from './instance.js'
import { isEmpty, type KeywordStep, type Subschema } from './subschema.js'

type ObjectStep = Step<Holder>

/** Checks one property of an object, and may remove it. */
type PropertyStep = (object: Instance<Holder>, key: string, evaluation: Evaluation) => boolean

/** A property's value. What every object inherits does not count, but the getters of a class do, unless told not to. */
function read(object: Holder, name: string, ownProperties: boolean): unknown {
  const value = object[name]
  const mustBeOwn = ownProperties || typeof value === 'function' || name === '__proto__'
  return mustBeOwn && !Object.hasOwn(object, name) ? undefined : value
}

/** Fills in the `default` of each property, or of each item of a tuple. */
export function defaultsSteps(
  members: Iterable<[string | number, SchemaNode]>,
  keyword: string,
  subschema: Subschema,
): KeywordStep[] {
  const { useDefaults, ownProperties } = subschema.configuration
  if (!useDefaults || subschema.mode.isInBranch) return []
  const defaults = [...members]
    .map(([key, node]) => ({ key: subschema.nameOf(String(key)), value: defaultOf(node, subschema) }))
    .filter(({ value }) => value !== undefined)
  const step: ObjectStep = (object, evaluation) => {
    for (const { key, value } of defaults) {
      const sent = read(object.value, key, ownProperties)
      const isBlank = useDefaults === 'empty' && (sent === null || sent === '')
      if (sent === undefined || isBlank) evaluation.set(object, key, copyJson(value))
    }
    return true
  }
  return defaults.length > 0 ? [{ keyword, step }] : []
}

/** Ajv takes only a default that is written in place. A model has its own wherever it stands. */
export function defaultOf(node: SchemaNode, { mode }: Subschema): unknown {
  const isOfModel = mode.isInModel || node.site.model
  return isOfModel ? shapeOf(node).annotation('default') : childAt(node.site.schema, 'default')
}

export function requiredStep({ names }: RuleOf<'required'>, subschema: Subschema): KeywordStep {
  return { keyword: 'required', step: presence(names, complaints.required, subschema) }
}

function presence(
  written: readonly string[],
  complain: (name: string) => Complaint,
  subschema: Subschema,
): ObjectStep {
  const { ownProperties } = subschema.configuration
  const required = written
    .map((name) => subschema.nameOf(name))
    .map((name) => ({ name, complainOfIt: () => complain(name) }))
  return (object, evaluation) => {
    let passes = true
    for (const { name, complainOfIt } of required) {
      if (read(object.value, name, ownProperties) !== undefined) continue
      passes = subschema.fail(object, evaluation, complainOfIt)
      if (!subschema.mode.allErrors) break
    }
    return passes
  }
}

export function propertiesSteps(rule: RuleOf<'properties'>, subschema: Subschema): KeywordStep[] {
  const { properties, patterns, additional } = rule
  const declared = new Map([...properties].map(([name, node]) => [subschema.nameOf(name), node]))
  const steps = defaultsSteps(declared, 'propertyDefaults', subschema)
  steps.push({ keyword: 'properties', step: eachDeclared(declared, subschema) })
  for (const { source, matcher, node } of patterns) {
    const apply = applying(subschema.at(node, 'patternProperties', source).plan())
    const ifMatched: PropertyStep = (object, key, evaluation) =>
      !matcher.test(key) || apply(object, key, evaluation)
    steps.push({ keyword: 'patternProperties', step: eachProperty(ifMatched, subschema) })
  }

  const onAdditional = additionalStep(additional, subschema)
  if (!onAdditional) return steps
  const isMatched = (key: string) => patterns.some(({ matcher }) => matcher.test(key))
  const ifAdditional: PropertyStep = (object, key, evaluation) =>
    declared.has(key) || isMatched(key) || onAdditional(object, key, evaluation)
  const keyword = additional ? 'additionalProperties' : 'undeclaredProperties'
  return [...steps, { keyword, step: eachProperty(ifAdditional, subschema) }]
}

function eachDeclared(declared: ReadonlyMap<string, SchemaNode>, subschema: Subschema): ObjectStep {
  const { ownProperties } = subschema.configuration
  const members = [...declared]
    .filter(([, node]) => !isEmpty(node))
    .map(([name, node]) => ({ name, step: subschema.at(node, 'properties', name).plan() }))
  return (object, evaluation) => {
    evaluation.steps += members.length
    let passes = true
    for (const { name, step } of members) {
      const value = read(object.value, name, ownProperties)
      if (value === undefined || step(evaluation.enter(object, name, value), evaluation)) continue
      if (!subschema.mode.allErrors) return false
      passes = false
    }
    return passes
  }
}

function eachProperty(step: PropertyStep, { mode }: Subschema): ObjectStep {
  return (object, evaluation) => {
    let passes = true
    for (const key of Object.keys(object.value)) {
      evaluation.steps += stepsOfText(key)
      if (step(object, key, evaluation)) continue
      if (!mode.allErrors) return false
      passes = false
    }
    return passes
  }
}

function applying(step: Step): PropertyStep {
  return (object, key, evaluation) => step(evaluation.enter(object, key, object.value[key]), evaluation)
}

const remove: PropertyStep = (object, key, evaluation) => {
  evaluation.remove(object, key)
  return true
}

/** What becomes of a property that neither a name nor a pattern describes. */
function additionalStep(additional: SchemaNode | undefined, subschema: Subschema): PropertyStep | undefined {
  const { removeAdditional } = subschema.configuration
  if (removeAdditional === 'all' && (additional || declaresProperties(subschema))) return remove
  if (!additional || isEmpty(additional)) return undefined
  if (isFalse(additional)) {
    if (removeAdditional) return remove
    return (object, key, evaluation) =>
      subschema.fail(object, evaluation, () => complaints.additionalProperty(key))
  }
  if (removeAdditional !== 'failing') return applying(subschema.at(additional, 'additionalProperties').plan())
  const passes = applying(subschema.at(additional).planCondition())
  return (object, key, evaluation) => passes(object, key, evaluation) || remove(object, key, evaluation)
}

/** An empty `properties` counts. A derived model has the rule, but not the text. */
function declaresProperties(subschema: Subschema): boolean {
  const hasNames = (ruleOf(subschema.node, 'properties')?.properties.size ?? 0) > 0
  return hasNames || subschema.written('properties') !== undefined
}

export function propertyNamesStep({ node }: RuleOf<'propertyNames'>, subschema: Subschema): KeywordStep {
  const step = subschema.with({ isInBranch: true, isForNames: true }).at(node, 'propertyNames').plan()
  const checkName: PropertyStep = (object, key, evaluation) => {
    // It stands at the object, and has no holder, so that a conversion of the name changes nothing.
    const name = new Instance(key, undefined, object.key, object.parent, object.depth)
    return step(name, evaluation) || subschema.fail(object, evaluation, () => complaints.propertyName(key))
  }
  return { keyword: 'propertyNames', step: eachProperty(checkName, subschema) }
}

export function dependenciesSteps(rule: RuleOf<'dependencies'>, subschema: Subschema): KeywordStep[] {
  return rule.dependencies.map(({ trigger: written, demand }) => {
    const trigger = subschema.nameOf(written)
    const ifTriggered =
      (step: ObjectStep): ObjectStep =>
      (object, evaluation) =>
        read(object.value, trigger, subschema.configuration.ownProperties) === undefined ||
        step(object, evaluation)
    if (demand instanceof SchemaNode) {
      const step = subschema.at(demand, rule.keyword, trigger).plan()
      return { keyword: 'dependentSchemas', step: ifTriggered(step) }
    }
    const names = demand.map((name) => subschema.nameOf(name))
    const complain = (name: string) => complaints.dependency(rule.keyword, trigger, name, names)
    return { keyword: 'dependencies', step: ifTriggered(presence(names, complain, subschema)) }
  })
}
