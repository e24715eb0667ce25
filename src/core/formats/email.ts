import type { FormatTest } from './checker.js'
import { isIdnHostname, isLdhName } from './hostname.js'
import { isIpv6 } from './ip.js'

const USUAL_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@[a-z\d]+(?:[.-][a-z\d]+)*$/
const LOCAL_PART = /^(?:[\w!#-'*+/=?^`{-~-]+(?:\.(?!$)|$))+$|^"(?:[ !#-[\]-~]|\\[ -~])*"$/
// Unlike the `ipv4` format, RFC 5321 allows leading zeros.
const IPV4_LITERAL = /^\[(?:(?:25[0-5]|2[0-4]\d|[01]?\d?\d)(?:\.(?!$)|\]$)){4}$/

/** An RFC 5321 `Mailbox`, with at most 64 octets before the `@`. */
export function isEmail(value: string): boolean {
  // No part of so short an address can be too long.
  if (value.length <= 64 && USUAL_EMAIL.test(value)) return true
  const at = value.lastIndexOf('@')
  return at > 0 && isLocalPart(value.slice(0, at)) && isDestination(value.slice(at + 1), isLdhName)
}

/** An RFC 6531 `Mailbox`, with the domain checked as the built-in `idn-hostname` does. */
export function isIdnEmail(value: string): boolean {
  return isIdnMailbox(value, isIdnHostname)
}

/** An RFC 6531 `Mailbox` whose domain passes the given test. */
export function isIdnMailbox(value: string, isDomain: FormatTest): boolean {
  const at = value.lastIndexOf('@')
  if (at < 1 || at > 64) return false
  // A character outside ASCII may stand wherever a letter may, except after a backslash. Each becomes as many
  // letters as it has octets in UTF-8.
  const local = value
    .slice(0, at)
    .replace(/\\.|([^\p{ASCII}\p{Cs}])/gu, (text, wide) =>
      wide ? 'a'.repeat(encodeURI(text).length / 3) : text,
    )
  return isLocalPart(local) && isDestination(value.slice(at + 1), isDomain)
}

function isLocalPart(text: string): boolean {
  return text.length <= 64 && LOCAL_PART.test(text)
}

function isDestination(text: string, isDomain: FormatTest): boolean {
  if (text[0] !== '[') return isDomain(text)
  return IPV4_LITERAL.test(text) || (/^\[IPv6:.*\]$/i.test(text) && isIpv6(text.slice(6, -1)))
}
