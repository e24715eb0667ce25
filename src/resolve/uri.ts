import { resolve } from 'uri-js'

/** A URI that normalising would not change: no port, query, escape, dot segment or capital in the host. */
const PLAIN = /^(?:https?:\/\/[a-z][a-z\d.-]*|file:\/\/)(?:\/[\w~-][\w~.-]*)+$/

/** A URI with a scheme, or a path from the top. */
const ROOTED = /^(?:[^/]*:|\/)/

/** A reference as the URI of its document and its fragment, which is still encoded. */
export function splitFragment(reference: string): [uri: string, fragment: string] {
  const hash = reference.indexOf('#')
  return hash < 0 ? [reference, ''] : [reference.slice(0, hash), reference.slice(hash + 1)]
}

/** Resolves a reference without a fragment against a base, and normalises it. */
export function resolveUri(base: string, reference: string): string {
  if (reference === '') return base
  // The library takes longer over its first URI than all the rest of `resolve` does, and few need it.
  if (PLAIN.test(reference)) return reference
  const sibling = base.slice(0, base.lastIndexOf('/') + 1) + reference
  if (PLAIN.test(base) && PLAIN.test(sibling)) return sibling
  try {
    const climbs = sibling.includes('../') && !ROOTED.test(base) && !ROOTED.test(reference)
    return climbs ? normalRelativePath(sibling) : resolve(base, reference)
  } catch {
    // Too malformed to normalise, so it can only equal itself.
    return reference
  }
}

/** The normal form of a document's URI. */
export function documentUri(uri: string): string {
  return resolveUri('', splitFragment(uri)[0])
}

/**
 * RFC 3986 expects an absolute base: it turns `a/../b` into `/b`, and drops a leading `..`. Documents that are known
 * by relative paths need `b`, and the resolver may know what lies above them.
 */
function normalRelativePath(path: string): string {
  const steps: string[] = []
  let above = ''
  for (const step of path.split('/')) {
    if (step !== '..') {
      if (step !== '.') steps.push(step)
    } else if (steps.pop() === undefined) above += '../'
  }
  return above + resolve('', steps.join('/'))
}
