import { isFile } from '../../core/json/file.js'
import { keysOf } from '../../core/json/properties.js'
import { Type, typeOf } from '../../core/json/types.js'
import { type Effort, STEPS } from './effort.js'
import { isRecord } from './form.js'
import { listOf, type Member } from './indexes.js'
import { readJsonText } from './json-text.js'
import type { Pass, ReadingName } from './readings.js'
import { readFormNumber, readLongFraction, readScalar, readSwitch, readTwins, restorePlus } from './scalar.js'
import type { Target } from './target.js'

const THOUSANDS = /^-?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/

/** A reading that turns one value into another. */
interface Conversion {
  readonly name: ReadingName
  /** The conversions that leave no place for this one, if they apply. */
  readonly unless?: readonly ReadingName[]
  /** The types of input that it converts. */
  readonly from: number
  /** The types that it may give. */
  readonly to: number
  /** What the input stands for, or `undefined`. */
  convert(input: unknown, target: Target, effort: Effort): unknown
}

/** The plainest comes first. */
const CONVERSIONS: readonly Conversion[] = [
  { name: 'jsonScalar', from: Type.string, to: Type.null | Type.boolean | Type.number, convert: readScalar },
  {
    name: 'longFraction',
    unless: ['jsonScalar'],
    from: Type.string,
    to: Type.number,
    convert: readLongFraction,
  },
  { name: 'jsonText', from: Type.string, to: Type.array | Type.object, convert: readJsonText },
  {
    name: 'indexKeys',
    from: Type.object,
    to: Type.array,
    convert: readIndexKeys,
  },
  {
    name: 'commaList',
    unless: ['jsonText'],
    from: Type.string,
    to: Type.array,
    convert: splitAtCommas,
  },
  {
    name: 'loneItem',
    from: Type.boolean | Type.number | Type.string | Type.object,
    unless: ['jsonText', 'indexKeys', 'commaList'],
    to: Type.array,
    convert: (input) => (input === '' ? undefined : [input]),
  },
  { name: 'formNumber', unless: ['jsonScalar'], from: Type.string, to: Type.number, convert: readFormNumber },
  { name: 'switchWord', unless: ['jsonScalar'], from: Type.string, to: Type.boolean, convert: readSwitch },
  { name: 'checkboxTwin', from: Type.array, to: Type.boolean, convert: readTwins },
  { name: 'plusInOffset', from: Type.string, to: Type.string, convert: restorePlus },
]

/** A value that the input could stand for. */
export interface Candidate {
  readonly value: unknown
  /** The conversion that gave it, unless it is the input as it was sent. */
  readonly by?: ReadingName
}

/**
 * What the input could stand for, among the types that the target has room for, in the order to try them.
 *
 * @param mayMakeList Whether what is no list may stand for one.
 */
export function candidatesFor(
  input: unknown,
  target: Target,
  pass: Pass,
  effort: Effort,
  mayMakeList: boolean,
): Candidate[] {
  effort.spend(STEPS.candidates)
  const { types, testedTypes } = target
  const type = typeOf(input)
  const isUpload = type === Type.object && types & Type.string && pass.reads.file && isFile(input)
  const candidates: Candidate[] = types & type || isUpload ? [{ value: input }] : []
  const wantsList = mayMakeList && takesLists(target)
  for (const { name, from, to, unless, convert } of CONVERSIONS) {
    if (!(from & type) || !(to & types) || (to === Type.array && !wantsList) || !pass.reads[name]) continue
    if (unless && comesFromAny(candidates, unless)) continue
    const value = convert(input, target, effort)
    // JSON text that cannot be read without loss comes back as it is, which keeps it from being taken for an item.
    if (value === undefined || (value !== input && !hasRoom(types, value))) continue
    // A condition that looks for a number or a boolean must find one, even where the text would pass.
    const isTestedFor = name === 'jsonScalar' && testedTypes & typeOf(value) && !(testedTypes & type)
    if (isTestedFor) candidates.unshift({ value, by: name })
    else candidates.push({ value, by: name })
  }
  return candidates.length > 0 ? candidates : [{ value: input }]
}

function comesFromAny(candidates: readonly Candidate[], names: readonly ReadingName[]): boolean {
  for (const { by } of candidates) if (by && names.includes(by)) return true
  return false
}

/** The one candidate that most scalars have, found with less work, or else `undefined`. */
export function soleCandidate(sent: unknown, target: Target, pass: Pass): unknown {
  const { types, unconvertedTypes } = target
  if (typeof sent !== 'string') {
    const type = typeOf(sent)
    if (type & (Type.array | Type.object | Type.other)) return undefined
    return unconvertedTypes & type || !takesLists(target) ? sent : undefined
  }
  if (sent === '') return undefined
  if (unconvertedTypes & Type.string) return sent
  if (types === Type.string && !pass.reads.plusInOffset) return sent
  if (types & (Type.string | Type.array) || !pass.reads.jsonScalar) return undefined
  const scalar = readScalar(sent)
  return scalar !== null && hasRoom(types, scalar) ? scalar : undefined
}

/** Whether one of the conversions that are last resorts could read a value. */
export function invitesLastResort(sent: unknown): boolean {
  return (typeof sent === 'string' ? restorePlus(sent) : readTwins(sent)) !== undefined
}

/** Whether a target asks for an array, and does not merely say nothing of types. */
export function takesLists({ types }: Target): boolean {
  return (types & Type.array) !== 0 && types !== Type.any
}

/** To say that 1.5 is no integer is more help than to say that "1.5" is a string, so any number counts. */
function hasRoom(types: number, value: unknown): boolean {
  return (types & (typeof value === 'number' ? Type.number : typeOf(value))) !== 0
}

function readIndexKeys(input: unknown, target: Target): unknown[] | undefined {
  if (!isRecord(input)) return undefined
  const members = keysOf(input).map((key): Member => [key, input[key]])
  return listOf(members, target)
}

/** The items of text whose commas cannot be part of an item. */
function splitAtCommas(text: string, target: Target): string[] | undefined {
  if (!text.includes(',')) return undefined
  // It may be one number, or would lose its zeros as several.
  if (THOUSANDS.test(text) && (target.types & Type.number || text.includes(',0'))) return undefined
  const pieces = text.split(',')
  const places = pieces.slice(0, target.longestPrefix + 1)
  return places.some((_, index) => target.itemTypes(index) & (Type.string | Type.array)) ? undefined : pieces
}
