import { isFile } from '../../core/json/file.js'
import { hasProperty, keysOf } from '../../core/json/properties.js'
import { isObject, type JsonObject, Type, typeOf } from '../../core/json/types.js'
import type { Attempt, Manner } from './attempt.js'
import { isRecord } from './form.js'
import { isIndex, listOf } from './indexes.js'
import type { Mould } from './mould.js'
import { readFormNumber, readScalar, readSwitch } from './scalar.js'

const THOUSANDS = /^-?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/

/**
 * What the input could stand for, among the types that the mould has room for. The plainest comes first.
 *
 * @param mayWrap Whether a lone value may stand for a list.
 */
export function readingsOf(input: unknown, mould: Mould, manner: Manner, mayWrap: boolean): unknown[] {
  const { types, testedTypes } = mould
  const type = typeOf(input)
  const isLoose = manner === 'loose'
  const readings = types & type || (isLoose && types & Type.string && isFile(input)) ? [input] : []

  const scalar = typeof input === 'string' && types !== Type.string ? readScalar(input) : undefined
  const takesScalar = hasRoom(types, scalar)
  if (takesScalar) {
    if (testedTypes & typeOf(scalar) && !(testedTypes & type)) readings.unshift(scalar)
    else readings.push(scalar)
  }

  const isLone = !(type & (Type.array | Type.null | Type.other)) && input !== ''
  if (mayWrap && isLone && takesLists(mould)) readings.push((isLoose && listIn(input, mould)) || [input])

  if (isLoose && typeof input === 'string' && !takesScalar) {
    readings.push(...[readFormNumber(input), readSwitch(input)].filter((value) => hasRoom(types, value)))
  }
  return readings.length > 0 ? readings : [input]
}

/** The one reading that `readingsOf` gives most fields of a form, found with less work, or else `undefined`. */
export function soleReading(text: string, { types }: Mould): unknown {
  if (text === '') return undefined
  if (types === Type.string) return text
  if (types & (Type.string | Type.array)) return undefined
  const scalar = readScalar(text)
  return scalar !== null && hasRoom(types, scalar) ? scalar : undefined
}

/** Whether a mould asks for an array, and does not merely say nothing of types. */
export function takesLists({ types }: Mould): boolean {
  return (types & Type.array) !== 0 && types !== Type.any
}

/** To say that 1.5 is no integer is more help than to say that "1.5" is a string, so any number counts. */
function hasRoom(types: number, scalar: unknown): boolean {
  return scalar !== undefined && (types & (typeof scalar === 'number' ? Type.number : typeOf(scalar))) !== 0
}

/** The items of an object with index keys, or of text whose commas cannot be part of an item. */
function listIn(input: unknown, mould: Mould): unknown[] | undefined {
  if (isRecord(input)) return listOf(input, mould)
  if (typeof input !== 'string' || !input.includes(',')) return undefined
  // It may be one number, or would lose its zeros as several.
  if (THOUSANDS.test(input) && (mould.types & Type.number || input.includes(',0'))) return undefined
  const pieces = input.split(',')
  return pieces.some((_, index) => mould.itemTypes(index) & (Type.string | Type.array)) ? undefined : pieces
}

/**
 * Whether an object that may have been meant as a list has lost items on being read as an object, or as a lone item:
 * something under an index was dropped as unknown, or nothing at all is left.
 */
export function losesItems(input: JsonObject, { value, dropped }: Attempt, isWrapped: boolean): boolean {
  const copy: unknown = isWrapped && Array.isArray(value) ? value[0] : value
  if (dropped === 0 || !isObject(copy)) return false
  const keys = keysOf(input)
  const indexed = keys.filter((key) => /^\d+(?:$|[.[])/.test(key))
  const isLost = (key: string): boolean => !hasProperty(copy, key)
  return isWrapped ? indexed.length > 0 || keys.every(isLost) : indexed.some(isLost)
}

/** Whether an object has only index keys, and lost them all as unknown: it was a list, where none is wanted. */
export function isLostList(input: JsonObject, { value }: Attempt): boolean {
  const keys = keysOf(input)
  return keys.length > 0 && isObject(value) && keys.every((key) => isIndex(key) && !hasProperty(value, key))
}

/** How many changes a reading counts for. Between branches, `1` is sooner a number than a boolean. */
export function costOf(reading: unknown, input: unknown): number {
  return typeof reading === 'boolean' && `${reading}` !== input ? 2 : 1
}
