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

/**
 * Marks an error, and those in its branches, if a message must not quote its value. This goes by the place in the
 * data, as the subschema that fails is often not the one that calls the value secret.
 */
export function markSecrets(error: RawError, secrets: Secrets): RawError {
  const { instanceLocation, value } = error
  const secrecy = secrecyAt(instanceLocation, secrets)
  if (secrecy === 'secret' || (secrecy === 'may hold one' && typeof value === 'object' && value !== null))
    error.secret = true
  for (const circumstance of error.when ?? [])
    if (secrecyAt(circumstance.instanceLocation, secrets) !== 'open') delete circumstance.is
  if (!('branches' in error)) return error

  const tag = error.keyword === 'propertyNames' ? undefined : error.params.tag
  if (tag && secrecyAt(instanceLocation + pointerStep(tag.property), secrets) !== 'open') tag.secret = true
  for (const branch of error.branches) for (const inner of branch) markSecrets(inner, secrets)
  return error
}

/** All that lies within a secret is secret too. */
function secrecyAt(location: string, secrets: Secrets): 'secret' | 'may hold one' | 'open' {
  let routes = withInPlace([0], secrets)
  for (const key of parsePointer(location)) {
    if (routes.length === 0 || routes.some(({ isSecret }) => isSecret)) break
    const next = routes.flatMap(({ members, anyMember = [] }) => [childAt(members, key), ...anyMember])
    routes = withInPlace(
      next.filter((index) => typeof index === 'number'),
      secrets,
    )
  }
  if (routes.some(({ isSecret }) => isSecret)) return 'secret'
  return routes.length > 0 ? 'may hold one' : 'open'
}

function withInPlace(start: readonly number[], secrets: Secrets): SecretRoute[] {
  const indexes = new Set(start)
  for (const index of indexes) for (const next of secrets[index]?.inPlace ?? []) indexes.add(next)
  return [...indexes].flatMap((index) => secrets[index] ?? [])
}
