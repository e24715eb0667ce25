import { dirname, isAbsolute, sep } from 'node:path'
import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { isObject } from '../../core/json/types.js'
import { refuseSchemaHolder } from '../../core/resolve/schema-holder.js'
import type { CatalogEntry } from '../../node/catalog.js'
import { LoadError } from '../../node/load-error.js'
import { isFile, isFileUrl, isUrl, nameOf, pathOf, splitLocation, urlOf } from '../../node/location.js'
import type { ParsedDocument } from '../../node/parse/document.js'
import type { Input } from '../../node/read/input.js'
import { localFileRefused } from '../../node/schemas/fetched.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import type { Operand } from '../inputs.js'
import { repairWarnings } from '../repairs.js'
import type { Terminal } from '../terminal.js'
import type { Catalogs } from './catalogs.js'
import { type DeclaredFormat, declaredFormatOf, describes, isNamedAfter } from './declared-format.js'

const IN_THE_FILE = 'a "$schema" key, or a "# yaml-language-server: $schema=" line'
const NAME_ANOTHER = 'Put the path or URL of a schema there.'

/** A file that several schemas have an equal claim to. */
export class CatalogTie extends Error {
  override readonly name = 'CatalogTie'
}

/** Where a document's schema is to be found. */
export interface ChosenSchema {
  readonly load: () => Promise<ResolvedSchema>
  /** The name of the catalog's entry, if that is where it comes from. */
  readonly listedAs?: string
}

/** Why a document has no schema. */
export interface NoSchema {
  /** What follows "as" or "because". */
  readonly reason: string
  /** What would give it one. */
  readonly advice: string
}

/** Which schema a document is checked against: that of `--schema`, the one that it names itself, or a catalog's. */
export class SchemaChoice {
  /** The schema of `--schema`. */
  fixed: ResolvedSchema | undefined
  private readonly loaded = new Map<string, Promise<ResolvedSchema>>()

  constructor(
    private readonly loader: SchemaLoader,
    private readonly catalogs: Catalogs | undefined,
    private readonly terminal: Terminal,
  ) {}

  async fix(location: string | Input): Promise<void> {
    this.fixed = await this.load(location)
  }

  /** Whether an operand is only the file of `--schema` or `--catalog`, which a folder or a glob took in with the data. */
  isSweptUp({ via, location }: Operand): boolean {
    if (via === 'name') return false
    if (!this.fixed) return this.catalogs?.includes(location) ?? false
    return this.loader.fileOf(this.fixed.base.document)?.location === urlOf(location)
  }

  /** Whether something besides its own text gives a file a schema. */
  covers(location: string): boolean {
    return this.fixed !== undefined || (this.catalogs?.match(location).length ?? 0) > 0
  }

  /** Chooses for each document of the file at a path or URL. */
  chooserFor(from: string): (document: ParsedDocument) => Promise<ChosenSchema | NoSchema> {
    const entries = this.catalogs?.match(from) ?? []
    return async ({ value, schemaComment }) => {
      const name = schemaComment ?? (isObject(value) ? value.$schema : undefined)
      if (name instanceof LoadError) return { load: () => Promise.reject(name) }
      // Editors take `none` to turn checking off.
      if (name === 'none') return { reason: 'it names "none" as its schema', advice: NAME_ANOTHER }
      if (typeof name === 'string' && name !== '')
        return { load: () => this.loadOnce(locationOf(name, from)) }
      if (entries.length > 0) return this.chooseAmong(entries, value, from)
      if (name !== undefined) return { reason: 'its "$schema" is no path or URL', advice: NAME_ANOTHER }
      return this.catalogs
        ? {
            reason: 'it names no schema, and the catalog has none for it',
            advice: `Give one with ${IN_THE_FILE}.`,
          }
        : { reason: 'it names no schema', advice: `Give one with --schema, ${IN_THE_FILE}.` }
    }
  }

  private async chooseAmong(
    entries: readonly CatalogEntry[],
    document: unknown,
    from: string,
  ): Promise<ChosenSchema | NoSchema> {
    const format = declaredFormatOf(document)
    const fits = format && !isNamedAfter(format, from) ? await this.entriesFor(format, entries) : entries
    const [entry] = fits
    if (!entry) {
      const names = entries.map(({ name }) => `"${name}"`).join(' or ')
      return {
        reason: `it says that it is ${format?.name}, and not the catalog's ${names}`,
        advice: `Give it a schema with ${IN_THE_FILE}.`,
      }
    }
    if (fits.length === 1) return { load: () => this.loadOnce(entry.url), listedAs: entry.name }
    const names = fits.map(({ name, url }) => `"${name}" (${nameOf(url)})`).join(', ')
    const message = `Several entries of the catalog tie for this file: ${names}. Name one in the file or in an earlier --catalog, or --exclude the file.`
    return { load: () => Promise.reject(new CatalogTie(message)) }
  }

  /** The entries that may be about a format. One whose schema cannot be read stays, so that this is reported. */
  private async entriesFor(
    format: DeclaredFormat,
    entries: readonly CatalogEntry[],
  ): Promise<CatalogEntry[]> {
    const fits: CatalogEntry[] = []
    for (const entry of entries) {
      const schema = await this.loadOnce(entry.url).catch(() => undefined)
      if (!schema || isNamedAfter(format, entry.name) || describes(schema, format)) fits.push(entry)
    }
    return fits
  }

  private loadOnce(location: string): Promise<ResolvedSchema> {
    let schema = this.loaded.get(location)
    if (!schema) {
      schema = this.load(location)
      this.loaded.set(location, schema)
    }
    return schema
  }

  private async load(location: string | Input): Promise<ResolvedSchema> {
    const schema = await this.loader.load(location)
    refuseSchemaHolder(schema.node.site)
    for (const line of repairWarnings(schema)) this.terminal.warn(line)
    return schema
  }
}

/** Where the name of a schema leads. It is a path if such a file exists, as in `C#/app.json`, and else a URL reference. */
function locationOf(name: string, from: string): string {
  const base = urlOf(from)
  if (isFileUrl(base) && !isUrl(name)) {
    if (isAbsolute(name)) return name
    const [path, fragment] = splitLocation(dirname(pathOf(base)) + sep + name)
    if (isFile(path)) return `${urlOf(path)}#${fragment}`
  }
  if (!URL.canParse(name, base)) throw new LoadError('not-found', name, 'This is not a valid path or URL.')
  const { href } = new URL(name, base)
  if (isFileUrl(href) && !isFileUrl(base)) throw localFileRefused(base, href)
  return href
}
