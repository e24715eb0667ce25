import { SchemaError } from '../../core/errors/schema-error.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import { reviewApi } from '../../tools/solve/apis/review.js'
import { Comparer } from '../../tools/solve/changes/comparer.js'
import { reviewDefinitions } from '../../tools/solve/changes/definitions.js'
import { type ChangeRemark, review, withoutRepeats } from '../../tools/solve/changes/review.js'
import type { SearchOptions } from '../../tools/solve/setup.js'
import { nameOfOperand, schemaSource } from '../inputs.js'
import { jsonLine } from '../json-text.js'
import { repairWarnings } from '../repairs.js'
import { failureOf, placeOf } from '../report/failure.js'
import { byPosition, type Finding } from '../report/finding.js'
import { withSearchFlag } from '../search-flags.js'
import type { Terminal } from '../terminal.js'
import type { Pair } from './pairs.js'
import { loadVersion, type Version } from './version.js'

export interface DiffSettings {
  /** `backward`: what was written for the old version must work with the new. `forward`: the reverse. */
  readonly directions: readonly ('backward' | 'forward')[]
  readonly isStrict: boolean
  readonly search: SearchOptions
  /** Each version has a loader of its own, as their files may have the same ids. */
  readonly loaders: { readonly before: SchemaLoader; readonly after: SchemaLoader }
}

/** Turns the changes between two versions of a file into findings. */
export class Differ {
  constructor(
    private readonly settings: DiffSettings,
    private readonly terminal: Terminal,
  ) {}

  async findingsFor({ before, after, name }: Pair): Promise<Finding[]> {
    const { directions, loaders } = this.settings
    const file = nameOfOperand({ location: name })
    if (before === undefined || after === undefined) {
      const [direction, message] = before
        ? (['backward', 'The schema is removed.'] as const)
        : (['forward', 'The schema is new.'] as const)
      return directions.includes(direction) ? [{ severity: 'error', file, code: 'schema', message }] : []
    }

    const [old, current] = [await this.load(before, loaders.before), await this.load(after, loaders.after)]
    if ('severity' in old || 'severity' in current) return [old, current].filter((each) => 'severity' in each)
    if (!old.operations !== !current.operations) {
      const message =
        'One version is an OpenAPI document, and the other a schema. Name a schema in it with a #fragment.'
      return [{ severity: 'failure', file, code: 'usage', message }]
    }
    for (const warning of repairWarnings(current.schema)) this.terminal.warn(warning)

    let remarks: ChangeRemark[]
    try {
      remarks = withoutRepeats(this.remarksOn(old, current))
    } catch (error) {
      // A fault in a definition comes to light only now.
      const isInOld = error instanceof SchemaError && !loaders.after.fileOf(error.document)
      return [await failureOf(error, file, isInOld ? loaders.before : loaders.after)]
    }
    const isBreaking = remarks.some(({ weight }) => weight === 'breaking')
    const findings: Finding[] = []
    for (const remark of remarks) findings.push(await this.findingOf(remark, isBreaking))
    return findings.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || byPosition(a, b))
  }

  private async load(location: string, loader: SchemaLoader): Promise<Version | Finding> {
    try {
      return await loadVersion(schemaSource(location, this.terminal), loader)
    } catch (error) {
      return failureOf(error, nameOfOperand({ location }), loader)
    }
  }

  private remarksOn(before: Version, after: Version): ChangeRemark[] {
    const { directions, isStrict, search } = this.settings
    const comparer = new Comparer(search)
    return directions.flatMap((direction) => {
      const isForward = direction === 'forward'
      if (before.operations && after.operations)
        return reviewApi(comparer, {
          before: before.operations,
          after: after.operations,
          isForward,
          isStrict,
        })
      const question = {
        before: before.schema,
        after: after.schema,
        looksFor: isForward ? 'widened' : 'narrowed',
      } as const
      return [...review(comparer, question, isStrict), ...reviewDefinitions(comparer, question, isStrict)]
    })
  }

  /** @param isBreaking Whether the file's verdict is certain. What is left open then only makes the list incomplete. */
  private async findingOf(remark: ChangeRemark, isBreaking: boolean): Promise<Finding> {
    const { weight, place, path, keyword = 'schema', message, location, example } = remark
    const { before, after } = this.settings.loaders
    const { file, position } = await placeOf(place, after.fileOf(place.document) ? after : before, 'key')
    const finding = { file, position, path, schemaLocation: location }
    if (weight === 'unknown') {
      const severity = isBreaking ? 'warning' : 'failure'
      return {
        ...finding,
        severity,
        code: 'unknown',
        message: `Cannot tell whether this breaks. ${withSearchFlag(message)}`,
      }
    }
    const severity = weight === 'breaking' ? 'error' : 'warning'
    return {
      ...finding,
      severity,
      code: keyword,
      message,
      example: path === undefined ? undefined : jsonLine(example),
    }
  }
}
