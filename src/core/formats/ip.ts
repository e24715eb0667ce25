const IPV4 = /^(?:(?:1\d\d|2[0-4]\d|25[0-5]|[1-9]\d|\d)\.){3}(?:1\d\d|2[0-4]\d|25[0-5]|[1-9]\d|\d)$/
const HEX_GROUPS = /^(?:[\da-f]{1,4}(?::(?!$)|$))*$/i

/** Four decimal octets. A leading zero is refused, as some parsers read it as octal (RFC 3986 section 7.4). */
export function isIpv4(value: string): boolean {
  return IPV4.test(value)
}

/** An address in the text forms of RFC 4291 section 2.2, with no zone or prefix length. */
export function isIpv6(value: string): boolean {
  if (value.length > 45) return false
  const last = value.lastIndexOf(':') + 1
  const halves = (isIpv4(value.slice(last)) ? `${value.slice(0, last)}0:0` : value).split('::')
  let groups = 0
  for (const half of halves) {
    if (!HEX_GROUPS.test(half)) return false
    if (half) groups += half.split(':').length
  }
  return halves.length === 2 ? groups < 8 : halves.length === 1 && groups === 8
}
