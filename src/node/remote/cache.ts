import { randomUUID } from 'node:crypto'
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { LimitError } from '../../errors/limit-error.js'
import { codeOf, LoadError, messageOf } from '../load-error.js'
import { pathOf } from '../location.js'
import { checkAmount, type LoadSchemaOptions } from '../options.js'
import { type CacheEntry, decodeEntry, encodeEntry, entryName, type Unreadable } from './cache-entry.js'
import { type Download, download, networkIsOff } from './http.js'
import { Outage } from './outage.js'

const DAY = 24 * 60 * 60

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
  const path = join(pathOf(options.cache), entryName(url))
  const stored = await readEntry(path, url)
  const entry = typeof stored === 'object' ? stored : undefined
  if (options.remote !== true) {
    if (typeof stored === 'object') return read(stored)
    throw notCached(url, path, stored)
  }
  if (entry && isFresh(entry, maxAge)) return read(entry)

  let fetched: Download
  try {
    fetched = await download(url, options)
  } catch (error) {
    const isOutage = error instanceof Outage || (error instanceof LimitError && error.limit === 'maxSeconds')
    if (!entry || !isOutage) throw error
    options.onWarning?.(`${error.message} Using the copy that was cached at ${entry.fetchedAt}.`)
    return read(entry)
  }
  const result = await read(fetched)
  // A newer version of the package may share the folder, and rely on its entry.
  if (stored !== 'newer') await writeEntry(path, { ...fetched, url, fetchedAt: new Date().toISOString() })
  return result
}

/** An entry from the future was written under a wrong clock, and its age is unknown. */
function isFresh({ fetchedAt }: CacheEntry, maxAge: number): boolean {
  const age = (Date.now() - Date.parse(fetchedAt)) / 1000
  return age >= 0 && age < maxAge
}

function notCached(url: string, path: string, why: Unreadable | undefined): LoadError {
  if (!why) return networkIsOff(url, `use a cache that holds this URL, which ${dirname(path)} does not`)
  const reason =
    why === 'damaged'
      ? 'is damaged. Fetch it again with remote: true (--remote).'
      : 'was written by a newer version of json-assay. Upgrade, or allow the network with remote: true (--remote).'
  return new LoadError('cache', url, `The cache entry ${path} ${reason}`)
}

async function readEntry(path: string, url: string): Promise<CacheEntry | Unreadable | undefined> {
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
