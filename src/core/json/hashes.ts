import { canonicalScalar, hiddenContent, type Meter, sameJson } from './equal.js'
import { isObject, type JsonObject } from './types.js'

/** The hash of an array or object is worth remembering when it took more steps than this. */
const COSTLY_HASH = 32

/** Hashing this many characters counts as one step. */
const CHARACTERS_A_STEP = 8

/** A number, and its bits as four pieces that are each as wide as a character. */
const DOUBLE = /* @__PURE__ */ new Float64Array(1)
const DOUBLE_PIECES = /* @__PURE__ */ new Uint16Array(DOUBLE.buffer)

/** What hashing needs of the call that it is part of. */
export interface HashingCall extends Meter {
  /** Made when first needed. It must be dropped whenever the data may have changed. */
  hashes?: Hashes | undefined
  /** Throws. Called for a value that is nested deeper than allowed. */
  tooDeep(): never
}

/**
 * Finds equal values by their hashes. It remembers the hashes that were costly, so a tree with `uniqueItems` at each
 * level is read once, and not once a level.
 */
export class Hashes {
  /** Random, so that nobody can send values that collide. Collisions are settled, so it changes no result. */
  private readonly seed = randomHash()
  private readonly remembered = new Map<unknown, number>()
  /** The costly values that have been found equal to each other. */
  private readonly equals = new Map<unknown, Set<unknown>>()
  /** The steps that would be taken again if the same values were hashed again. */
  private repeatable = 0
  private readonly call: HashingCall

  constructor(call: HashingCall) {
    this.call = call
  }

  /**
   * The index of each item that repeats an earlier one, after the index of that one.
   *
   * @param depth How many levels of arrays and objects an item may have.
   */
  *repeats(items: readonly unknown[], depth: number): Generator<[first: number, repeat: number], undefined> {
    const indexByHash = new Map<number, number>()
    for (let index = 0; index < items.length; index++) {
      // Engines keep integers of 30 bits unboxed. An item whose slot holds a different value takes the next.
      let slot = this.hash(items[index], depth) >> 2
      let first = indexByHash.get(slot)
      while (first !== undefined && !this.areEqual(items[first], items[index]))
        first = indexByHash.get(++slot)
      if (first === undefined) indexByHash.set(slot, index)
      else yield [first, index]
    }
  }

  /** Drops what is known of a value that has changed. */
  forget(value: unknown): void {
    this.remembered.delete(value)
    if (this.equals.size > 0) this.equals.clear()
  }

  private hash(value: unknown, depth: number): number {
    this.count(1)
    if (typeof value === 'string') return this.hashText(value, 'string')
    if (typeof value === 'object' && value !== null) return this.hashContainer(value, depth)
    if (typeof value === 'function' || typeof value === 'symbol') return this.hashIdentity(value)
    const scalar = canonicalScalar(value)
    if (typeof scalar !== 'number' || Number.isNaN(scalar)) return this.hashText(String(scalar), 'other')
    // Adding zero turns -0 into 0, which it equals.
    DOUBLE[0] = scalar + 0
    let hash = this.seed
    for (let index = 0; index < 4; index++) hash = mixHash(hash, DOUBLE_PIECES[index] ?? 0)
    return hash
  }

  private hashText(text: string, kind: 'string' | 'other'): number {
    this.count(Math.floor(text.length / CHARACTERS_A_STEP))
    let hash = mixHash(this.seed, kind === 'string' ? -1 : -2)
    for (let index = 0; index < text.length; index++) hash = mixHash(hash, text.charCodeAt(index))
    return hash
  }

  private hashContainer(container: object, depth: number): number {
    const known = this.remembered.get(container)
    if (known !== undefined) return known
    if (depth <= 0) this.call.tooDeep()
    const before = this.repeatable
    const hash = isObject(container)
      ? this.hashObject(container, depth)
      : this.hashArray(container as readonly unknown[], depth)
    if (this.repeatable - before > COSTLY_HASH) {
      this.remembered.set(container, hash)
      this.repeatable = before
    }
    return hash
  }

  private hashArray(items: readonly unknown[], depth: number): number {
    let hash = mixHash(this.seed, -3)
    for (let index = 0; index < items.length; index++)
      hash = mixHash(hash, this.hash(items[index], depth - 1))
    return hash
  }

  private hashObject(object: JsonObject, depth: number): number {
    const hidden = Object.getPrototypeOf(object) === Object.prototype ? undefined : hiddenContent(object)
    if (hidden === object) return this.hashIdentity(object)
    // A sum, because the order of the keys does not matter.
    let sum = typeof hidden === 'string' ? this.hashText(hidden, 'other') : 0
    for (const key of Object.keys(object)) {
      const value = object[key]
      if (value !== undefined) sum = (sum + mixHash(this.hash(key, 0) + 1, this.hash(value, depth - 1))) | 0
    }
    return mixHash(mixHash(this.seed, -4), sum)
  }

  /** The hash of a value that equals only itself, such as a file. */
  private hashIdentity(value: unknown): number {
    const hash = this.remembered.get(value) ?? randomHash()
    this.remembered.set(value, hash)
    return hash
  }

  /** Compares values that have been hashed. It goes a level at a time, so that shared parts are compared once. */
  private areEqual(a: unknown, b: unknown): boolean {
    if (a === b || this.equals.get(a)?.has(b)) return true
    if (!sameJson(a, b, 1, this.call)) return false
    if (Array.isArray(a) && Array.isArray(b) && !a.every((item, index) => this.areEqual(item, b[index])))
      return false
    if (isObject(a) && isObject(b) && !Object.keys(a).every((key) => this.areEqual(a[key], b[key])))
      return false
    if (this.remembered.has(a)) this.equals.set(a, (this.equals.get(a) ?? new Set()).add(b))
    return true
  }

  private count(steps: number): void {
    this.repeatable += steps
    this.call.steps += steps
  }
}

function randomHash(): number {
  return (Math.random() * 2 ** 32) | 0
}

/** Folds a number into a hash, so that each bit of either can change every bit of the result. */
function mixHash(hash: number, number: number): number {
  const once = Math.imul(hash ^ number, 0x9e3779b1)
  const twice = Math.imul(once ^ (once >>> 15), 0x85ebca77)
  return twice ^ (twice >>> 13)
}
