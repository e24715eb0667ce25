import { posix } from 'node:path'
import type { SchemaError } from '../../errors/schema-error.js'
import type { SchemaDocument, Site } from '../../graph/site.js'
import { isFileUrl } from '../../node/location.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import { metaSchemaOf } from '../../resolve/graph.js'
import { Linker } from '../../resolve/linker.js'
import { locate } from '../../resolve/locate.js'
import { Retrieved, settingsFrom } from '../../resolve/options.js'
import { whenFetched } from '../../resolve/sources.js'
import { inBatches } from '../batches.js'
import { GenerateError } from '../generate-error.js'
import { entriesOf, strayComponents } from '../plan/entries.js'
import { type DocumentPlace, documentPlace, type Entry, type Source } from '../source.js'
import { declaresDialect, FolderCatalog } from './folder-catalog.js'
import type { Inputs } from './inputs.js'

/**
 * Reads the inputs and all that they refer to, and links them into one graph.
 *
 * @param edited What to read in place of some documents, by URI.
 */
export async function loadSource(
  { documents, home }: Inputs,
  loader: SchemaLoader,
  edited?: ReadonlyMap<string, unknown>,
): Promise<Source> {
  const inputs = await inBatches(documents, async ({ url, fragment }) => {
    const { schema, options } = await loader.prepare(url)
    return { file: new Retrieved(schema, options.baseUri ?? url), fragment, options }
  })
  if (!inputs[0]) throw new GenerateError('option', 'Name a schema, a folder or an OpenAPI document.')
  const settings = settingsFrom(inputs[0].options)
  const catalog = new FolderCatalog(
    settings,
    inputs.map(({ file }) => file),
    edited,
  )
  const linker = new Linker(settings, metaSchemaOf, catalog)

  async function complete<T>(work: Generator<void, T>): Promise<T> {
    let step = work.next()
    for (; !step.done; step = work.next()) await catalog.fetch()
    return step.value
  }
  const fetching = <T>(work: () => T): Promise<T> => complete(whenFetched(work))

  // Documents that declare a draft go first, so that those they refer to can take it from them.
  const entries: Entry[] = []
  const faults: SchemaError[] = []
  for (const isDeclared of [true, false]) {
    const opened: { top: Site; fragment: string }[] = []
    for (const { file, fragment } of inputs) {
      if (declaresDialect(file.schema) === isDeclared)
        opened.push({ top: await fetching(() => catalog.open(file)), fragment })
    }
    for (const { top, fragment } of opened) {
      if (!fragment) faults.push(...strayComponents(top))
      const site = fragment ? locate(catalog, `#${fragment}`, top, undefined) : top
      for (const entry of await fetching(() => entriesOf(site, linker))) entries.push(entry)
    }
    await complete(linker.link())
  }

  const placeOf = ({ uri }: SchemaDocument): DocumentPlace => {
    const location = loader.fileOf(uri)?.location ?? uri
    const isInside = home !== '' && location.startsWith(home)
    if (isInside) return documentPlace(location.slice(home.length), true)
    return documentPlace(isFileUrl(uri) ? posix.relative(`/${home}`, `/${uri}`) : uri, false)
  }
  return { linker, entries, faults, placeOf }
}
