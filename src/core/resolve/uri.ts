import { removeDotSegments } from 'uri-js'

/** The scheme, the authority's user and host, the path and the query (RFC 3986, appendix B). */
const PARTS = /^([^:/?]+:)?(?:(\/\/(?:[^/?@]*@)?)([^/?]*))?([^?]*)(.*)/s

/** A reference as the URI of its document and its fragment, which is still encoded. */
export function splitFragment(reference: string): [uri: string, fragment: string] {
  const hash = reference.indexOf('#')
  return hash < 0 ? [reference, ''] : [reference.slice(0, hash), reference.slice(hash + 1)]
}

/** Resolves a reference without a fragment against a base, and normalises it (RFC 3986, 5.2 and 6.2.2). */
export function resolveUri(base: string, reference: string): string {
  if (reference === '') return base
  let [scheme, authority, path, query] = partsOf(reference)
  if (!scheme) {
    const [baseScheme, baseAuthority, basePath] = partsOf(base)
    scheme = baseScheme
    if (!authority) {
      authority = baseAuthority
      const folder = basePath.slice(0, basePath.lastIndexOf('/') + 1) || (authority && '/')
      path = path === '' ? basePath : path.startsWith('/') ? path : folder + path
    }
  }
  const isRooted = scheme || authority || path.startsWith('/')
  return scheme + authority + (isRooted ? removeDotSegments(path) : normalRelativePath(path)) + query
}

/** The normal form of a document's URI. */
export function documentUri(uri: string): string {
  return resolveUri('', splitFragment(uri)[0])
}

function partsOf(uri: string): [scheme: string, authority: string, path: string, query: string] {
  const [, scheme = '', user = '', host = '', path = '', query = ''] = PARTS.exec(uri) ?? []
  // Escapes go both before and after lower-casing: one may hide a capital, and its digits are capitals.
  const site = host.replace(/[^[\]]+/g, (text) => normalEscapes(normalEscapes(text).toLowerCase()))
  // Without a scheme before it, a colon in the path could come to pass for the end of one.
  const steps = normalEscapes(scheme ? path : path.replaceAll(':', '%3A'))
  return [scheme.toLowerCase(), normalEscapes(user) + site, steps, normalEscapes(query)]
}

/** Escapes what a URI cannot hold, and nothing that it need not. A lone surrogate has no escape, and stays. */
function normalEscapes(text: string): string {
  return text.replace(/%([\da-fA-F]{2})|[^\w\-.~!$&'()*+,;=:@/?%\p{Cs}]+/gu, (found, code?: string) => {
    if (!code) return encodeURIComponent(found)
    const character = String.fromCharCode(Number.parseInt(code, 16))
    return /[\w.~-]/.test(character) ? character : found.toUpperCase()
  })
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
  return above + steps.join('/')
}
