import { pathToFileURL } from 'node:url'
import { SchemaError } from '../../core/errors/schema-error.js'
import { documentUri } from '../../core/resolve/uri.js'
import { LoadError } from '../load-error.js'
import { isFileUrl, isHttpUrl, nameOf, pathOf } from '../location.js'
import { downloadInput, fileInput, unreadableScheme } from '../open.js'
import type { LoadSchemaOptions } from '../options.js'
import type { ParsedDocument } from '../parse/document.js'
import { type Input, readOne } from '../read/input.js'
import { Logins } from '../remote/logins.js'
import { ProxyMap } from '../remote/proxy.js'
import type { RemoteDocument } from '../remote/remote-document.js'
import { refuseLocalReferences } from './fetched.js'

/** Well under any system's limit on open files. */
const OPEN_FILES = 64

/** A schema document that has been read. */
export interface SchemaFile {
  /** What references are relative to. A file in a proxied folder goes by the URL that it stands for. */
  readonly uri: string
  /** The `file:`, `http:` or `https:` URL that the bytes came from. */
  readonly location: string
  /** The content as it is written, with its positions. */
  readonly parsed: ParsedDocument
  /** The content once it is patched. */
  readonly schema: object | boolean
  /** Set if a redirect led to a part of the document. */
  readonly part?: RemoteDocument<unknown>['part']
}

/** Sees each document once, before it is resolved, and returns what to use instead. It may be async. */
export type DocumentPatcher = (schema: unknown, file: Pick<SchemaFile, 'uri' | 'location'>) => unknown

/** Reads schema documents from disk, the cache or the network, each once. */
export class SchemaFileReader {
  readonly proxy: ProxyMap
  private readonly files = new Map<string, Promise<SchemaFile>>()
  private readonly reads: Promise<unknown>[] = []
  private readonly logins = new Logins()

  constructor(
    private readonly options: LoadSchemaOptions,
    private readonly patch: DocumentPatcher = (schema) => schema,
  ) {
    this.proxy = new ProxyMap(options.proxy)
  }

  /** A document that the user names, which is what `contentType` speaks of. */
  root(url: string): Promise<SchemaFile> {
    return this.get(url, this.options.contentType)
  }

  get(url: string, contentType?: string): Promise<SchemaFile> {
    const target = this.proxy.target(url) ?? url
    // A file has one entry, however its URL is spelt.
    const location = isFileUrl(target) ? pathToFileURL(pathOf(target)).href : this.logins.complete(target)
    let file = this.files.get(location)
    if (!file) {
      file = this.read(url, location, { ...this.options, contentType })
      this.files.set(location, file)
    }
    return file
  }

  /** Reads a stream as if it were the file at `location`. */
  async take(location: string, input: Input): Promise<SchemaFile> {
    return this.finish(location, location, await readSchema(input, this.options))
  }

  private async read(url: string, location: string, options: LoadSchemaOptions): Promise<SchemaFile> {
    if (isFileUrl(location)) {
      const parsed = await this.inTurn(() =>
        readSchema(fileInput(pathOf(location), nameOf(location)), options),
      )
      return this.finish(this.proxy.urlOf(location) ?? location, location, parsed)
    }
    if (!isHttpUrl(location)) throw unreadableScheme(location)
    const { remoteDocument } = await import('../remote/remote-document.js')
    const found = await remoteDocument(url, location, options, async (download) => {
      const parsed = await readSchema(downloadInput(location, download), options)
      refuseLocalReferences(parsed.value, location)
      return parsed
    })
    const file = await this.finish(found.uri, found.location, found.content)
    return { ...file, part: found.part }
  }

  /** Starts a read once the one `OPEN_FILES` before it has ended. A schema may refer to thousands of files at once. */
  private inTurn<T>(read: () => Promise<T>): Promise<T> {
    const before = this.reads.length < OPEN_FILES ? undefined : this.reads.shift()
    const reading = before ? before.then(read, read) : read()
    this.reads.push(reading)
    return reading
  }

  private async finish(address: string, location: string, parsed: ParsedDocument): Promise<SchemaFile> {
    const uri = documentUri(address)
    const schema = await this.patch(parsed.value, { uri, location })
    if (isHolder(schema)) return { uri, location, parsed, schema }
    const reason = 'Once it is patched, the document is no longer a schema.'
    throw new SchemaError('invalid-schema', { document: uri, pointer: '' }, reason)
  }
}

async function readSchema(input: Input, options: LoadSchemaOptions): Promise<ParsedDocument> {
  const parsed = await readOne({ ...input, isSchema: true }, options, 'A schema file holds one document.')
  const { value, source } = parsed
  if (isHolder(value)) return parsed
  // Nearly any text is a YAML string, which `resolve` would go on to read as JSON.
  const found = typeof value === 'string' ? 'plain text' : value === null ? 'null' : 'a number'
  throw new LoadError('parse', source.name, `A schema is an object or a boolean, but this is ${found}.`, {
    position: source.position((await parsed.spans?.())?.span ?? { start: 0, end: 1 }),
  })
}

/** Whether a value is a schema or could hold one. A reference may point into a list. */
function isHolder(value: unknown): value is object | boolean {
  return typeof value === 'boolean' || (typeof value === 'object' && value !== null)
}
