import { relative, sep } from 'node:path'
import { SchemaError } from '../errors/schema-error.js'
import { asLimitError } from '../graph/walk.js'
import { loadDocument } from '../node/documents.js'
import { isFile, pathOf, urlOf } from '../node/location.js'
import { recoded } from '../node/schemas/failures.js'
import { SchemaLoader } from '../node/schemas/loader.js'
import type { GeneratedFile } from './backend.js'
import { GenerateError } from './generate-error.js'
import { interpretedBackend } from './interpreted/backend.js'
import { withTagsRequired } from './load/discriminators.js'
import { withBasesSplitOff } from './load/inheritance.js'
import { findInputs } from './load/inputs.js'
import { loadSource } from './load/load-source.js'
import { type DocumentPatch, faultInPatch, mergePatch, patchesFor } from './load/patch.js'
import { type BackendFor, writeModules } from './modules.js'
import { assertWritable, changedLimits, type GenerateOptions } from './options.js'
import { type Changes, compareFolder, updateFolder } from './output-folder.js'
import { planDeclarations } from './plan/plan.js'
import { ANY_FORMAT, standaloneBackend } from './standalone/backend.js'

/** What `generate` made, and how the output folder differed from it. */
export interface GenerateResult extends Changes {
  /** Every file of the output, whether it changed or not. */
  readonly files: readonly GeneratedFile[]
  /** The names of the models. */
  readonly models: readonly string[]
}

/** One run of the generator. The command keeps it, to ask its loader where in a file a fault stands. */
export class Generation {
  readonly loader: SchemaLoader
  private patches: ReadonlyMap<string, DocumentPatch> = new Map()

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
    const mayKnowAnyFormat = options.standalone && options.formatsModule !== undefined
    this.loader = new SchemaLoader(
      { ...options, formats: mayKnowAnyFormat ? ANY_FORMAT : (options.formats ?? true) },
      (schema, { uri, location }) => {
        const patch = this.patches.get(location) ?? this.patches.get(uri)
        return withBasesSplitOff(patch ? mergePatch(schema, patch.change) : schema)
      },
    )
  }

  async run(locations: readonly (string | URL)[]): Promise<GenerateResult> {
    const { files, models } = await this.build(locations).catch(async (error: unknown) => {
      throw error instanceof SchemaError ? await this.traced(recoded(error)) : asLimitError(error)
    })
    const { out, check } = this.options
    if (out === undefined) return { files, models, changed: [], stale: [] }
    const folder = typeof out === 'string' && !out.startsWith('file:') ? out : pathOf(out)
    const changes = await compareFolder(folder, files)
    if (!check) await updateFolder(folder, files, changes)
    return { files, models, ...changes }
  }

  private async build(locations: readonly (string | URL)[]): Promise<Omit<GenerateResult, keyof Changes>> {
    const { options } = this
    const { patch } = options
    const isInFile = isLocation(patch)
    const inputs = await findInputs(locations, options, isInFile ? [urlOf(patch)] : [])
    this.patches = patchesFor(
      inputs,
      isInFile ? await loadDocument(patch, { ...options, contentType: undefined }) : patch,
    )
    let source = await loadSource(inputs, this.loader)
    if (options.enforceDiscriminators)
      source = await loadSource(inputs, this.loader, withTagsRequired(source))
    const plan = planDeclarations(source, { prefix: options.prefix, only: options.only })
    const models = plan.declarations.filter(({ isModel }) => isModel).map(({ name }) => name)
    if (models.length === 0)
      throw new GenerateError('option', 'The input holds no schema to make a model of.')

    const formatsModule = this.formatsModule()
    const backend: BackendFor = (documents) =>
      options.standalone
        ? standaloneBackend({ maxDepth: source.linker.settings.limits.maxDepth, formatsModule })
        : interpretedBackend({
            documents,
            checksFormats: options.formats !== false,
            formatsModule,
            limits: changedLimits(source.linker.settings),
            isOneFile: false,
          })
    return { files: writeModules(source, plan, backend, false), models }
  }

  /** A fault in the file that it was written in, which may be the patch. */
  private async traced(error: SchemaError): Promise<SchemaError> {
    const { patch: location } = this.options
    const patch = this.patches.get(this.loader.fileOf(error.document)?.location ?? error.document)
    if (!patch || !isLocation(location)) return error
    const fault = faultInPatch(error, patch, urlOf(location))
    // The loader can give lines only in a file that it has read. Without them the pointer must do.
    if (fault) await this.loader.prepare(location).catch(() => {})
    return fault ?? error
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
