// Copies an array or an object member by member, under a target whose choices have been made.
import { stepsOfText } from '../../core/graph/budget.js'
import { hasProperty, setMember } from '../../core/json/properties.js'
import { type JsonObject, Type } from '../../core/json/types.js'
import { isAbsent, isAbsentGroup, isBlank } from './absence.js'
import { type Attempt, tally, untouched } from './attempt.js'
import type { Caster } from './caster.js'
import { invitesLastResort, soleCandidate } from './conversions.js'
import { STEPS } from './effort.js'
import { isLeftOut } from './nulls.js'
import type { Target } from './target.js'

/** Where a member stands: one that is `optional` may be left out if it is a blank group. */
type MemberRole = 'optional' | 'required' | 'loneItem'

/** Reading text up to this length is part of copying its member. */
const SHORT_TEXT = 32

const ABSENT = Symbol('absent')

export function copyObject(caster: Caster, input: JsonObject, target: Target, depth: number): Attempt {
  const value: Record<string, unknown> = {}
  const attempt = untouched(value, target, true)
  let count = 0
  for (const key in input) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: within `for...in`, V8 makes only this form of the test free.
    if (!Object.prototype.hasOwnProperty.call(input, key)) continue
    const sent = input[key]
    const ordinary = target.ordinaryAt(count++, key)
    const text = ordinary && readShortText(caster, attempt, sent, ordinary)
    if (text !== undefined) {
      attempt.described++
      value[key] = text
      continue
    }
    const member = castProperty(caster, attempt, key, sent, ordinary, depth)
    if (member === ABSENT) continue
    if (ordinary) value[key] = member
    else setMember(value, key, member)
  }
  attempt.isBlank &&= count > 0
  caster.effort.spend(STEPS.container + (count + target.defaulted.length) * STEPS.member)
  fillIn(caster, attempt, value, input, depth - 1)
  return attempt
}

/** What short text stands for, if it can stand for one thing only, as most fields of a form do. */
function readShortText(caster: Caster, whole: Attempt, sent: unknown, target: Target): unknown {
  return typeof sent === 'string' && sent.length <= SHORT_TEXT
    ? readPlainly(caster, whole, sent, target)
    : undefined
}

/**
 * The value of a property, or `ABSENT`.
 *
 * @param ordinary Its target, if it is one of the `ordinary` properties of the object's.
 */
function castProperty(
  caster: Caster,
  whole: Attempt,
  key: string,
  sent: unknown,
  ordinary: Target | undefined,
  depth: number,
): unknown {
  const { pass, effort } = caster
  const { target } = whole
  if (!ordinary) effort.spend(stepsOfText(key) + target.stepsToMatch(key))
  // Such a key may be a nested name.
  caster.hasUseForNextPass ||= !ordinary && pass.isExact
  if (sent === undefined) return ABSENT
  if (sent === null && pass.reads.nullAsAbsent && isLeftOut(key, target, effort, depth)) {
    whole.changes++
    return ABSENT
  }
  const inner = ordinary ?? target.property(key)
  if (inner) whole.described++
  else whole.unknown++
  if (!inner && caster.settings.dropUnknown && !target.isFreeForm) {
    whole.changes++
    whole.dropped++
    whole.isBlank &&= isBlank(sent)
    return ABSENT
  }
  if (inner && isAbsent(sent, inner, pass, effort, depth)) {
    whole.changes++
    caster.hasUseForNextPass ||= (inner.types & Type.null) !== 0
    return ABSENT
  }
  const role = inner && pass.reads.blankGroup && target.mayLack(key) ? 'optional' : 'required'
  return castMember(caster, whole, key, sent, inner ?? target.table.anything, depth - 1, role)
}

/** Gives absent properties their defaults. One that was sent blank, and is required, is null if it may be. */
function fillIn(
  caster: Caster,
  attempt: Attempt,
  copy: Record<string, unknown>,
  input: JsonObject,
  depth: number,
): void {
  const { defaults, pass } = caster
  const { target } = attempt
  for (const { key, inner, isRequired } of target.defaulted) {
    if (!defaults || Object.hasOwn(copy, key)) continue
    let filled = defaults.valueFor(inner, depth)
    if (filled === undefined && isRequired && !isBlankForNull(caster, input, key, inner, depth)) {
      filled = defaults.refusedFor(inner, depth)
      attempt.fails = true
    }
    if (filled === undefined) continue
    if (target.ordinary.has(key)) copy[key] = filled
    else setMember(copy, key, filled)
  }
  if (!pass.reads.blankAsNull) return
  for (const key of target.shape.object.required) {
    const inner = !Object.hasOwn(copy, key) && target.property(key)
    if (inner && isBlankForNull(caster, input, key, inner, depth)) setMember(copy, key, null)
  }
}

/** Whether a property that the copy lacks was sent, and so was blank, and may be null. */
function isBlankForNull(
  { pass, effort }: Caster,
  input: JsonObject,
  key: string,
  inner: Target,
  depth: number,
): boolean {
  return pass.reads.blankAsNull && hasProperty(input, key) && effort.passes(inner, null, depth)
}

/** @param isLone Whether the array was made around a lone value. */
export function copyArray(
  caster: Caster,
  input: readonly unknown[],
  target: Target,
  depth: number,
  isLone: boolean,
): Attempt {
  // An array that grows from nothing takes room for 17 items, which would be most of the memory for deep data.
  const value = [...input]
  const attempt = untouched(value, target, input.length > 0)
  caster.effort.spend(STEPS.container + input.length * STEPS.member)
  let length = 0
  for (const item of input) {
    const inner = target.item(length)
    // Leaving out an item of a tuple would move the next into its place.
    const mayGo = length >= target.prefixLength
    if (mayGo && isAbsent(item, inner, caster.pass, caster.effort, depth)) {
      attempt.changes++
      continue
    }
    const role = isLone ? 'loneItem' : mayGo ? 'optional' : 'required'
    const member = castMember(caster, attempt, length, item, inner, depth - 1, role)
    if (member !== ABSENT) value[length++] = member
  }
  if (length < value.length) value.length = length
  while (value.length < target.prefixLength) {
    const filled = caster.defaults?.valueFor(target.item(value.length), depth - 1)
    if (filled === undefined) break
    value.push(filled)
  }
  return attempt
}

/** The value of a property or an item, or `ABSENT`. Its counts are added to those of its container. */
function castMember(
  caster: Caster,
  whole: Attempt,
  key: string | number,
  sent: unknown,
  target: Target,
  depth: number,
  role: MemberRole,
): unknown {
  const { pass, effort } = caster
  if (typeof sent === 'string' && sent.length > SHORT_TEXT) effort.spend(stepsOfText(sent))
  const value = readPlainly(caster, whole, sent, target)
  if (value !== undefined) return value
  const member =
    role === 'loneItem' ? caster.castLoneItem(sent, target, depth) : caster.cast(sent, target, depth)
  tally(whole, key, member)
  caster.hasUseForNextPass ||= member.isBlank
  return role === 'optional' && isAbsentGroup(member, target, pass, effort, depth) ? ABSENT : member.value
}

/** The value of a member that has a sole candidate, or else `undefined`. */
function readPlainly(caster: Caster, whole: Attempt, sent: unknown, target: Target): unknown {
  if (invitesLastResort(sent)) caster.hasUseForNextPass = true
  const value = soleCandidate(sent, target, caster.pass)
  if (value === undefined) return undefined
  if (value !== sent) whole.changes++
  whole.isBlank = false
  return value
}
