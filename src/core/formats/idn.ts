import idna from 'idn-hostname'
import type { FormatTest } from './checker.js'
import { isIdnMailbox } from './email.js'
import { isLdhName } from './hostname.js'

/** `hostname`, `idn-hostname` and `idn-email` with every rule of IDNA2008. Pass it as the `formats` option. */
export const idnFormats: Readonly<Record<'hostname' | 'idn-hostname' | 'idn-email', FormatTest>> = {
  hostname: (value) => isLdhName(value) && (!value.includes('--') || isIdnaName(value)),
  'idn-hostname': isIdnaName,
  'idn-email': (value) => isIdnMailbox(value, isIdnaName),
}

function isIdnaName(value: string): boolean {
  // The library takes quadratic time over a long label, and allows the root's dot, which JSON Schema does not.
  if (value.length > 1024 || /[.\u3002\uff0e\uff61]$/.test(value)) return false
  const labels = value.split(/[.\u3002\uff0e\uff61]/).map((label) =>
    // It misses the direction of an upper-case `XN--` label, and refuses `ab--cd`, which RFC 1123 allows.
    isLdhName(label) ? label.toLowerCase().replace(/^(?!xn)(..)--/, '$1aa') : label,
  )
  try {
    return idna.isIdnHostname(labels.join('.'))
  } catch {
    return false
  }
}
