import type { SchemaNode } from '../graph/node.js'
import type { SchemaDocument } from '../graph/site.js'
import { type EmbeddedSource, Library } from '../model/library.js'
import type { Direction } from '../model/variants.js'
import type { Backend, GeneratedFile, PlannedModel } from './backend.js'
import { embed } from './embed.js'
import { header } from './header.js'
import { indexOf, type Module, ModuleWriter } from './module-writer.js'
import { compareText } from './order.js'
import { settle } from './plan/claims.js'
import type { Declaration, Plan } from './plan/declaration.js'
import { fingerprint, pascalCase } from './plan/identifiers.js'
import { modulePaths, segmentsOf } from './plan/paths.js'
import type { DocumentPlace, Source } from './source.js'
import { TypeBuilder } from './types/type-builder.js'

/** Makes a back end, given each document that the models need, and a name for it. */
export type BackendFor = (documents: ReadonlyMap<EmbeddedSource, string>) => Backend

/**
 * Writes the text of every file.
 *
 * @param isOneFile Puts everything into one module, whose path is empty.
 */
export function writeModules(
  source: Source,
  plan: Plan,
  backendFor: BackendFor,
  isOneFile: boolean,
): GeneratedFile[] {
  const { linker } = source
  const models = plan.declarations.filter(({ isModel }) => isModel)
  // A variant is made from the whole schema when it is first used.
  const embedded = embed(
    models.map(({ node }) => linker.nodeFor(node.site)),
    linker.catalog,
  )
  const types = new TypeBuilder(plan).defineAll()
  const declarations = grouped([...plan.declarations, ...types.keys()])
  const places = new Map([...embedded.keys()].map((document) => [document, source.placeOf(document)]))
  const modules = isOneFile
    ? [{ path: '', label: [...places.values()][0]?.label ?? '', declarations }]
    : arrange(declarations, places)

  // Back ends see the schemas as the generated code will: embedded, and under URIs that hold no local path.
  const { formats, limits } = linker.settings
  const library = new Library({ formats: formats === false ? false : formats || true, limits })
  const planned = modules.map(({ path, declarations }) => ({
    path,
    models: declarations.flatMap((declaration) => {
      const document = declaration.isModel && embedded.get(declaration.node.site.resource.document)
      return document ? new LazyModel(declaration, document, library) : []
    }),
  }))
  const emission = backendFor(documentNames(embedded, places))(planned)

  const labels = new Map(modules.map(({ path, label }) => [path, label]))
  const writer = new ModuleWriter(types, modules)
  const files = [
    ...modules.map((module, index) => writer.write(module, emission.modules[index])),
    ...(emission.support ?? []).map(({ path, module = '', text }) => ({
      path,
      text: `${header(path, labels.get(module))}\n${text}`,
    })),
  ]
  return isOneFile ? files : [...files, indexOf(modules)].sort((a, b) => compareText(a.path, b.path))
}

/** Linking all the schemas a second time is much of the work, and only standalone code needs it. */
class LazyModel implements PlannedModel {
  readonly name: string
  readonly pointer: string
  readonly direction: Direction | undefined
  private linked: SchemaNode | undefined

  constructor(
    { name, node, direction }: Declaration,
    readonly document: EmbeddedSource,
    private readonly library: Library,
  ) {
    this.name = name
    this.pointer = node.site.pointer
    this.direction = direction
  }

  get node(): SchemaNode {
    this.linked ??= this.library.resolve(this.document, this.pointer, this.direction).node
    return this.linked
  }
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
): Module[] {
  const modules = new Map<SchemaDocument, Module>()
  for (const [document, path] of modulePaths(places))
    modules.set(document, { path, label: places.get(document)?.label ?? '', declarations: [] })
  for (const declaration of declarations)
    modules.get(declaration.node.site.resource.document)?.declarations.push(declaration)
  return [...modules.values()]
    .filter((module) => module.declarations.length > 0)
    .sort((a, b) => compareText(a.path, b.path))
}

function documentNames(
  embedded: ReadonlyMap<SchemaDocument, EmbeddedSource>,
  places: ReadonlyMap<SchemaDocument, DocumentPlace>,
): Map<EmbeddedSource, string> {
  const claimants = [...places].map(([document, place]) => {
    const name = segmentsOf(place).map(pascalCase).join('')
    return {
      source: embedded.get(document),
      label: place.label,
      wishes: [name, `${name}_${fingerprint(place.address)}`],
      rank: 0,
    }
  })
  const names = [...settle(claimants, new Set())].sort(([a], [b]) => compareText(a.label, b.label))
  return new Map(names.flatMap(([{ source }, name]) => (source ? [[source, name]] : [])))
}
