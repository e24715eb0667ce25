import { readdir, realpath } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { pathToFileURL } from 'node:url'
import { DRAFTS, standardDialect } from '../../core/dialects/drafts.js'
import { selfOf } from '../../core/dialects/openapi.js'
import { LimitError } from '../../core/errors/limit-error.js'
import { isObject } from '../../core/json/types.js'
import type { Referrer } from '../../core/resolve/options.js'
import { resolveUri, splitFragment } from '../../core/resolve/uri.js'
import { uriKey } from '../../core/resolve/uri-map.js'
import { LoadError } from '../load-error.js'
import { isFile, nameOf, pathOf } from '../location.js'
import { fileInput } from '../open.js'
import type { ReadOptions } from '../options.js'
import { typeByEnding } from '../read/content-type.js'
import { readOne } from '../read/input.js'
import { idHints } from './id-hints.js'
import type { SchemaFile } from './schema-file.js'

/** Bounds on looking through a folder, which may hold far more data than schemas. */
const MAX_FILES = 1000
const MAX_BYTES = 4 * 1024 * 1024

/** What a file says of itself. */
interface Claim {
  readonly id: string | undefined
  readonly looksLikeSchema: boolean
}

/** A file in a folder, not yet parsed. */
interface ListedFile {
  readonly path: string
  readonly mayHaveId: (uri: string) => boolean
}

/** Finds the file that a reference means when an `$id` has turned it into a URL that is not on disk. */
export class Neighbours {
  private readonly claims = new Map<string, Promise<Claim | undefined>>()
  private readonly listings = new Map<string, Promise<ListedFile[]>>()

  constructor(private readonly options: ReadOptions) {}

  /** The `file:` URL to read for `uri`, to which the local file `from` refers. */
  async find(uri: string, referrer: Referrer, from: SchemaFile): Promise<string | undefined> {
    const found = await this.beside(uri, referrer, from)
    if (found) return found
    // A symbolic link to a schema leaves that schema's neighbours where they were.
    const path = pathOf(from.location)
    const real = await realpath(path).catch(() => path)
    return real === path
      ? undefined
      : this.beside(uri, referrer, { ...from, location: pathToFileURL(real).href })
  }

  private async beside(
    uri: string,
    { base, reference }: Referrer,
    from: SchemaFile,
  ): Promise<string | undefined> {
    const home = idOf(from.schema, from.uri) ?? from.uri
    const [written] = splitFragment(reference)
    const isRelative = !/^(?:[a-z][\w+.-]*:|\/)/i.test(written)
    const routes = [isRelative && base === home && written, routeBetween(home, uri), isRelative && written]
    for (const route of routes) {
      const file = route && new URL(`./${route}`, from.location).href
      if (!file || !isFile(file)) continue
      if (isRelative) return file
      // A full URL that ends in `package.json` does not mean the `package.json` that happens to lie here.
      const claim = await this.claimOf(file)
      if (claim && (claim.id ? isSame(claim.id, uri) : claim.looksLikeSchema)) return file
    }
    const route = routes.find((candidate) => typeof candidate === 'string') ?? ''
    for (const folder of new Set([
      new URL('.', new URL(`./${route}`, from.location)).href,
      new URL('.', from.location).href,
    ])) {
      const file = await this.claimant(uri, folder)
      if (file) return file
    }
    return undefined
  }

  /** The file in a folder whose id is `uri`, whatever its name. */
  private async claimant(uri: string, folder: string): Promise<string | undefined> {
    const listing = this.listings.get(folder) ?? this.list(folder)
    this.listings.set(folder, listing)
    const claimants: string[] = []
    for (const { path, mayHaveId } of await listing) {
      const file = mayHaveId(uri) && pathToFileURL(path).href
      if (file && isFile(file) && isSame((await this.claimOf(file))?.id, uri)) claimants.push(file)
    }
    if (claimants.length < 2) return claimants[0]
    const reason = `Several files have this id: ${claimants.map(nameOf).join(', ')}. Refer to one by its name, or change the others' ids.`
    throw new LoadError('not-found', uri, reason)
  }

  private async list(folder: string): Promise<ListedFile[]> {
    const names = await readdir(new URL(folder)).catch(() => [])
    // Only a decoder knows what the bytes of its files say.
    const hasDecoders = Object.keys(this.options.decoders ?? {}).length > 0
    const [home, buffer] = [pathOf(folder), Buffer.allocUnsafe(MAX_BYTES + 1)]
    return names
      .filter((name) => typeByEnding(name, this.options))
      .sort()
      .slice(0, MAX_FILES)
      .map((name) => join(home, name))
      .map((path) => ({ path, mayHaveId: hasDecoders ? () => true : idHints(path, buffer) }))
  }

  private claimOf(file: string): Promise<Claim | undefined> {
    let claim = this.claims.get(file)
    if (!claim) {
      claim = this.readClaim(file)
      this.claims.set(file, claim)
    }
    return claim
  }

  private async readClaim(file: string): Promise<Claim | undefined> {
    const limits = { ...this.options.limits, maxBytes: MAX_BYTES }
    try {
      const { value } = await readOne(
        { ...fileInput(pathOf(file)), isSchema: true },
        { ...this.options, contentType: undefined, limits },
        '',
      )
      return { id: idOf(value, file), looksLikeSchema: looksLikeSchema(value) }
    } catch (error) {
      // Nothing says that this file has anything to do with the schema.
      if (error instanceof LoadError || error instanceof LimitError) return undefined
      throw error
    }
  }
}

function isSame(id: string | undefined, uri: string): boolean {
  return id !== undefined && uriKey(id) === uriKey(uri)
}

/** The URI that a document's id gives it. Plain data often has an `id` too. */
function idOf(document: unknown, base: string): string | undefined {
  if (!isObject(document)) return undefined
  const id = (selfOf(document) || document.$id) ?? (looksLikeSchema(document) ? document.id : undefined)
  return typeof id === 'string' ? resolveUri(base, splitFragment(id)[0]) : undefined
}

function looksLikeSchema(document: unknown): boolean {
  if (!isObject(document)) return typeof document === 'boolean'
  if (typeof document.$schema === 'string' && standardDialect(document.$schema)) return true
  const keys = Object.keys(document).filter((key) => !key.startsWith('x-'))
  return keys.every((key) => Object.values(DRAFTS).some(({ keywords }) => keywords.has(key)))
}

/** The relative path from one URL to another on the same host. */
function routeBetween(from: string, to: string): string | undefined {
  if (!URL.canParse(from) || !URL.canParse(to)) return undefined
  const [start, end] = [new URL(from), new URL(to)]
  if (start.host !== end.host || !start.pathname.startsWith('/') || !end.pathname.startsWith('/'))
    return undefined
  return posix.relative(start.pathname.replace(/[^/]*$/, ''), end.pathname)
}
