import { isUtf8 } from 'node:buffer'
import { createHash } from 'node:crypto'
import { isObject } from '../../core/json/types.js'
import { isHttpUrl } from '../location.js'
import type { Download } from './http.js'
import { digestOf, identityOf } from './identity.js'

/** The version that is written. Every version that was ever released must stay readable. */
const VERSION = 1

/** A download as the cache keeps it. */
export interface CacheEntry extends Download {
  /** The URL that was asked for. */
  readonly url: string
  /** When it was fetched, in ISO 8601 form. */
  readonly fetchedAt: string
}

/** An entry as it was found. */
export interface StoredEntry extends CacheEntry {
  /** Whether its file spells out a secret, as early releases wrote them. */
  readonly isExposed: boolean
}

/** Why a file is no entry: it is not what was written, or a later version of the package wrote it. */
export type UnusableEntry = 'damaged' | 'newer'

/** The name of a URL's file. The ending keeps it out of any search for JSON files. */
export function entryName(url: string): string {
  return `${digestOf(url)}.entry`
}

/**
 * An entry as JSON, which survives the line-ending conversions of a cache that is kept in Git. Its URLs are masked;
 * the checksum is what ties it to the one that was asked for.
 */
export function encodeEntry(entry: CacheEntry): string {
  const { contentType, etag, fetchedAt, body } = entry
  const url = identityOf(entry.url, entry.url)
  const finalUrl = identityOf(entry.finalUrl, entry.url)
  const sha256 = checksumOf({ ...entry, finalUrl })
  const encoding = isUtf8(body) ? 'utf8' : 'base64'
  const header = { version: VERSION, url, finalUrl, contentType, etag, fetchedAt, sha256 }
  return `${JSON.stringify({ ...header, encoding, body: body.toString(encoding) }, null, 2)}\n`
}

/** The entry in a text, if it is whole and is the entry for this URL. */
export function decodeEntry(text: string, url: string): StoredEntry | UnusableEntry {
  let fields: unknown
  try {
    fields = JSON.parse(text)
  } catch {
    return 'damaged'
  }
  if (!isObject(fields)) return 'damaged'
  const { version, finalUrl, contentType, fetchedAt, sha256, encoding, body } = fields
  if (version !== VERSION) return typeof version === 'number' && version > VERSION ? 'newer' : 'damaged'
  if (typeof finalUrl !== 'string' || !isHttpUrl(finalUrl)) return 'damaged'
  if (typeof contentType !== 'string' || typeof fetchedAt !== 'string') return 'damaged'
  if (typeof body !== 'string' || (encoding !== 'utf8' && encoding !== 'base64')) return 'damaged'
  const entry = { url, finalUrl, contentType, fetchedAt, body: Buffer.from(body, encoding) }
  if (checksumOf(entry) !== sha256) return 'damaged'
  // The ETag is outside the checksum, so that releases which know of none still read the entry.
  const etag =
    typeof fields.etag === 'string' && /^[ -~\x80-\xff]+$/.test(fields.etag) ? fields.etag : undefined
  const isExposed = fields.url !== identityOf(url, url) || finalUrl !== identityOf(finalUrl, url)
  return { ...entry, etag, isExposed }
}

/** Whether an entry already says all that a new answer does. An ETag may change while the document does not. */
export function isUpToDate(entry: StoredEntry, { finalUrl, contentType, body }: Download): boolean {
  const isSamePlace = entry.finalUrl === identityOf(finalUrl, entry.url)
  return !entry.isExposed && isSamePlace && entry.contentType === contentType && entry.body.equals(body)
}

/** Covers the header too: a changed `finalUrl` would send the schema's references elsewhere. */
function checksumOf({ url, finalUrl, contentType, fetchedAt, body }: CacheEntry): string {
  const header = JSON.stringify([url, finalUrl, contentType, fetchedAt])
  return createHash('sha256').update(header).update(body).digest('hex')
}
