import { isUtf8 } from 'node:buffer'
import { createHash } from 'node:crypto'
import { isObject } from '../../json/types.js'
import { isHttpUrl } from '../location.js'
import type { Download } from './http.js'

/** The version that is written. Every version that was ever released must stay readable. */
const VERSION = 1

/** A download as the cache keeps it. */
export interface CacheEntry extends Download {
  /** The URL that was asked for. */
  readonly url: string
  /** When it was fetched, in ISO 8601 form. */
  readonly fetchedAt: string
}

/** Why a file is no entry: it is not what was written, or a later version of the package wrote it. */
export type Unreadable = 'damaged' | 'newer'

/** The name of a URL's file. The ending keeps it out of any search for JSON files. */
export function entryName(url: string): string {
  return `${createHash('sha256').update(url).digest('hex')}.entry`
}

/** An entry as JSON, which survives the line-ending conversions of a cache that is kept in Git. */
export function encodeEntry(entry: CacheEntry): string {
  const { url, finalUrl, contentType, fetchedAt, body } = entry
  const encoding = isUtf8(body) ? 'utf8' : 'base64'
  const header = { version: VERSION, url, finalUrl, contentType, fetchedAt, sha256: checksumOf(entry) }
  return `${JSON.stringify({ ...header, encoding, body: body.toString(encoding) }, null, 2)}\n`
}

/** The entry in a text, if it is whole and is the entry for this URL. */
export function decodeEntry(text: string, url: string): CacheEntry | Unreadable {
  let fields: unknown
  try {
    fields = JSON.parse(text)
  } catch {
    return 'damaged'
  }
  if (!isObject(fields)) return 'damaged'
  const { version, finalUrl, contentType, fetchedAt, sha256, encoding, body } = fields
  if (version !== VERSION) return typeof version === 'number' && version > VERSION ? 'newer' : 'damaged'
  if (fields.url !== url || typeof finalUrl !== 'string' || !isHttpUrl(finalUrl)) return 'damaged'
  if (typeof contentType !== 'string' || typeof fetchedAt !== 'string') return 'damaged'
  if (typeof body !== 'string' || (encoding !== 'utf8' && encoding !== 'base64')) return 'damaged'
  const entry = { url, finalUrl, contentType, fetchedAt, body: Buffer.from(body, encoding) }
  return checksumOf(entry) === sha256 ? entry : 'damaged'
}

/** Covers the header too: a changed `finalUrl` would send the schema's references elsewhere. */
function checksumOf({ url, finalUrl, contentType, fetchedAt, body }: CacheEntry): string {
  const header = JSON.stringify([url, finalUrl, contentType, fetchedAt])
  return createHash('sha256').update(header).update(body).digest('hex')
}
