const HEX_GROUPS = /^(?:[\da-f]{1,4}(?::(?!$)|$))*$/i

/** Four decimal octets. A leading zero is refused, as some parsers read it as octal (RFC 3986 section 7.4). */
export function isIpv4(value: string): boolean {
  let dots = 0
  let octet = -1
  for (let index = 0; index < value.length; index++) {
    const code = value.charCodeAt(index)
    const digit = code ^ 48
    if (digit < 10 && octet !== 0) octet = octet < 0 ? digit : octet * 10 + digit
    else if (code === 46 && octet >= 0 && dots++ < 3) octet = -1
    else return false
    if (octet > 255) return false
  }
  return dots === 3 && octet >= 0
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
