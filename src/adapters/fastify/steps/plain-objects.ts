// The fast path for the usual object of a request. The steps of `objects.ts` are the plain rule.
import type { SchemaNode } from '../../../core/graph/node.js'
import { copyJson } from '../../../core/json/copy.js'
import { Type, typeOf } from '../../../core/json/types.js'
import { isFalse } from '../../../core/keywords/false.js'
import { ruleOf, rulesOf } from '../../../core/shape/rules.js'
import { type Coercion, conversionOf } from './coerce.js'
import type { Evaluation, Step } from './evaluation.js'
import type { Holder, Instance } from './instance.js'
import { defaultOf } from './objects.js'
import { passesAsItIs } from './shortcut.js'
import { isEmpty, lazily, type Subschema } from './subschema.js'

/** A property that is declared. */
interface Member {
  readonly name: string
  readonly index: number
  readonly node: SchemaNode
  readonly isRequired: boolean
  /** The default to fill in, if any. */
  readonly fallback: unknown
  /** Whether a value that the interpreter passes needs no step. */
  readonly hasShortcut: boolean
  /** What the step would first make of a string, if that is of the wrong type. */
  readonly convertText: Coercion | undefined
  readonly step: Step | undefined
}

/**
 * The step for a subschema with only `properties`, `required`, defaults and `additionalProperties: false`, if it is one.
 *
 * The plain steps look each property up several times. This reads the object once, and then does their work in their
 * order. An object that would fail before its properties are reached goes to them, while nothing has yet been changed.
 */
export function plainObjectStep(
  subschema: Subschema,
  planKeywords: (subschema: Subschema) => Step,
): Step | undefined {
  const members = membersOf(subschema)
  if (!members) return undefined
  const byName = new Map(members.map((member) => [member.name, member]))
  const isClosed = ruleOf(subschema.node, 'properties')?.additional !== undefined
  const { removeAdditional } = subschema.configuration
  const { allErrors } = subschema.mode
  const plainSteps = lazily(() => planKeywords(subschema))

  return (instance, evaluation) => {
    // `for...in` misses the getters of a class, and costs much on a huge object that many branches meet.
    if (!holdsObject(instance) || !evaluation.isParsed || !evaluation.isCarefree)
      return plainSteps(instance, evaluation)
    const object = instance.value
    const values: unknown[] = new Array(members.length)
    let additional: string[] | undefined
    for (const key in object) {
      evaluation.steps++
      const member = byName.get(key)
      if (member) values[member.index] = object[key]
      else if (isClosed) {
        additional ??= []
        additional.push(key)
      }
    }
    if (additional && !removeAdditional) return plainSteps(instance, evaluation)
    for (const { index, isRequired, fallback } of members) {
      const isMissing = isRequired && values[index] === undefined && fallback === undefined
      if (isMissing || typeof values[index] === 'function') return plainSteps(instance, evaluation)
    }

    for (const { name, index, fallback } of members) {
      if (fallback === undefined || values[index] !== undefined) continue
      evaluation.set(instance, name, copyJson(fallback))
      values[index] = object[name]
    }
    if (additional) for (const key of additional) evaluation.remove(instance, key)
    evaluation.steps += members.length
    let passes = true
    for (const member of members) {
      if (checkMember(member, values[member.index], instance, evaluation)) continue
      if (!allErrors) return false
      passes = false
    }
    return passes
  }
}

function checkMember(
  member: Member,
  value: unknown,
  object: Instance<Holder>,
  evaluation: Evaluation,
): boolean {
  const { name, node, hasShortcut, convertText, step } = member
  if (value === undefined || !step) return true
  if (hasShortcut) {
    const converted = convertText && typeof value === 'string' ? convertText(value) : value
    if (
      converted !== undefined &&
      passesAsItIs(node, converted, evaluation.walk, evaluation.depthLeftAt(object) - 1)
    ) {
      if (converted !== value) evaluation.set(object, name, converted)
      return true
    }
  }
  return step(evaluation.enter(object, name, value), evaluation)
}

function holdsObject(instance: Instance): instance is Instance<Holder> {
  return typeOf(instance.value) === Type.object
}

/** The properties in the order of the schema, unless the subschema or the options ask for more than this path does. */
function membersOf(subschema: Subschema): Member[] | undefined {
  const { node, mode, configuration, planner } = subschema
  const { useDefaults, removeAdditional, ownProperties, coerceTypes } = configuration
  if (useDefaults === 'empty' || removeAdditional === 'all' || ownProperties) return undefined
  const rule = ruleOf(node, 'properties')
  if (!rule || rule.patterns.length > 0 || (rule.additional && !isFalse(rule.additional))) return undefined
  const hasNoMore = rulesOf(node).every(
    (each) =>
      each === rule || each.kind === 'required' || (each.kind === 'type' && each.allowed & Type.object),
  )
  const declared = new Map([...rule.properties].map(([name, member]) => [subschema.nameOf(name), member]))
  const required = new Set(ruleOf(node, 'required')?.names.map((name) => subschema.nameOf(name)))
  if (!hasNoMore || [...required].some((name) => !declared.has(name))) return undefined

  return [...declared].map(([name, member], index) => {
    const ofMember = subschema.at(member, 'properties', name)
    const type = ruleOf(member, 'type')
    return {
      name,
      index,
      node: member,
      isRequired: required.has(name),
      fallback: useDefaults && !mode.isInBranch ? defaultOf(member, subschema) : undefined,
      hasShortcut: planner.shortcuts.isAlwaysOpen(ofMember),
      convertText: type && !(type.allowed & Type.string) ? conversionOf(type, coerceTypes) : undefined,
      step: isEmpty(member) ? undefined : lazily(() => ofMember.plan()),
    }
  })
}
