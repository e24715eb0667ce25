import { relative, sep } from 'node:path'
import { SchemaError } from '../core/errors/schema-error.js'
import type { Repair } from '../core/graph/repair.js'
import { asLimitError } from '../core/graph/walk.js'
import { loadDocument } from '../node/documents.js'
import { isFile, pathOf, urlOf } from '../node/location.js'
import { recoded } from '../node/schemas/failures.js'
import { SchemaLoader } from '../node/schemas/loader.js'
import { readingOf } from '../tools/model/library.js'
import type { GeneratedFile } from './backend.js'
import { GenerateError } from './generate-error.js'
import { interpretedBackend } from './interpreted/backend.js'
import { findInputs } from './load/inputs.js'
import { loadSource } from './load/load-source.js'
import { type BackendFor, writeModules } from './modules.js'
import { contractFiles } from './openapi/contract-files.js'
import { assertWritable, type GenerateOptions } from './options.js'
import { compareFolder, type FolderChanges, updateFolder } from './output-folder.js'
import { Patches } from './patch/patches.js'
import { modelNames, type Plan } from './plan/declaration.js'
import { planDeclarations } from './plan/plan.js'
import { assertNone, faultsOf, SchemaFaults } from './review/faults.js'
import { impossibleSchemas } from './review/impossible.js'
import { repairsIn, writtenNodes } from './review/written.js'
import type { Source } from './source.js'
import { ANY_FORMAT, standaloneBackend } from './standalone/backend.js'
import type { Warning } from './warning.js'

/** What `generate` made, and how the output folder differed from it. */
export interface GenerateResult extends FolderChanges {
  /** Every file of the output, whether it changed or not. */
  readonly files: readonly GeneratedFile[]
  /** The names of the models. */
  readonly models: readonly string[]
}

/** One run of the generator. The command keeps it, to ask its loader where in a file a fault stands. */
export class Generation {
  readonly loader: SchemaLoader
  /** They are there whether the run succeeds or not. */
  readonly warnings: Warning[] = []
  /** What the lenient reading has repaired in the models' schemas, or would if it were asked for. */
  repairs: () => Repair[] = () => []
  private patches: Patches | undefined

  constructor(private readonly options: GenerateOptions) {
    assertWritable(options)
    if (options.check && options.out === undefined)
      throw new GenerateError('option', 'There is nothing to check without an output folder.')
    if (options.formatsModule !== undefined && options.formats === false)
      throw new GenerateError('option', 'A module of formats is of no use where formats are not checked.')
    if (options.standalone && options.limits?.maxErrors !== undefined)
      throw new GenerateError(
        'option',
        'The limit "maxErrors" cannot be kept: standalone code reports one error.',
      )
    if (options.contract && options.only)
      throw new GenerateError(
        'option',
        'A contract needs the models of every operation, so "only" cannot be used.',
      )
    const mayKnowAnyFormat = options.standalone && options.formatsModule !== undefined
    this.loader = new SchemaLoader(
      {
        ...options,
        ...readingOf({ ...options, lenient: options.lenient && 'api' }),
        formats: mayKnowAnyFormat ? ANY_FORMAT : (options.formats ?? true),
        // Only those in the schemas that are kept are of interest.
        onRepair: () => {},
      },
      (schema, file) => (this.patches ? this.patches.apply(schema, file) : schema),
    )
  }

  async run(locations: readonly (string | URL)[]): Promise<GenerateResult> {
    const { files, models } = await this.build(locations).catch((error: unknown) => {
      if (!(error instanceof SchemaError)) throw asLimitError(error)
      const [first, ...others] = error instanceof SchemaFaults ? error.errors : [error]
      throw new SchemaFaults([this.traced(first), ...others.map((other) => this.traced(other))])
    })
    const { out, check } = this.options
    if (out === undefined) return { files, models, changed: [], stale: [] }
    const folder = typeof out === 'string' && !out.startsWith('file:') ? out : pathOf(out)
    const changes = await compareFolder(folder, files)
    if (!check) await updateFolder(folder, files, changes)
    return { files, models, ...changes }
  }

  private async build(
    locations: readonly (string | URL)[],
  ): Promise<Omit<GenerateResult, keyof FolderChanges>> {
    const { options } = this
    const { patch } = options
    const isInFile = isLocation(patch)
    const inputs = await findInputs(locations, options, isInFile ? [urlOf(patch)] : [])
    if (patch !== undefined) {
      const value = isInFile ? await loadDocument(patch, { ...options, contentType: undefined }) : patch
      this.patches = new Patches(value, isInFile ? urlOf(patch) : 'patch', inputs, (warning) =>
        this.warn(warning),
      )
    }
    const source = await loadSource(inputs, this.loader)
    const plan = this.plan(source)
    const models = modelNames(plan)
    if (models.length === 0)
      throw new GenerateError('option', 'The input holds no schema to make a model of.')

    const formatsModule = this.formatsModule()
    const backend: BackendFor = (documents) =>
      options.standalone
        ? standaloneBackend({ maxDepth: source.linker.settings.limits.maxDepth, formatsModule })
        : interpretedBackend({ documents, settings: source.settings, formatsModule, isOneFile: false })
    const contract = options.contract ? contractFiles(source, plan, this.loader.retrieved, formatsModule) : []
    return { files: writeModules(source, plan, backend, false, contract), models }
  }

  /** What to declare, once all that is wrong with the input has been said. */
  private plan(source: Source): Plan {
    const { prefix, only } = this.options
    let plan: Plan
    try {
      plan = planDeclarations(source, { prefix, only })
    } catch (error) {
      // The model that was not found may be in a file that could not be read.
      if (error instanceof GenerateError) assertNone(source.faults)
      throw error
    }
    const written = [...writtenNodes(source, plan)]
    this.repairs = () => repairsIn(written, source)
    const { fatal, lesser } = faultsOf(source, plan, !only)
    for (const { document, pointer, reason, advice } of lesser.map(recoded))
      this.warn({
        place: { document, pointer },
        message: `${reason.replace(/(?<![.?])$/, '.')} The models are made without this part.`,
        advice,
      })
    assertNone(fatal)
    this.patches?.finish()
    for (const warning of impossibleSchemas(plan, written)) this.warn(warning)
    return plan
  }

  private warn(warning: Warning): void {
    this.warnings.push({ ...warning, place: this.patches?.trace(warning.place) ?? warning.place })
  }

  /** A fault in the file that it was written in, which may be the patch. */
  private traced(fault: SchemaError): SchemaError {
    const error = recoded(fault)
    const place = this.patches?.trace(error) ?? error
    if (place === error) return error
    return new SchemaError(error.code, place, error.reason, { cause: error, advice: error.advice })
  }

  /** The module of formats as a package name, or as a path from the output folder. */
  private formatsModule(): string | undefined {
    const { formatsModule: module, out = '.' } = this.options
    if (module === undefined) return undefined
    if (![module, module.replace(/\.([cm]?)js$/, '.$1ts')].some(isFile)) {
      if (/^@?\w[\w./-]*$/.test(module) && !/\.[cm]?[jt]s$/.test(module)) return module
      throw new GenerateError('option', `The module of formats, ${module}, does not exist.`)
    }
    return `./${relative(pathOf(out), pathOf(module)).replaceAll(sep, '/')}`
  }
}

function isLocation(patch: GenerateOptions['patch']): patch is string | URL {
  return typeof patch === 'string' || patch instanceof URL
}
