import type { Dialect } from '../graph/dialect.js'
import { setProperty } from '../json/properties.js'
import { isObject } from '../json/types.js'

/** A place in what is being written. */
export interface OutputAddress {
  readonly section: Section
  readonly pointer: string
}

/** The part of a document that is written in one draft: the top, or a resource embedded in it. */
export class Section {
  /** The schema object that holds the section's definitions. */
  top: Record<string, unknown> = {}
  /** How far each series of proposals has got, so that many schemas of one name do not take quadratic time. */
  private readonly attempts = new Map<string, number>()

  /** @param uri What references from other sections call it. */
  constructor(
    readonly dialect: Dialect,
    readonly uri = '',
  ) {}

  /**
   * Adds a definition, and returns its pointer.
   *
   * @param nameFor Proposes names, for attempts from 1 on, until one is free.
   */
  define(nameFor: (attempt: number) => string, make: (pointer: string) => unknown): string {
    const keyword = definitionsKeyword(this.dialect)
    const existing = this.top[keyword]
    const definitions: Record<string, unknown> = isObject(existing) ? existing : {}
    this.top[keyword] = definitions
    const name = this.freeName(definitions, nameFor)
    const pointer = `/${keyword}/${name}`
    setProperty(definitions, name, make(pointer))
    return pointer
  }

  private freeName(taken: object, nameFor: (attempt: number) => string): string {
    if (!Object.hasOwn(taken, nameFor(1))) return nameFor(1)
    let attempt = this.attempts.get(nameFor(2)) ?? 2
    while (Object.hasOwn(taken, nameFor(attempt))) attempt++
    this.attempts.set(nameFor(2), attempt)
    return nameFor(attempt)
  }
}

export function definitionsKeyword({ keywords }: Dialect): string {
  return keywords.has('$defs') ? '$defs' : 'definitions'
}
