import { dirname, isAbsolute, sep } from 'node:path'
import type { ResolvedSchema } from '../../api/resolved-schema.js'
import { isObject } from '../../json/types.js'
import { LoadError } from '../../node/load-error.js'
import { isFile, isFileUrl, isUrl, pathOf, splitLocation, urlOf } from '../../node/location.js'
import type { ParsedDocument } from '../../node/parse/document.js'
import type { Input } from '../../node/read/input.js'
import { localFileRefused } from '../../node/schemas/fetched.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import { refuseSchemaHolder } from '../../resolve/schema-holder.js'
import type { Operand } from '../inputs.js'

/** Which schema a document is checked against: that of `--schema`, or else the one that it names itself. */
export class SchemaChoice {
  /** The schema of `--schema`. */
  fixed: ResolvedSchema | undefined
  private readonly named = new Map<string, Promise<ResolvedSchema>>()

  constructor(private readonly loader: SchemaLoader) {}

  async fix(location: string | Input): Promise<void> {
    this.fixed = await this.load(location)
  }

  /** Whether an operand is only the file of `--schema`, which a folder or a glob took in with the data. */
  isSweptUp({ via, location }: Operand): boolean {
    if (via === 'name' || !this.fixed) return false
    return this.loader.fileOf(this.fixed.base.document)?.location === urlOf(location)
  }

  /** The schema that a document names, if it names one. `from` is the path or URL of the document. */
  namedBy({ value, schemaComment }: ParsedDocument, from: string): Promise<ResolvedSchema> | undefined {
    const name = schemaComment ?? (isObject(value) ? value.$schema : undefined)
    // Editors take `none` to turn checking off.
    if (typeof name !== 'string' || name === '' || name === 'none') return undefined
    const location = locationOf(name, from)
    let schema = this.named.get(location)
    if (!schema) {
      schema = this.load(location)
      this.named.set(location, schema)
    }
    return schema
  }

  private async load(location: string | Input): Promise<ResolvedSchema> {
    const schema = await this.loader.load(location)
    refuseSchemaHolder(schema.node.site)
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
