import { childAt, pointerStep } from '../../json/pointer.js'
import { includesType, isObject, typeName } from '../../json/types.js'
import type { Circumstance, Gist } from '../raw.js'
import type { ConditionNote } from './notes.js'

/**
 * What a condition finds at each property that it tests, as deep as it looks, or else at the value itself.
 *
 * @param contested The property for which other conditions want other values, if there is one.
 */
export function circumstancesOf(
  condition: ConditionNote,
  value: unknown,
  here: string,
  contested: string | undefined,
): Circumstance[] {
  const found: Circumstance[] = []

  /** @param isMet Whether the object is known to pass this part of the condition. */
  function look(part: Gist, object: unknown, pointer: string, isMet: boolean): void {
    const { required = [], properties = {}, anyOf = [], not } = part
    for (const name of new Set([...Object.keys(properties), ...required])) {
      const test: Gist = childAt(properties, name) ?? {}
      const member = childAt(object, name)
      const before = found.length
      if (isObject(member)) look(test, member, pointer + pointerStep(name), isMet)
      if (found.length === before) note(test, member, pointer + pointerStep(name), isMet)
    }
    for (const branch of anyOf) {
      // Only a branch that may have held is a reason for the condition to hold.
      if (!isMet || !isRuledOut(branch, object)) look(branch, object, pointer, false)
    }
    if (not) look(not, object, pointer, false)
  }

  function note(test: Gist, member: unknown, pointer: string, isMet: boolean): void {
    const property = pointer.slice(1)
    const present = member !== undefined
    const byValue = Object.keys(test).length > 0
    const circumstance: Circumstance = { instanceLocation: here + pointer, property, present, byValue }
    if (byValue && present) circumstance.is = { enum: [member] }
    if (byValue && !present && isMet) circumstance.vacuous = property === contested ? 'contested' : 'alone'
    found.push(circumstance)
  }

  if (isObject(value)) look(condition.gist, value, '', condition.holds)
  return found.length > 0 ? found : circumstancesOfValue(condition, value, here)
}

/** For a condition that tests no property: what the value itself is, if that is worth saying. */
function circumstancesOfValue({ gist, holds }: ConditionNote, value: unknown, here: string): Circumstance[] {
  const { type, declared, ...tests } = gist
  // That a value has the type which its error is about goes without saying.
  if (Object.keys(tests).length === 0 && (holds || !type)) return []
  let is = holds ? gist : { not: gist }
  // The keywords of one type pass every value of another.
  if (holds && type && !includesType(type, typeName(value))) is = { not: { type } }
  return [{ instanceLocation: here, property: '', present: true, byValue: true, is }]
}

/** Whether an object lacks a property that a gist requires, or has a scalar that the gist does not list. */
function isRuledOut({ required = [], properties = {} }: Gist, object: unknown): boolean {
  if (!isObject(object)) return false
  if (required.some((name) => childAt(object, name) === undefined)) return true
  return Object.entries(properties).some(([name, test]) => {
    const value = childAt(object, name)
    return value !== undefined && typeof value !== 'object' && test.enum?.includes(value) === false
  })
}
