import { resolve } from 'uri-js'

/** A URI that normalising would not change: no port, query, escape, dot segment or capital in the host. */
const PLAIN = /^(?:https?:\/\/[a-z][a-z\d.-]*|file:\/\/)(?:\/[\w~-][\w~.-]*)+$/

/** A reference as the URI of its document and its fragment, which is still encoded. */
export function splitFragment(reference: string): [uri: string, fragment: string] {
  const hash = reference.indexOf('#')
  return hash < 0 ? [reference, ''] : [reference.slice(0, hash), reference.slice(hash + 1)]
}

/** Resolves a reference without a fragment against a base, and normalises it. */
export function resolveUri(base: string, reference: string): string {
  if (reference === '') return base
  // With no base there is nothing for `..` to remove, and the resolver may know what it means.
  if (base === '' && reference.startsWith('../')) return reference
  // The library takes longer over its first URI than all the rest of `resolve` does, and few need it.
  if (PLAIN.test(reference)) return reference
  const sibling = base.slice(0, base.lastIndexOf('/') + 1) + reference
  if (PLAIN.test(base) && PLAIN.test(sibling)) return sibling
  try {
    return resolve(base, reference)
  } catch {
    // Too malformed to normalise, so it can only equal itself.
    return reference
  }
}

/** The normal form of a document's URI. */
export function documentUri(uri: string): string {
  return resolveUri('', splitFragment(uri)[0])
}
