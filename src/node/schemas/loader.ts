import { resolveAsync } from '../../core/api/resolve.js'
import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { bundledMetaSchema } from '../../core/dialects/meta-schemas.js'
import { SchemaError } from '../../core/errors/schema-error.js'
import {
  type Referrer,
  type ResolveOptions,
  Retrieved,
  type Schema,
  settingsFrom,
} from '../../core/resolve/options.js'
import { tooManyDocuments } from '../../core/resolve/sources.js'
import { documentUri, resolveUri, splitFragment } from '../../core/resolve/uri.js'
import { LoadError } from '../load-error.js'
import { isFile, isFileUrl, splitLocation, urlOf } from '../location.js'
import type { LoadSchemaOptions } from '../options.js'
import type { Input } from '../read/input.js'
import { asSchemaError, recoded } from './failures.js'
import { localFileRefused } from './fetched.js'
import { Neighbours } from './neighbours.js'
import { type DocumentPatcher, type SchemaFile, SchemaFileReader } from './schema-file.js'

/** A root document, and the options that link it through the loader. */
export interface PreparedRoot {
  readonly schema: Schema
  readonly options: ResolveOptions
}

/** Loads any number of schemas, and reads each file or URL once for all of them. */
export class SchemaLoader {
  /** What each URI that the resolver asked for turned out to be. */
  readonly retrieved = new Map<string, Retrieved>()
  private readonly reader: SchemaFileReader
  private readonly neighbours: Neighbours
  /** By the URI that the resolver knows them by. */
  private readonly files = new Map<string, SchemaFile>()
  /** For each URL that redirects to a part of a document, and so stands for a `$ref` to it: that document. */
  private readonly aliases = new Map<string, SchemaFile>()

  constructor(
    private readonly options: LoadSchemaOptions = {},
    patch?: DocumentPatcher,
  ) {
    this.reader = new SchemaFileReader(options, patch)
    this.neighbours = new Neighbours(options)
  }

  /** The resolved schema at a path or URL, which may end in a fragment. */
  async load<T = unknown>(location: string | URL | Input): Promise<ResolvedSchema<T>> {
    const { schema, options } = await this.prepare(location)
    try {
      return await resolveAsync<T>(schema, options)
    } catch (error) {
      throw error instanceof SchemaError ? recoded(error) : error
    }
  }

  /** Reads only the root document, for a caller that links it in its own way. */
  async prepare(location: string | URL | Input): Promise<PreparedRoot> {
    const isInput = typeof location !== 'string' && 'chunks' in location
    const [address, fragment] = isInput ? [location.name, ''] : splitLocation(location)
    const count = counter(settingsFrom(this.options).limits.maxDocuments)
    const options: ResolveOptions = {
      ...this.options,
      ...(fragment && { entrypoint: `#${fragment}` }),
      remoteResolver: (uri, referrer) => this.retrieve(uri, referrer, count),
      // The core would count local files too.
      limits: { ...this.options.limits, maxDocuments: Number.POSITIVE_INFINITY },
    }
    const bundled = bundledMetaSchema(address)
    if (bundled) return { schema: bundled, options }

    let url = address
    try {
      url = urlOf(address)
      const file = await (isInput ? this.reader.take(url, location) : this.reader.root(url))
      const baseUri = documentUri(this.options.baseUri ?? file.uri)
      this.files.set(baseUri, file)
      const entry = file.part && { entrypoint: `#${file.part.fragment}` }
      return { schema: file.schema, options: { ...options, ...entry, baseUri } }
    } catch (error) {
      throw error instanceof LoadError ? asSchemaError(error, { document: url, pointer: '' }) : error
    }
  }

  /** The file behind the `document` of a `Site` or a `SchemaError`. */
  fileOf(document: string): SchemaFile | undefined {
    return this.files.get(document)
  }

  /** @param count Is told of each document that is no local file, and throws once there are too many. */
  private async retrieve(uri: string, referrer: Referrer, count: (uri: string) => void): Promise<unknown> {
    const supplied = await this.options.remoteResolver?.(uri, referrer)
    if (supplied !== undefined && supplied !== null) {
      count(uri)
      return supplied
    }
    // What an alias refers to has been read, and its name may be masked.
    const aliased = this.aliases.get(referrer.document)
    let file = aliased
    if (!file) {
      const url = await this.locate(uri, referrer)
      if (!isFileUrl(this.reader.proxy.target(url) ?? url)) count(uri)
      file = await this.reader.get(url)
    }
    this.files.set(file.uri, file)
    const part = aliased ? undefined : file.part
    if (part) this.aliases.set(documentUri(part.alias), file)
    const retrieved = part
      ? new Retrieved({ $ref: `${file.uri}#${part.fragment}` }, part.alias)
      : new Retrieved(file.schema, file.uri)
    this.retrieved.set(uri, retrieved)
    return retrieved
  }

  /** The URL to read for a reference. A proxy comes first, then the files beside the referrer, then the URL itself. */
  private async locate(uri: string, referrer: Referrer): Promise<string> {
    const from = this.files.get(referrer.document)
    const isLocal = isFileUrl(from?.location ?? referrer.document)
    if (!isLocal && isFileUrl(uri)) throw localFileRefused(referrer.document, uri)
    if (!isLocal || !from) return uri
    const mapped = this.reader.proxy.target(uri)
    const direct = mapped ?? uri
    const isSettled = isFileUrl(direct) ? isFile(direct) : mapped !== undefined
    if (isSettled) return uri
    return (await this.neighbours.find(uri, referrer, from)) ?? this.besideOnServer(referrer, from) ?? uri
  }

  /** The file that a reference names if the proxy is right about the referrer's URL, and its `$id` is wrong. */
  private besideOnServer({ reference }: Referrer, from: SchemaFile): string | undefined {
    const file = this.reader.proxy.target(resolveUri(from.uri, splitFragment(reference)[0]))
    return file && isFileUrl(file) && isFile(file) ? file : undefined
  }
}

function counter(limit: number): (uri: string) => void {
  const uris = new Set<string>()
  return (uri) => {
    if (uris.add(uri).size > limit) throw tooManyDocuments(limit)
  }
}
