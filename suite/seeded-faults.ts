import { pointerStep } from '../src/core/json/pointer.js'
import { isObject } from '../src/core/json/types.js'

/** The mistakes that are seeded. */
export const faultKinds = ['wrong-type', 'missing-key', 'misspelt-key', 'outside-enum'] as const

export type FaultKind = (typeof faultKinds)[number]

/** A document that one change made invalid. */
export interface SeededFault {
  kind: FaultKind
  document: unknown
  /** The JSON Pointer of the changed value, the removed key, or the key as it is now misspelt. */
  place: string
  /** For a missing or misspelt key, the pointer of the object that holds it. */
  parent?: string
}

type Key = string | number
type Pick = <T>(choices: readonly T[]) => T

interface Site {
  keys: Key[]
  value: unknown
}

const ATTEMPTS = 8

/**
 * Makes, from each valid document, up to `draws` invalid copies for each kind of fault. Places are drawn at random
 * until `isValid` refuses the copy, so a removed key was a required one. The same seed gives the same faults.
 */
export function seedFaults(
  schema: unknown,
  documents: readonly unknown[],
  isValid: (document: unknown) => boolean,
  seed = 1,
  draws = 1,
): SeededFault[] {
  const pick = seededPick(seed)
  const enumerated = enumeratedStrings(schema)
  const isMember = ({ keys }: Site) => typeof keys.at(-1) === 'string'
  const suits: Record<FaultKind, (site: Site) => boolean> = {
    'wrong-type': ({ keys }) => keys.length > 0,
    'missing-key': isMember,
    'misspelt-key': isMember,
    'outside-enum': ({ value }) => enumerated.has(value),
  }
  return documents.flatMap((document) => {
    const sites = sitesOf(document)
    return faultKinds.flatMap((kind) => {
      const candidates = sites.filter(suits[kind])
      const byPlace = new Map<string, SeededFault>()
      for (let draw = 0; draw < draws && candidates.length > 0; draw++) {
        for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
          const fault = seedFault(kind, document, pick(candidates), pick)
          if (!fault || isValid(fault.document)) continue
          byPlace.set(fault.place, fault)
          break
        }
      }
      return [...byPlace.values()]
    })
  })
}

function seedFault(kind: FaultKind, original: unknown, site: Site, pick: Pick): SeededFault | undefined {
  const { keys, value } = site
  const place = pointerOf(keys)
  if (kind === 'wrong-type' || kind === 'outside-enum') {
    const others = ['text', 42, true, [], {}].filter((other) => jsonType(other) !== jsonType(value))
    const replacement = kind === 'wrong-type' ? pick(others) : misspell(String(value), pick)
    return { kind, place, document: reparse(replaceAt(original, keys, () => replacement)) }
  }

  const key = String(keys.at(-1))
  const parentKeys = keys.slice(0, -1)
  const parent = pointerOf(parentKeys)
  const newKey = kind === 'misspelt-key' ? misspell(key, pick) : undefined
  let collides = false
  const document = replaceAt(original, parentKeys, (object) => {
    const entries = childrenOf(object)
    collides = entries.some(([name]) => name === newKey)
    const renamed = newKey === undefined ? [] : [[newKey, value]]
    return Object.fromEntries(entries.flatMap((entry) => (entry[0] === key ? renamed : [entry])))
  })
  if (collides) return undefined
  return { kind, parent, place: parent + pointerStep(newKey ?? key), document: reparse(document) }
}

/** One slip of the hand: a character dropped, doubled, or swapped with the next. */
function misspell(word: string, pick: Pick): string {
  const letters = [...word]
  if (letters.length < 2) return `${word}x`
  const index = pick([...letters.keys()].slice(0, -1))
  const [first, second] = letters.slice(index)
  const slips = [[second], [first, first, second], ...(first === second ? [] : [[second, first]])]
  return [...letters.slice(0, index), ...pick(slips), ...letters.slice(index + 2)].join('')
}

function enumeratedStrings(schema: unknown): Set<unknown> {
  const values = sitesOf(schema).flatMap(({ keys, value }) =>
    keys.at(-1) === 'const' || keys.at(-2) === 'enum' ? [value] : [],
  )
  return new Set(values.filter((value) => typeof value === 'string'))
}

function sitesOf(value: unknown, keys: Key[] = []): Site[] {
  return [{ keys, value }, ...childrenOf(value).flatMap(([key, child]) => sitesOf(child, [...keys, key]))]
}

function childrenOf(value: unknown): [Key, unknown][] {
  if (Array.isArray(value)) return [...value.entries()]
  return isObject(value) ? Object.entries(value) : []
}

function replaceAt(value: unknown, [key, ...rest]: Key[], replace: (old: unknown) => unknown): unknown {
  if (key === undefined) return replace(value)
  const children = childrenOf(value).map(([name, child]) => [
    name,
    name === key ? replaceAt(child, rest, replace) : child,
  ])
  return Array.isArray(value) ? children.map(([, child]) => child) : Object.fromEntries(children)
}

/** A copy that shares nothing, laid out in memory as parsed input is. */
function reparse(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value))
}

function pointerOf(keys: Key[]): string {
  return keys.map(pointerStep).join('')
}

function jsonType(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value
}

/** Draws with a linear congruential generator, from its high bits. */
function seededPick(seed: number): Pick {
  let state = seed
  return (choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    const choice = choices[Math.floor((state / 2 ** 32) * choices.length)]
    if (choice === undefined) throw new RangeError('There is nothing to pick from.')
    return choice
  }
}
