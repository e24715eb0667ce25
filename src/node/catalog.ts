import { dirname, parse } from 'node:path'
import { isObject } from '../core/json/types.js'
import { FilePattern } from './file-pattern.js'
import { LoadError } from './load-error.js'
import { isFileUrl, isHttpUrl, nameOf, pathOf, urlOf } from './location.js'
import type { LoadSchemaOptions } from './options.js'
import { locatorOf } from './parse/document.js'
import { pathFrom, repositoryOf } from './repository.js'
import { localFileRefused } from './schemas/fetched.js'
import { type SchemaFile, SchemaFileReader } from './schemas/schema-file.js'

const SCHEMASTORE = 'https://www.schemastore.org/api/json/catalog.json'

/** A schema that a catalog offers. */
export interface CatalogEntry {
  readonly name: string
  /** Absolute, and ready for `loadSchema`. */
  readonly url: string
}

/** Says which schema goes with which file name. */
export interface Catalog {
  /** The URL that it was read from. */
  readonly location: string
  /** The entries whose patterns fit a file best: none, one, or several that tie. The file need not exist. */
  match(file: string | URL): CatalogEntry[]
}

interface CatalogListing {
  readonly entry: CatalogEntry
  readonly patterns: readonly FilePattern[]
  /** The patterns that start with `!`. */
  readonly exceptions: readonly FilePattern[]
}

/**
 * Reads a catalog in SchemaStore's format from a path or a URL, through the proxies and the cache as a schema is.
 * `'schemastore'` stands for SchemaStore's own.
 *
 * @throws `LoadError` or `LimitError`.
 */
export async function loadCatalog(location: string | URL, options: LoadSchemaOptions = {}): Promise<Catalog> {
  const file = await new SchemaFileReader(options).get(
    urlOf(location === 'schemastore' ? SCHEMASTORE : location),
  )
  const listings = await listingsOf(file)
  return { location: file.location, match: (named) => bestFits(listings, pathsOf(urlOf(named))) }
}

async function listingsOf({ schema: catalog, uri, location, parsed }: SchemaFile): Promise<CatalogListing[]> {
  const fault = async (pointer: string, reason: string) =>
    new LoadError('parse', nameOf(location), reason, { position: (await locatorOf(parsed))(pointer) })
  if (!isObject(catalog) || !Array.isArray(catalog.schemas)) {
    throw await fault('', 'This is not a catalog: it has no "schemas" list.')
  }
  const listings: CatalogListing[] = []
  for (const [index, listed] of catalog.schemas.entries()) {
    const { name, url, fileMatch = [] } = isObject(listed) ? listed : {}
    if (typeof url !== 'string' || !URL.canParse(url, uri)) {
      throw await fault(
        `/schemas/${index}/url`,
        'An entry of a catalog needs a "url": the URL or path of its schema.',
      )
    }
    if (!isListOfText(fileMatch))
      throw await fault(`/schemas/${index}/fileMatch`, '"fileMatch" must be a list of globs.')
    const { href } = new URL(url, uri)
    if (isFileUrl(href) && !isFileUrl(location)) throw localFileRefused(location, href)
    const isException = (glob: string) => /^!(?!\()/.test(glob)
    listings.push({
      entry: { name: typeof name === 'string' ? name : nameOf(href), url: href },
      patterns: fileMatch.filter((glob) => !isException(glob)).map((glob) => new FilePattern(glob)),
      exceptions: fileMatch.filter(isException).map((glob) => new FilePattern(glob.slice(1))),
    })
  }
  return listings
}

function isListOfText(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string' && item !== '')
}

/**
 * A file goes by its path from the top of its repository, so that neither the working folder nor the clone's place
 * matters. Outside one, it goes by its whole path, and by that from the working folder.
 */
function pathsOf(url: string): string[] {
  if (!isFileUrl(url)) return isHttpUrl(url) ? [new URL(url).pathname.slice(1)] : []
  const file = pathOf(url)
  const repository = repositoryOf(dirname(file))
  const roots = repository ? [repository] : [parse(file).root, '.']
  return roots.flatMap((root) => pathFrom(root, file) ?? [])
}

function bestFits(listings: readonly CatalogListing[], paths: readonly string[]): CatalogEntry[] {
  const applies = (pattern: FilePattern) => paths.some((path) => pattern.matches(path))
  let best: FilePattern | undefined
  let fits: CatalogEntry[] = []
  for (const { entry, patterns, exceptions } of listings) {
    for (const pattern of patterns) {
      if (!applies(pattern) || exceptions.some(applies)) continue
      const lead = best ? pattern.compare(best) : 1
      if (lead > 0) [best, fits] = [pattern, [entry]]
      else if (lead === 0 && !fits.some(({ url }) => url === entry.url)) fits.push(entry)
    }
  }
  return fits
}
