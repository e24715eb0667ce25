import { type Root, resolved } from '../core/api/resolve.js'
import type { SchemaDocument } from '../core/graph/site.js'
import { asLimitError } from '../core/graph/walk.js'
import { isFileUrl } from '../node/location.js'
import { GenerateError } from './generate-error.js'
import { interpretedBackend } from './interpreted/backend.js'
import { commonFolder } from './load/inputs.js'
import { type BackendFor, writeModules } from './modules.js'
import { assertWritable, type GenerateSourceOptions, modelOptionsOf } from './options.js'
import { Gatherer } from './plan/entries.js'
import { identifier, spelledOut } from './plan/identifiers.js'
import { planDeclarations } from './plan/plan.js'
import { assertNone, faultsOf } from './review/faults.js'
import { type DocumentPlace, documentPlace } from './source.js'

/**
 * The text of one TypeScript module, with a model for a schema, its definitions and all that it refers to.
 *
 * @throws {SchemaError} If a definition that the root does not use has a fault.
 * @throws {GenerateError} If the schema was resolved with options that are code.
 */
export function generateSource(root: Root, options: GenerateSourceOptions = {}): string {
  const { node, linker } = resolved(root)
  const { settings, catalog } = linker
  assertWritable(settings)
  if ('standalone' in options && options.standalone)
    throw new GenerateError('option', 'The option "standalone" makes several files, so it needs generate().')
  const { name } = options
  if (name !== undefined && identifier(spelledOut(name)) !== name) {
    throw new GenerateError(
      'option',
      `The name "${name}" must be an identifier that starts with a capital letter.`,
    )
  }
  try {
    const gatherer = new Gatherer(linker)
    linker.complete(gatherer.add(node.site))
    const contents = linker.complete(gatherer.finish())
    const home = commonFolder(catalog.documents.map(({ uri }) => uri).filter(isFileUrl))
    const placeOf = ({ uri }: SchemaDocument): DocumentPlace =>
      documentPlace(isFileUrl(uri) ? uri.slice(home.length) : uri, uri === node.site.document)
    const asApi = node.site.resource.document.isInApi
    const source = { ...contents, linker, placeOf, settings: modelOptionsOf({ ...settings, asApi }) }
    const plan = planDeclarations(source, options)
    assertNone(faultsOf(source, plan, false).fatal)
    const backend: BackendFor = (documents) =>
      interpretedBackend({ documents, settings: source.settings, isOneFile: true })
    return writeModules(source, plan, backend, true)
      .map(({ text }) => text)
      .join('')
  } catch (error) {
    throw asLimitError(error)
  }
}
