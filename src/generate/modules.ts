import type { SchemaDocument } from '../core/graph/site.js'
import type { EmbeddedSource } from '../tools/model/embedded.js'
import { Library } from '../tools/model/library.js'
import { once } from '../tools/model/once.js'
import type { Backend, GeneratedFile, PlannedModel, PlannedModule } from './backend.js'
import { Embedding } from './embed/embed.js'
import { header } from './header.js'
import { type Module, ModuleWriter } from './module-writer.js'
import { compareText } from './order.js'
import { settle } from './plan/claims.js'
import type { Declaration, Plan } from './plan/declaration.js'
import { fingerprint, pascalCase } from './plan/identifiers.js'
import { modulePaths, segmentsOf } from './plan/paths.js'
import type { DocumentPlace, Source } from './source.js'
import { filledTypes } from './types/filled.js'
import { listOf } from './types/listed.js'
import { TypeBuilder } from './types/type-builder.js'

/** Makes a back end, given each piece of a document that the models need, and a name for it. */
export type BackendFor = (documents: ReadonlyMap<EmbeddedSource, string>) => Backend

/**
 * Writes the text of every file.
 *
 * @param isOneFile Puts everything into one module, whose path is empty.
 * @param others Further files of the output, whose paths no module may take.
 */
export function writeModules(
  source: Source,
  plan: Plan,
  backendFor: BackendFor,
  isOneFile: boolean,
  others: readonly GeneratedFile[] = [],
): GeneratedFile[] {
  const { linker, settings } = source
  const models = plan.declarations.filter(({ isModel }) => isModel)
  // A variant is made from the whole schema when it is first used.
  const embedding = new Embedding(
    models.map(({ node }) => linker.nodeFor(node.site)),
    linker,
  )
  const types = new TypeBuilder(plan).defineAll()
  const filled = filledTypes(
    types,
    [...types.keys(), ...plan.aliases].map(({ name }) => name),
  )
  const declarations = grouped([...plan.declarations, ...types.keys()])
  const places = new Map(
    [...embedding.documents.keys()].map((document) => [document, source.placeOf(document)]),
  )
  const modules = isOneFile
    ? [{ path: '', label: [...places.values()][0]?.label ?? '', declarations }]
    : arrange(declarations, places, others)

  // Back ends see the schemas as the generated code will: embedded, and under URIs that hold no local path.
  const library = once(
    () => new Library({ ...settings, formats: linker.settings.formats }, embedding.contents.keys()),
  )
  const forms = new Set(plan.aliases.filter(({ serialisation }) => serialisation).map(({ target }) => target))
  const planned = modules.map(({ path, declarations }) => ({
    path,
    hasFormAlias: declarations.some((declaration) => forms.has(declaration)),
    models: declarations.flatMap((declaration): PlannedModel | [] => {
      const { name, node, isModel, direction, serialisation } = declaration
      const found = isModel && embedding.find(node.site)
      if (!found) return []
      // Linking all the schemas a second time is much of the work, and only standalone code needs it.
      const linked = once(() => library().resolve(found.source, found.pointer, direction).node)
      return {
        ...found,
        name,
        direction,
        serialisation,
        listed: listOf(node),
        filledName: filled.get(declaration)?.declaration.name,
        get node() {
          return linked()
        },
      }
    }),
  }))
  const emission = backendFor(sourceNames(embedding, planned, places))(planned)

  const labels = new Map(modules.map(({ path, label }) => [path, label]))
  const writer = new ModuleWriter(types, emission.hasCast ? filled : new Map(), modules, plan.aliases)
  const files = [
    ...modules.map((module, index) => writer.write(module, emission.modules[index])),
    ...(emission.support ?? []).map(({ path, module = '', text }) => ({
      path,
      text: `${header(path, labels.get(module))}\n${text}`,
    })),
  ]
  return isOneFile ? files : [...files, ...others, writer.index()].sort((a, b) => compareText(a.path, b.path))
}

/** Without repeats, and with a schema's variants and parts right after it. */
function grouped(declarations: readonly Declaration[]): Declaration[] {
  const bySite = new Map(declarations.map(({ node }) => [node.site, new Set<Declaration>()]))
  for (const declaration of declarations) bySite.get(declaration.node.site)?.add(declaration)
  return [...bySite.values()].flatMap((group) => [...group])
}

function arrange(
  declarations: readonly Declaration[],
  places: ReadonlyMap<SchemaDocument, DocumentPlace>,
  others: readonly GeneratedFile[],
): Module[] {
  const modules = new Map<SchemaDocument, Module>()
  const taken = others.map(({ path }) => path)
  for (const [document, path] of modulePaths(places, taken))
    modules.set(document, { path, label: places.get(document)?.label ?? '', declarations: [] })
  for (const declaration of declarations)
    modules.get(declaration.node.site.resource.document)?.declarations.push(declaration)
  return [...modules.values()]
    .filter((module) => module.declarations.length > 0)
    .sort((a, b) => compareText(a.path, b.path))
}

/** A piece is named after its model, and a frame after its document. They are in the order of their documents. */
function sourceNames(
  { contents }: Embedding,
  modules: readonly PlannedModule[],
  places: ReadonlyMap<SchemaDocument, DocumentPlace>,
): Map<EmbeddedSource, string> {
  const models = modules.flatMap(({ models }) => models).filter(({ pointer }) => pointer === '')
  const modelNames = new Map(models.reverse().map(({ source, name }) => [source, name]))
  const claimants = [...contents].flatMap(([source, { document, site }]) => {
    const place = places.get(document)
    if (!place) return []
    const model = modelNames.get(source)
    const name = `${site ? 'schemaOf' : 'frameOf'}${model ?? segmentsOf(place).map(pascalCase).join('')}`
    const wishes = [name, `${name}_${fingerprint(`${place.address}#${site?.pointer}`)}`]
    return { source, label: place.label, wishes, rank: model ? 0 : 1 }
  })
  const names = [...settle(claimants, new Set())].sort(([a], [b]) => compareText(a.label, b.label))
  return new Map(names.map(([{ source }, name]) => [source, name]))
}
