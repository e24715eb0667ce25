import { randomUUID } from 'node:crypto'
import { mkdir, readFile, rename, rm, utimes, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { LimitError } from '../../core/errors/limit-error.js'
import { codeOf, LoadError, messageOf } from '../load-error.js'
import { isFile, pathOf, statOf } from '../location.js'
import { checkAmount, type LoadSchemaOptions } from '../options.js'
import { withoutLogin } from '../secrets.js'
import {
  type CacheEntry,
  decodeEntry,
  encodeEntry,
  entryName,
  isUpToDate,
  type StoredEntry,
  type UnusableEntry,
} from './cache-entry.js'
import { type Download, download, networkIsOff } from './http.js'
import { Outage } from './outage.js'

const DAY = 24 * 60 * 60
/**
 * A checkout gives every file the time of day, which must not make an old entry fresh. So the times that we set lie
 * exactly halfway between two multiples of this many milliseconds.
 */
const STAMP_STEP = 125

/**
 * Reads a URL from the cache or the network.
 *
 * @param read Makes sense of the answer. If it throws, nothing is stored, so a bad answer never replaces a good one.
 */
export async function throughCache<T>(
  url: string,
  options: LoadSchemaOptions,
  read: (download: Download) => Promise<T>,
): Promise<T> {
  if (options.cache === undefined) return read(await download(url, options))
  const maxAge = checkAmount('cacheMaxAge', options.cacheMaxAge ?? DAY)
  const folder = pathOf(options.cache)
  // A password could be guessed from its hash, so it is part of the key only of an entry that already has it.
  const key = isFile(join(folder, entryName(url))) ? url : withoutLogin(url)
  const path = join(folder, entryName(key))
  const stored = await readEntry(path, key)
  const entry = typeof stored === 'object' ? stored : undefined
  if (options.remote !== true) {
    if (typeof stored === 'object') return read(stored)
    throw notCached(url, path, stored)
  }
  if (entry && [Date.parse(entry.fetchedAt), confirmedAt(path)].some((time) => isRecent(time, maxAge))) {
    return read(entry)
  }

  let fetched: Download
  try {
    fetched = await download(url, options, entry)
  } catch (error) {
    const isOutage = error instanceof Outage || (error instanceof LimitError && error.limit === 'maxSeconds')
    if (!entry || !isOutage) throw error
    options.onWarning?.(`${error.message} Using the copy that was cached at ${entry.fetchedAt}.`)
    return read(entry)
  }
  const result = await read(fetched)
  // A newer version of the package may share the folder, and rely on its entry.
  if (stored === 'newer') return result
  if (entry && isUpToDate(entry, fetched)) await confirm(path)
  else await writeEntry(path, { ...fetched, url: key, fetchedAt: new Date().toISOString() })
  return result
}

/** A time in the future was taken from a wrong clock, and says nothing of age. */
function isRecent(time: number, maxAge: number): boolean {
  const age = (Date.now() - time) / 1000
  return age >= 0 && age < maxAge
}

/** Notes in the file's time that the server still stands by an entry. If that fails, the server is only asked again. */
async function confirm(path: string): Promise<void> {
  const stamp = (Math.floor(Date.now() / STAMP_STEP - 0.5) + 0.5) * STAMP_STEP
  await utimes(path, stamp / 1000, stamp / 1000).catch(() => {})
}

/** When an entry was last confirmed, or NaN. */
function confirmedAt(path: string): number {
  const time = statOf(path)?.mtimeMs ?? Number.NaN
  return time % STAMP_STEP === STAMP_STEP / 2 ? time : Number.NaN
}

function notCached(url: string, path: string, why: UnusableEntry | undefined): LoadError {
  if (!why) return networkIsOff(url, `use a cache that holds this URL, which ${dirname(path)} does not`)
  const reason =
    why === 'damaged'
      ? 'is damaged. Fetch it again with remote: true (--remote).'
      : 'was written by a newer version of json-assay. Upgrade, or allow the network with remote: true (--remote).'
  return new LoadError('cache', url, `The cache entry ${path} ${reason}`)
}

async function readEntry(path: string, url: string): Promise<StoredEntry | UnusableEntry | undefined> {
  try {
    return decodeEntry(await readFile(path, 'utf8'), url)
  } catch (cause) {
    if (codeOf(cause) === 'ENOENT') return undefined
    throw new LoadError('cache', url, `The cache cannot be read: ${messageOf(cause)}.`, { cause })
  }
}

/** Renames a whole file into place, so that another process sees the old entry or the new one. */
async function writeEntry(path: string, entry: CacheEntry): Promise<void> {
  const temporary = `${path}.${randomUUID()}.tmp`
  try {
    await mkdir(dirname(path), { recursive: true })
    await writeFile(temporary, encodeEntry(entry), { flush: true })
    await rename(temporary, path)
  } catch (cause) {
    await rm(temporary, { force: true }).catch(() => {})
    throw new LoadError('cache', entry.url, `The cache cannot be written: ${messageOf(cause)}.`, { cause })
  }
}
