import { decodePunycode } from './punycode.js'

const LDH_NAME = /^(?:(?!-)[a-z\d-]{1,63}(?<!-)(?:\.(?!$)|$))+$/i

// RFC 5892 derives the permitted characters from Unicode properties that the regex engine knows: letters,
// digits and marks that case folding leaves alone, with a few exceptions either way.
const U_LABEL =
  /^(?:[-ßς·\u0375\u05f3\u05f4\u06fd\u06fe\u0f0b\u3007\u30fb\u200c]|\u200d|(?![\p{CWKCF}\p{Me}\u0640\u07fa\u1100-\u11ff\u3031-\u3035\u303b]|[\u302e\u302f])[\p{L}\p{M}\p{Nd}]){1,59}$/u
// RFC 5891 section 4.2.3 and RFC 5892 appendix A, as far as they can be told without tables.
const OUT_OF_CONTEXT =
  /^[-\p{M}]|-$|^..--|(?<!l)·|·(?!l)|\u0375(?!\p{sc=Grek})|(?<!\p{sc=Hebr})[\u05f3\u05f4]|(?<!\p{M})\u200d|(?<![^-a-z\d])\u200c|^(?!.*[\p{sc=Hira}\p{sc=Kana}\p{sc=Han}]).*\u30fb/u
// The common breaches of RFC 5893: ASCII among Hebrew or Arabic letters, and Arabic digits among others.
const MIXED_DIRECTIONS =
  /^[a-z\d].*[\u05d0-\u05ea\u0620-\u064a]|[\u05d0-\u05ea\u0620-\u064a].*[a-z]|^(?=.*[\d\u06f0-\u06f9]).*[\u0660-\u0669]/

/** Labels of letters, digits and inner hyphens (RFC 1123 section 2.1), whatever an `xn--` label may encode. */
export function isLdhName(value: string): boolean {
  return value.length <= 253 && LDH_NAME.test(value)
}

/** An RFC 1123 host name whose `xn--` labels decode to plausible internationalised ones. */
export function isHostname(value: string): boolean {
  return isLdhName(value) && (!value.includes('--') || isIdnHostname(value))
}

/**
 * An internationalised host name (RFC 5890), lenient where a rule needs tables or an encoder: direction of
 * writing, joining, and the encoded length. `json-assay/idn` is exact.
 */
export function isIdnHostname(value: string): boolean {
  // A character outside the BMP has a length of two.
  if (value.length > 506) return false
  const name = value.normalize('NFKC').toLowerCase()
  return [...name].length <= 253 && name.split(/[.\u3002]/).every(isLabel)
}

function isLabel(label: string): boolean {
  if (!isLdhName(label)) return isULabel(label)
  return !label.startsWith('xn--') || isULabel(decodePunycode(label.slice(4)) ?? '')
}

function isULabel(label: string): boolean {
  return (
    U_LABEL.test(label) &&
    !OUT_OF_CONTEXT.test(label) &&
    !MIXED_DIRECTIONS.test(label) &&
    label === label.normalize()
  )
}
