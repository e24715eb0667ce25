import { isIpv6 } from './ip.js'

// The usual shapes, in one pass. They loop over groups, which is why they are only shown short strings.
const SHORT_URI = 2000
const USUAL_URI =
  /^(?:https?|[a-z]+):\/\/[\w.-]*(?::\d*)?(?:[/?][!$&-;=?-Z_a-z~]*(?:%[\dA-F]{2}[!$&-;=?-Z_a-z~]*)*)?(?:#[!$&-;=?-Z_a-z~]*)?$/
const USUAL_TEMPLATE = /^[!$&-;=?-Z_a-z~]*(?:\{[+#./;?&]?\w+(?:,\w+)*\}[!$&-;=?-Z_a-z~]*)*$/
// Characters and structure are checked apart, so that each loop in the next patterns is over one plain class.
// The engine runs such a loop in constant space; a loop over a group overflows its stack on a long string.
const URI_CHARACTERS = /^[!#-;=?-[\]_a-z~]*$/
const NOT_IRI_CHARACTER =
  /[^!#-;=?-[\]_a-z~\xa0-\u{dffff}\u{e1000}-\u{10ffff}]|[\p{Cs}\p{NChar}\ufff0-\uffff\u200e\u200f\u202a-\u202e]/u
const PRIVATE_USE_OUTSIDE_QUERY = /(?:^[^?#]*|#[^#]*)[\ue000-\uf8ff\udb80-\udbff]/
const STRAY_PERCENT = /%(?![\da-f]{2})/i
const SCHEME = /^[a-z][a-z\d+.-]*:/i
// A scheme, or no colon in the first segment; an authority, or no `//`; the path and query; the fragment.
const STRUCTURE =
  /^(?:[a-z][a-z\d+.-]*:|(?![^/?#]*:))(?:\/\/(?:[^/?#@[\]]*@)?(?:\[[^\]]*\]|[^/?#@:[\]]*)(?::\d*)?(?![^/?#])|(?!\/\/))[^#[\]]*(?:#[^#[\]]*)?$/i
const IP_FUTURE = /^v[\da-f]+\.[\w!$&-.:;=~]+$/i
const VARIABLE = /^(?!\.|.*\.\.)[\w%.]+(?<!\.)(?:\*|:[1-9]\d{0,3})?$/

/** RFC 3986 `URI`: it has a scheme, and may have a fragment. */
export function isUri(value: string): boolean {
  return (value.length < SHORT_URI && USUAL_URI.test(value)) || (SCHEME.test(value) && isUriReference(value))
}

/** RFC 3986 `URI-reference`: a URI or a relative reference. */
export function isUriReference(value: string): boolean {
  return URI_CHARACTERS.test(value) && hasUriStructure(value)
}

/** RFC 3987 `IRI`. */
export function isIri(value: string): boolean {
  return SCHEME.test(value) && isIriReference(value)
}

/** RFC 3987 `IRI-reference`, without the direction marks that its section 4.1 forbids. */
export function isIriReference(value: string): boolean {
  return !NOT_IRI_CHARACTER.test(value) && !PRIVATE_USE_OUTSIDE_QUERY.test(value) && hasUriStructure(value)
}

/** An RFC 6570 template of any level. */
export function isUriTemplate(value: string): boolean {
  if (value.length < SHORT_URI && USUAL_TEMPLATE.test(value)) return true
  const expanded = value.replace(/\{[+#./;?&=,!@|]?([^{}]*)\}/g, (expression, variables: string) =>
    variables.split(',').every((variable) => VARIABLE.test(variable)) ? '_' : expression,
  )
  // What is left must be the characters of an IRI, which a malformed expression's braces are not.
  return !NOT_IRI_CHARACTER.test(expanded) && !STRAY_PERCENT.test(value)
}

function hasUriStructure(value: string): boolean {
  if (!STRUCTURE.test(value) || (value.includes('%') && STRAY_PERCENT.test(value))) return false
  const bracket = value.indexOf('[')
  if (bracket < 0) return true
  const address = value.slice(bracket + 1, value.indexOf(']'))
  return isIpv6(address) || IP_FUTURE.test(address)
}
