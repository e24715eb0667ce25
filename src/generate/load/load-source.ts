import { SchemaError } from '../../core/errors/schema-error.js'
import type { SchemaDocument, Site } from '../../core/graph/site.js'
import { fullSettings, metaSchemaOf } from '../../core/resolve/graph.js'
import { Linker } from '../../core/resolve/linker.js'
import { locate } from '../../core/resolve/locate.js'
import { Retrieved } from '../../core/resolve/options.js'
import { fetchingAsync, whenFetched } from '../../core/resolve/sources.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import { inBatches } from '../batches.js'
import { GenerateError } from '../generate-error.js'
import { modelOptionsOf } from '../options.js'
import { Gatherer } from '../plan/entries.js'
import { assertNone } from '../review/faults.js'
import { type DocumentPlace, documentPlace, type Source } from '../source.js'
import { declaresDialect, FolderCatalog } from './folder-catalog.js'
import { addressOf, type Inputs } from './inputs.js'

/** Reads the inputs and all that they refer to, and links them into one graph. */
export async function loadSource({ documents, home }: Inputs, loader: SchemaLoader): Promise<Source> {
  const faults: SchemaError[] = []
  /** A file that makes no sense does not keep the faults of the others from being found. */
  const note = (error: unknown): undefined => {
    if (!(error instanceof SchemaError)) throw error
    faults.push(error)
  }
  const read = await inBatches(documents, async ({ url, fragment }) => ({
    url,
    fragment,
    outcome: await loader.prepare(url).catch((failure: unknown) => ({ failure })),
  }))
  const inputs = read.flatMap(({ url, fragment, outcome }) => {
    if ('failure' in outcome) {
      // An input that cannot be read at all is a mistake in the command, whichever models are chosen.
      const { failure } = outcome
      if (failure instanceof SchemaError && ['unresolved-ref', 'remote'].includes(failure.code)) throw failure
      return note(failure) ?? []
    }
    const { schema, options } = outcome
    return {
      file: new Retrieved(schema, options.baseUri ?? url),
      fragment: options.entrypoint?.slice(1) ?? fragment,
      options,
    }
  })
  if (!inputs[0]) {
    assertNone(faults)
    throw new GenerateError('option', 'Name a schema, a folder or an OpenAPI document.')
  }
  const settings = fullSettings(inputs[0].options)
  const catalog = new FolderCatalog(
    settings,
    inputs.map(({ file }) => file),
  )
  const linker = new Linker(settings, metaSchemaOf, catalog)
  const complete = <T>(work: Generator<void, T>): Promise<T> => fetchingAsync(catalog.sources, work)

  // Documents that declare a draft go first, so that those they refer to can take it from them.
  const gatherer = new Gatherer(linker)
  for (const isDeclared of [true, false]) {
    const opened: { top: Site; fragment: string }[] = []
    for (const { file, fragment } of inputs.filter(
      ({ file }) => declaresDialect(file.schema) === isDeclared,
    )) {
      const top = await complete(whenFetched(() => catalog.open(file))).catch(note)
      if (top) opened.push({ top, fragment })
    }
    for (const { top, fragment } of opened)
      await complete(gatherer.add(fragment ? locate(catalog, `#${fragment}`, top, undefined) : top))
    await complete(linker.link())
  }
  const contents = await complete(gatherer.finish())

  const placeOf = ({ uri }: SchemaDocument): DocumentPlace => {
    const location = loader.fileOf(uri)?.location ?? uri
    const isInside = home !== '' && location.startsWith(home)
    return documentPlace(addressOf(isInside ? location : uri, home), isInside)
  }
  return {
    ...contents,
    faults: [...faults, ...contents.faults],
    linker,
    settings: modelOptionsOf(settings),
    placeOf,
  }
}
