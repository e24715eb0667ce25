import type { Dialect } from '../../core/graph/dialect.js'
import type { Site } from '../../core/graph/site.js'
import { parsePointer } from '../../core/json/pointer.js'
import { setProperty } from '../../core/json/properties.js'
import { isObject } from '../../core/json/types.js'

/** The part of a bundle that is written in one draft: the top, or a resource embedded in it. */
export class Section {
  /** The schema object that holds the section's definitions. */
  top: Record<string, unknown> = {}
  private readonly keyword: string

  /** @param uri What references from other sections call it. */
  constructor(
    readonly dialect: Dialect,
    readonly uri: string,
  ) {
    this.keyword = dialect.keywords.has('$defs') ? '$defs' : 'definitions'
  }

  /** Adds a definition under the first of the names that is free, and returns its pointer. */
  define(names: readonly string[], make: (pointer: string) => unknown): string {
    const existing = this.top[this.keyword]
    const definitions: Record<string, unknown> = isObject(existing) ? existing : {}
    this.top[this.keyword] = definitions
    let name = names.find((candidate) => !Object.hasOwn(definitions, candidate))
    for (let serial = 2; name === undefined || Object.hasOwn(definitions, name); serial++) {
      name = `${names.at(-1)}-${serial}`
    }
    const pointer = `/${this.keyword}/${name}`
    setProperty(definitions, name, make(pointer))
    return pointer
  }
}

/** Names for a schema, shortest first: `address`, then `common.address`. They need no escaping in a reference. */
export function namesFor({ document, pointer }: Site): string[] {
  const file = /([^/:]+?)(?:\.schema)?(?:\.(?:json\w?|ya?ml|toml))?(?:\.gz)?\/?(?:\?.*)?$/.exec(document)?.[1]
  const key = parsePointer(pointer).at(-1)
  const stem = file ?? 'schema'
  return (key ? [key, `${stem}.${key}`] : [stem]).map((name) => name.replace(/[^\w.-]+/g, '_'))
}
