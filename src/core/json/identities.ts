import { canonicalScalar, hiddenContent } from './equal.js'
import { keysOf } from './properties.js'
import { isObject } from './types.js'

/** Longer strings are hashed by length alone in V8, which would make a `Map` of them quadratic. */
export const LONGEST_KEY = 8000

/**
 * Numbers values so that two get the same number exactly when they are equal as JSON. An array or object is
 * spelled as the numbers of its members, so there are no collisions to settle, and shared parts are read once.
 */
export class Identities {
  private readonly byValue = new Map<unknown, number>()
  private readonly bySpelling = new Map<string, number>()
  private count = 0
  private readonly tooDeep: () => never

  /** @param tooDeep Throws. Called for a value that is nested deeper than allowed. */
  constructor(tooDeep: () => never) {
    this.tooDeep = tooDeep
  }

  /** @param depth How many levels of arrays and objects the value may have. */
  of(value: unknown, depth: number): number {
    if (typeof value === 'string' && value.length > LONGEST_KEY) return this.spelled(`"${value}`)
    const key = canonicalScalar(value)
    let identity = this.byValue.get(key)
    if (identity === undefined) {
      const isContainer = typeof value === 'object' && value !== null
      identity = isContainer ? this.spelled(this.spell(value, depth)) : this.count++
      this.byValue.set(key, identity)
    }
    return identity
  }

  private spell(container: object, depth: number): string {
    if (depth <= 0) this.tooDeep()
    if (!isObject(container)) {
      return `[${Array.from(container as unknown[], (item) => this.of(item, depth - 1))}`
    }
    const member = (key: string): string => `${this.of(key, 0)}:${this.of(container[key], depth - 1)}`
    const hidden = hiddenContent(container)
    return `${hidden === container ? `#${this.count++}` : (hidden ?? '')}{${keysOf(container).sort().map(member)}`
  }

  private spelled(spelling: string): number {
    if (spelling.length > LONGEST_KEY) {
      const pieces: number[] = []
      for (let start = 0; start < spelling.length; start += LONGEST_KEY) {
        pieces.push(this.of(spelling.slice(start, start + LONGEST_KEY), 0))
      }
      return this.spelled(`+${pieces}`)
    }
    let identity = this.bySpelling.get(spelling)
    if (identity === undefined) {
      identity = this.count++
      this.bySpelling.set(spelling, identity)
    }
    return identity
  }
}
