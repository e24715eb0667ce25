import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { LoadError, messageOf } from '../../node/load-error.js'
import { isUrl, statOf } from '../../node/location.js'
import { openData } from '../../node/open.js'
import type { LoadSchemaOptions } from '../../node/options.js'
import { locatorOf, type ParsedDocument } from '../../node/parse/document.js'
import { type Input, readEntries } from '../../node/read/input.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import { nameOfOperand, type Operand, standardInput } from '../inputs.js'
import { failureOf } from '../report/failure.js'
import type { Report } from '../report/report.js'
import type { Terminal } from '../terminal.js'
import { judge } from './judge.js'
import { withProgress } from './progress.js'
import { CatalogTie, type ChosenSchema, type SchemaChoice } from './schema-choice.js'
import { shortcutsFor } from './shortcuts.js'

/** Reads files and reports on their documents. Whatever goes wrong with one file stays with that file. */
export class FileChecker {
  constructor(
    private readonly schemas: SchemaChoice,
    private readonly loader: SchemaLoader,
    private readonly options: LoadSchemaOptions & { readonly skipTagged?: boolean | undefined },
    private readonly report: Report,
    private readonly terminal: Terminal,
  ) {}

  check(operand: Operand): Promise<void> {
    const name = nameOfOperand(operand)
    return this.report.file(name, async () => {
      try {
        if (operand.failure) throw operand.failure
        return await this.read(operand, name)
      } catch (error) {
        return this.addError(error, name)
      }
    })
  }

  private async read({ location, via }: Operand, name: string): Promise<'skipped' | undefined> {
    const { fixed } = this.schemas
    let checked = fixed !== undefined
    let unnamed: ParsedDocument | undefined
    const reported = new Set<string>()
    const choose = this.schemas.chooserFor(location)
    const shortcuts = fixed && shortcutsFor(fixed, sizeOf(location), this.loader, this.terminal)
    for await (const entries of readEntries(await this.open(location), this.options, shortcuts)) {
      for (const entry of entries) {
        if (entry instanceof Error) {
          await this.addError(entry, name)
          continue
        }
        const choice = fixed ? undefined : choose(entry)
        const schema = choice ? await this.chosenSchema(choice, entry, reported) : fixed
        if (!schema) unnamed ??= entry
        else if (schema !== 'unusable') await this.checkDocument(schema, entry, choice?.listedAs)
        checked ||= schema !== undefined
      }
      await this.terminal.drain()
    }
    if (!unnamed) return undefined
    if (!checked && via !== 'name') return 'skipped'
    this.report.add({
      severity: 'failure',
      file: name,
      position: checked ? (await locatorOf(unnamed))('') : undefined,
      code: 'no-schema',
      message: `This ${checked ? 'document' : 'file'} names no schema${this.schemas.catalogs ? ', and the catalog has none for it' : ''}. Give one with --schema, a "$schema" key, or a "# yaml-language-server: $schema=" line.`,
    })
    return undefined
  }

  private async open(location: string): Promise<Input> {
    const opened = location === '-' ? standardInput(this.terminal) : await openData(location, this.options)
    const input = { ...opened, leeway: { emptyIsNull: true, skipTagged: this.options.skipTagged } }
    if (!this.terminal.interactive) return input
    return { ...input, chunks: withProgress(input.chunks, input.name, sizeOf(location), this.terminal) }
  }

  /** @param reported The failures already shown for this file, which a million lines may share. */
  private async chosenSchema(
    { load, listedAs }: ChosenSchema,
    document: ParsedDocument,
    reported: Set<string>,
  ): Promise<ResolvedSchema | 'unusable'> {
    try {
      return await load()
    } catch (error) {
      if (reported.has(messageOf(error))) return 'unusable'
      reported.add(messageOf(error))
      const file = document.source.name
      if (error instanceof CatalogTie) {
        this.report.add({ severity: 'failure', file, code: 'catalog-tie', message: error.message })
        return 'unusable'
      }
      const failure = await failureOf(error, file, this.loader)
      const where = failure.position
        ? `${failure.file}:${failure.position.line}:${failure.position.column}`
        : failure.file
      const message = `Its schema${listedAs ? `, "${listedAs}" in the catalog,` : ''} cannot be used. ${where === file ? '' : `${where}: `}${failure.message}`
      const position =
        document.schemaComment || listedAs ? undefined : (await locatorOf(document))('/$schema')
      this.report.add({ severity: 'failure', file, position, code: failure.code, message })
      return 'unusable'
    }
  }

  private async checkDocument(
    schema: ResolvedSchema,
    document: ParsedDocument,
    listedAs?: string,
  ): Promise<void> {
    try {
      const { skipTagged } = this.options
      for (const finding of await judge(schema, document, { skipTagged, listedAs })) this.report.add(finding)
    } catch (error) {
      const failure = await failureOf(error, document.source.name, this.loader)
      this.report.add({ ...failure, position: (await locatorOf(document))('') })
    }
  }

  /** Text that does not parse is invalid under any schema. Other trouble leaves the question open. */
  private async addError(error: unknown, name: string): Promise<void> {
    const failure = await failureOf(error, name, this.loader)
    const isMalformed = error instanceof LoadError && error.code === 'parse'
    this.report.add(isMalformed ? { ...failure, severity: 'error' } : failure)
  }
}

function sizeOf(location: string): number | undefined {
  return location === '-' || isUrl(location) ? undefined : statOf(location)?.size
}
