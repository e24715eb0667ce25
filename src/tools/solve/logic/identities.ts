import { canonicalScalar, hiddenContent } from '../../../core/json/equal.js'
import { keysOf } from '../../../core/json/properties.js'
import { isObject } from '../../../core/json/types.js'

/** Numbers values, so that two have the same number exactly when they are equal. It remembers each that it has seen. */
export class Identities {
  private readonly known = new Map<unknown, number>()
  private readonly byMembers = new Map<string, number>()
  private count = 0

  /** What is not JSON, such as a function, is equal only to itself. */
  of(value: unknown): number {
    const key = canonicalScalar(value)
    let identity = this.known.get(key)
    if (identity === undefined) {
      const members = this.membersOf(value)
      identity = (members === undefined ? undefined : this.byMembers.get(members)) ?? this.count++
      if (members !== undefined) this.byMembers.set(members, identity)
      this.known.set(key, identity)
    }
    return identity
  }

  private membersOf(value: unknown): string | undefined {
    if (Array.isArray(value)) return `[${value.map((item) => this.of(item))}`
    if (!isObject(value) || hiddenContent(value) !== undefined) return undefined
    const entries = keysOf(value).map((name) => `${this.of(name)}:${this.of(value[name])}`)
    return `{${entries.sort()}`
  }
}
