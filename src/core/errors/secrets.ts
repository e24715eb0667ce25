import { childAt, parsePointer, pointerStep } from '../json/pointer.js'
import type { RawError } from './raw.js'

/** A subschema that marks its value as secret, or leads to one that does. Others go by their indexes in the table. */
export interface SecretRoute {
  readonly isSecret?: true
  /** The subschemas that it may apply to the same value. */
  readonly inPlace?: readonly number[]
  /** Those for one property or item, by name or index. */
  readonly members?: Readonly<Record<string, number>>
  /** Those that it may apply to any property or item. */
  readonly anyMember?: readonly number[]
}

/** Where a schema's data has secrets. It is plain data, so that generated code can hold it. The root comes first. */
export type Secrets = readonly SecretRoute[]

/** The subschemas on the way to a secret that apply at some place in the data. */
interface Reach {
  /** Whether the value there is a secret, or lies within one. */
  readonly isSecret: boolean
  readonly routes: readonly SecretRoute[]
  /** The reach at each key that has been met. */
  readonly next: Map<string, Reach>
}

/**
 * Marks the errors, and those in their branches, whose values a message must not quote. This goes by the place in
 * the data, as the subschema that fails is often not the one that calls the value secret.
 */
export function markSecrets(errors: readonly RawError[], secrets: Secrets): void {
  // Each step is worked out once, as thousands of errors may lie hundreds of levels deep.
  const known = new Map<string, Reach>()
  const root = reachOf([0])

  function reachOf(start: readonly number[]): Reach {
    const indexes = new Set(start)
    for (const index of indexes) for (const next of secrets[index]?.inPlace ?? []) indexes.add(next)
    const routes = [...indexes].flatMap((index) => secrets[index] ?? [])
    const key = [...indexes].join()
    const reach = known.get(key) ?? {
      isSecret: routes.some(({ isSecret }) => isSecret),
      routes,
      next: new Map(),
    }
    known.set(key, reach)
    return reach
  }

  function step(reach: Reach, key: string): Reach {
    let next = reach.isSecret || reach.routes.length === 0 ? reach : reach.next.get(key)
    if (!next) {
      const indexes = reach.routes.flatMap(({ members, anyMember = [] }) => [
        childAt(members, key),
        ...anyMember,
      ])
      next = reachOf(indexes.filter((index) => typeof index === 'number'))
      reach.next.set(key, next)
    }
    return next
  }

  /** @param isContainer Whether the value has members, and so could hold a secret that it is not itself. */
  function isHidden(location: string, isContainer: boolean): boolean {
    const { isSecret, routes } = parsePointer(location).reduce(step, root)
    return isSecret || (isContainer && routes.length > 0)
  }

  function mark(error: RawError): void {
    const { instanceLocation: here, value, when = [] } = error
    if (isHidden(here, typeof value === 'object' && value !== null)) error.secret = true
    for (const found of when) if (found.is && isHidden(found.instanceLocation, true)) delete found.is
    if (!('branches' in error)) return
    const tag = error.keyword === 'propertyNames' ? undefined : error.params.tag
    if (tag && isHidden(here + pointerStep(tag.property), true)) tag.secret = true
    for (const branch of error.branches) branch.forEach(mark)
  }

  errors.forEach(mark)
}
