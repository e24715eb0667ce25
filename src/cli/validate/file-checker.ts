import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { LoadError, messageOf } from '../../node/load-error.js'
import { isUrl, statOf } from '../../node/location.js'
import { openData } from '../../node/open.js'
import type { LoadSchemaOptions } from '../../node/options.js'
import { locatorOf, type ParsedDocument } from '../../node/parse/document.js'
import { ForeignSyntaxError } from '../../node/read/foreign-syntax.js'
import { type Input, type LineShortcuts, readEntries } from '../../node/read/input.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import { nameOfOperand, type Operand, standardInput } from '../inputs.js'
import { failureOf } from '../report/failure.js'
import { type Finding, statusAfter } from '../report/finding.js'
import type { RunReport } from '../report/report.js'
import type { Terminal } from '../terminal.js'
import { judge } from './judge.js'
import { passes } from './passes.js'
import { withProgress } from './progress.js'
import { CatalogTie, type ChosenSchema, type NoSchema, type SchemaChoice } from './schema-choice.js'
import { shortcutsFor } from './shortcuts.js'

interface CheckOptions extends LoadSchemaOptions {
  readonly skipTagged?: boolean | undefined
  readonly summary?: boolean | undefined
}

/** The documents of a file that have no schema, and why the first has none. */
interface WithoutSchema extends NoSchema {
  readonly first: ParsedDocument
  count: number
}

/** Reads files and reports on their documents. Whatever goes wrong with one file stays with that file. */
export class FileChecker {
  constructor(
    private readonly schemas: SchemaChoice,
    private readonly loader: SchemaLoader,
    private readonly options: CheckOptions,
    private readonly report: RunReport,
    private readonly terminal: Terminal,
  ) {}

  check(operand: Operand): Promise<void> {
    const name = nameOfOperand(operand)
    return this.report.file(name, async () => {
      try {
        if (operand.failure) throw operand.failure
        await this.read(operand, name)
      } catch (error) {
        // A glob may take in source code too, which no schema is meant for.
        const isAside = operand.via !== 'name' && !this.schemas.covers(operand.location)
        if (error instanceof ForeignSyntaxError && isAside) this.report.skip('its syntax is not read')
        else await this.addError(error, name)
      }
    })
  }

  private async read({ location, via }: Operand, name: string): Promise<void> {
    const { fixed } = this.schemas
    let hasSchema = fixed !== undefined
    let withoutSchema: WithoutSchema | undefined
    const reported = new Set<string>()
    const choose = this.schemas.chooserFor(location)
    const shortcuts = fixed && this.shortcutsFor(fixed, location)
    for await (const entries of readEntries(await this.open(location), this.options, shortcuts)) {
      for (const entry of entries) {
        if (entry instanceof Error) await this.addError(entry, name)
        else if (fixed) await this.checkDocument(fixed, entry)
        else {
          const chosen = await choose(entry)
          if ('load' in chosen) {
            hasSchema = true
            await this.checkAgainst(chosen, entry, reported)
          } else {
            withoutSchema ??= { ...chosen, first: entry, count: 0 }
            withoutSchema.count++
          }
        }
      }
      await this.terminal.drain()
    }
    if (withoutSchema) await this.addWithoutSchema(withoutSchema, { name, via, hasSchema })
  }

  /** A file that has no schema at all is skipped, unless it was named. One with a schema for only some documents is not. */
  private async addWithoutSchema(
    { reason, advice, first, count }: WithoutSchema,
    { name, via, hasSchema }: { name: string; via: Operand['via']; hasSchema: boolean },
  ): Promise<void> {
    const isSkipped = !hasSchema && via !== 'name'
    this.report.documents[isSkipped ? 'skipped' : 'unchecked'] += count
    if (isSkipped) return this.report.skip(reason)
    this.report.add({
      severity: 'failure',
      file: name,
      position: hasSchema ? (await locatorOf(first))('') : undefined,
      code: 'no-schema',
      message: `This ${hasSchema ? 'document' : 'file'} cannot be checked, as ${reason}. ${advice}`,
    })
  }

  private shortcutsFor(schema: ResolvedSchema, location: string): LineShortcuts {
    if (!this.options.summary) return shortcutsFor(schema, sizeOf(location), this.loader, this.terminal)
    // A second thread counts lines, blank ones too, where a summary counts documents.
    const isValid = passes(schema)
    const skip = (value: unknown) => {
      if (!isValid(value)) return false
      this.report.documents.valid++
      return true
    }
    return { skip }
  }

  private async open(location: string): Promise<Input> {
    const opened = location === '-' ? standardInput(this.terminal) : await openData(location, this.options)
    const input = { ...opened, leeway: { emptyIsNull: true, skipTagged: this.options.skipTagged } }
    if (!this.terminal.interactive) return input
    return { ...input, chunks: withProgress(input.chunks, input.name, sizeOf(location), this.terminal) }
  }

  /** @param reported The failures already shown for this file, which a million lines may share. */
  private async checkAgainst(
    { load, listedAs }: ChosenSchema,
    document: ParsedDocument,
    reported: Set<string>,
  ): Promise<void> {
    let schema: ResolvedSchema
    try {
      schema = await load()
    } catch (error) {
      this.report.documents.unchecked++
      if (reported.has(messageOf(error))) return
      reported.add(messageOf(error))
      return this.report.add(await this.unusableSchema(error, document, listedAs))
    }
    await this.checkDocument(schema, document, listedAs)
  }

  private async unusableSchema(
    error: unknown,
    document: ParsedDocument,
    listedAs?: string,
  ): Promise<Finding> {
    const file = document.source.name
    if (error instanceof CatalogTie)
      return { severity: 'failure', file, code: 'catalog-tie', message: error.message }
    const failure = await failureOf(error, file, this.loader)
    if (error === document.schemaComment) return { ...failure, code: 'directive' }
    const where = failure.position
      ? `${failure.file}:${failure.position.line}:${failure.position.column}`
      : failure.file
    const subject = listedAs ? `Its schema, "${listedAs}" in the catalog,` : 'Its schema'
    const cause = where === file ? failure.message : `${where}: ${failure.message}`
    const message = `${subject} cannot be used. ${cause}`
    const position = document.schemaComment || listedAs ? undefined : (await locatorOf(document))('/$schema')
    return { severity: 'failure', file, position, code: failure.code, message }
  }

  private async checkDocument(
    schema: ResolvedSchema,
    document: ParsedDocument,
    listedAs?: string,
  ): Promise<void> {
    try {
      this.addDocument(await judge(schema, document, { skipTagged: this.options.skipTagged, listedAs }))
    } catch (error) {
      const failure = await failureOf(error, document.source.name, this.loader)
      this.addDocument([{ ...failure, position: (await locatorOf(document))('') }])
    }
  }

  /** Text that does not parse is invalid under any schema. Other trouble leaves the question open. */
  private async addError(error: unknown, name: string): Promise<void> {
    const failure = await failureOf(error, name, this.loader)
    const isMalformed = error instanceof LoadError && error.code === 'parse'
    this.addDocument([isMalformed ? { ...failure, severity: 'error' } : failure])
  }

  private addDocument(findings: readonly Finding[]): void {
    for (const finding of findings) this.report.add(finding)
    this.report.documents[findings.reduce(statusAfter, 'valid')]++
  }
}

function sizeOf(location: string): number | undefined {
  return location === '-' || isUrl(location) ? undefined : statOf(location)?.size
}
