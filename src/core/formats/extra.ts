import type { FormatCheckers } from './checker.js'
import { isDate, isTime } from './date-time.js'
import { isJsonPointer } from './json-pointer.js'
import { isUriReference } from './uri.js'

/**
 * The formats that ajv-formats has and the standard lacks, OpenAPI's among them, for the `formats` option. Those that
 * only describe a value are turned off by name, so that a `'*'` beside them does not take them for unknown.
 */
export const extraFormats = {
  url: (value) => isPublicUrl(value) || 'It needs a scheme and a public host, as in "https://example.com/".',
  'iso-time': (value) => isIsoTime(value) || 'Example: "09:30:00".',
  'iso-date-time': (value) => isIsoDateTime(value) || 'Example: "2030-01-31T09:30:00".',
  'json-pointer-uri-fragment': (value) => isPointerFragment(value) || 'Example: "#/a%20b/0".',
  byte: (value) => isBase64(value) || 'Write it as padded base64 on one line, as in "aGk=".',
  int32: { type: 'number', validate: (value) => fitsIn(32n, value) },
  // The largest one becomes 2^63 in `JSON.parse`.
  int64: { type: 'number', validate: (value) => value === 2 ** 63 || fitsIn(64n, value) },
  float: false,
  double: false,
  password: false,
  binary: false,
} as const satisfies FormatCheckers

function fitsIn(bits: bigint, value: number | bigint): true | string {
  const limit = 1n << (bits - 1n)
  const isWhole = typeof value === 'bigint' || Number.isInteger(value)
  return (
    (isWhole && value >= -limit && value < limit) || `It must be an integer from ${-limit} to ${limit - 1n}.`
  )
}

function isBase64(value: string): boolean {
  return value.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(value)
}

/** A time whose offset may be left out, or written as `+01` or `+0100`. */
export function isIsoTime(value: string): boolean {
  const [, clock, hours = '+00', minutes = '00'] =
    /^([\d:.]+)(?:z|([+-]\d\d)(?::?(\d\d))?)?$/i.exec(value) ?? []
  return isTime(`${clock}${hours}:${minutes}`)
}

/** A date and such a time, with `T` or a space between them. */
export function isIsoDateTime(value: string): boolean {
  return /^.{10}[t\s]/i.test(value) && isDate(value.slice(0, 10)) && isIsoTime(value.slice(11))
}

function isPointerFragment(value: string): boolean {
  return /^#[^?]*$/.test(value) && isJsonPointer(value.slice(1)) && isUriReference(value)
}

/** An `http`, `https` or `ftp` URL whose host has a top-level domain, or is a public IPv4 address. */
function isPublicUrl(value: string): boolean {
  const authority = /^(?:https?|ftp):\/\/([^\s/]+)(?:\/\S*)?$/i.exec(value)?.[1]
  if (authority === undefined || authority.lastIndexOf('@') === 0) return false
  const host = authority.slice(authority.lastIndexOf('@') + 1).replace(/:\d{2,5}$/, '')
  if (/^\d{1,3}(?:\.\d{1,3}){3}$/.test(host)) return isPublicAddress(host)
  const isDomain = /^[a-z\d\xa1-\uffff.-]+$/i.test(host) && !/^[.-]|[.-][.-]/.test(host)
  return isDomain && /\.[a-z\xa1-\uffff]{2,}$/i.test(host)
}

function isPublicAddress(address: string): boolean {
  const isReserved = /^(?:0|10\.|127\.|169\.254\.|192\.168\.|172\.(?:1[6-9]|2\d|3[01])\.)|\.0\d*$/.test(
    address,
  )
  const highest = [223, 255, 255, 254]
  return !isReserved && address.split('.').every((part, index) => Number(part) <= (highest[index] ?? 0))
}
