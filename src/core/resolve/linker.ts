import { SchemaError } from '../errors/schema-error.js'
import { MODEL_URI } from '../graph/nested-model.js'
import { SchemaNode } from '../graph/node.js'
import type { Repair } from '../graph/repair.js'
import type { Site } from '../graph/site.js'
import { printable } from '../json/printable.js'
import { isObject } from '../json/types.js'
import { FalseRule } from '../keywords/false.js'
import { RefRule } from '../keywords/ref.js'
import type { Matcher } from '../patterns/matcher.js'
import { DocumentCatalog } from './catalog.js'
import { FormatChoice } from './format-choice.js'
import { repair } from './lenient/repairs.js'
import { isChecked, type MetaSchemas } from './meta-check.js'
import { NodeReader } from './node-reader.js'
import type { Settings } from './options.js'
import { DynamicScope } from './scope.js'
import { tooManySubschemas } from './snapshot.js'
import { assertSound } from './soundness.js'
import { fetchingAsync, Pending } from './sources.js'

interface Task {
  readonly node: SchemaNode
  readonly scope: DynamicScope
}

/**
 * Builds the graph. A node is handed out empty and read later from a queue, so cycles and long chains need no
 * recursion. A fault is kept on its node, and thrown only for a schema that reaches it.
 */
export class Linker {
  readonly formats: FormatChoice
  readonly patterns = new Map<string, Matcher>()
  /** The repairs that the lenient reading has made so far. */
  readonly repairs: Repair[] = []
  private readonly outermost = new DynamicScope()
  private queue: Task[] = []
  private customChecks: { node: SchemaNode; metaSchema: SchemaNode }[] = []
  private newNodes = 0

  /** @param metaSchemas Absent for schemas that are known to pass: the meta-schemas, and generated models. */
  constructor(
    readonly settings: Settings,
    readonly metaSchemas?: MetaSchemas,
    readonly catalog: DocumentCatalog = new DocumentCatalog(settings),
  ) {
    this.formats = new FormatChoice(settings.formats, settings.standardFormats)
  }

  /** The node of a site. It has its rules once `link` has run. */
  nodeFor(site: Site, from: DynamicScope = this.outermost): SchemaNode {
    const scope = from.enter(site.resource)
    let node = scope.nodes.get(site)
    if (!node) {
      const { maxSubschemas } = this.settings.limits
      if (++this.newNodes > maxSubschemas) throw tooManySubschemas(maxSubschemas)
      node = new SchemaNode(site)
      scope.nodes.set(site, node)
      this.queue.push({ node, scope })
    }
    return node
  }

  /** Reads every node that has been handed out. It yields when `catalog.sources` has documents to fetch. */
  *link(): Generator<void> {
    let unresolved: Task[] = []
    for (;;) {
      const documents = this.catalog.documents.length
      const waiting: Task[] = []
      // Reading a node queues its subschemas, and the loop takes those too.
      for (const task of this.queue) {
        if (!this.attempt(task)) waiting.push(task)
        else if (task.node.fault?.code === 'unresolved-ref' || task.node.fault?.code === 'remote')
          unresolved.push(task)
      }
      this.queue = waiting
      if (waiting.length > 0) yield
      // A document that arrived since may embed the resource that a reference was missing.
      if (this.catalog.documents.length > documents)
        [this.queue, unresolved] = [[...waiting, ...unresolved], []]
      if (this.queue.length === 0) break
    }
    this.newNodes = 0
    for (const each of this.catalog.indexer.untold.splice(0)) this.tell(each)
    this.applyCustomMetaSchemas()
  }

  /**
   * A user's meta-schema may ask more of a root than of a subschema, so it is shown only roots. A subschema that is
   * used without its root answers for the faults that lie within it.
   */
  private applyCustomMetaSchemas(): void {
    const faultsOfRoots = new Map<Site, readonly SchemaError[]>()
    for (const { node, metaSchema } of this.customChecks.splice(0)) {
      node.fault ??= faultOf(() => {
        assertSound(metaSchema)
        const root = rootInDialect(node.site)
        const faults = faultsOfRoots.get(root) ?? this.settings.metaFaults?.(root, metaSchema, this) ?? []
        faultsOfRoots.set(root, faults)
        const fault = faults.find(({ pointer }) => `${pointer}/`.startsWith(`${node.site.pointer}/`))
        if (fault) throw fault
      })
    }
  }

  /** Runs `link`, or work that includes it, with a resolver that answers at once. */
  complete<T>(work: Generator<void, T>): T {
    let step = work.next()
    for (; !step.done; step = work.next()) this.catalog.sources.fetch()
    return step.value
  }

  /** Records a repair, and tells the caller of it. */
  tell(repair: Repair): void {
    const { onRepair, onWarning } = this.settings
    const { place, message } = repair
    this.repairs.push(repair)
    if (onRepair) onRepair(repair)
    else onWarning?.(printable(`${place.document}#${place.pointer}: ${message}`))
  }

  /** Reads a node, unless it needs a document that has yet to be fetched. */
  private attempt(task: Task): boolean {
    try {
      task.node.fault = faultOf(() => this.read(task))
      return true
    } catch (error) {
      if (error instanceof Pending) return false
      throw error
    }
  }

  private read({ node, scope }: Task): void {
    const { site } = node
    const { schema, dialect, resource } = site
    if (site.fault) throw site.fault
    if (schema === false) node.rules = [new FalseRule()]
    if (site.model) node.rules = [new RefRule('$ref', MODEL_URI, site.model)]
    if (typeof schema === 'boolean' || site.model || (resource.document.isOpenApi && !site.parent)) return
    const { lenient, onlyRepair } = this.settings
    if ((lenient || onlyRepair) && !site.repairs && isObject(schema)) repair(schema, site, this)
    if (this.metaSchemas) {
      const isNew = !isChecked(site)
      // The lenient reading checks one schema object at a time, as its subschemas are yet to be repaired.
      if (isNew || lenient) this.assertPasses(site, this.metaSchemas(site.dialect.draft))
      if (isNew) site.metaCheck = 'passed'
      const metaSchema = isNew && dialect.isCustom && this.catalog.find(dialect.uri, undefined, site)
      if (metaSchema) this.customChecks.push({ node, metaSchema: this.nodeFor(metaSchema) })
    }
    if (isObject(site.reading)) node.rules = new NodeReader(site.reading, node, scope, this).rules()
  }

  private assertPasses(site: Site, metaSchema: SchemaNode): void {
    const fault = this.settings.metaFaults?.(site, metaSchema, this)[0]
    if (fault) throw fault
  }
}

/** Like `Linker.complete`, with a resolver that may return promises. It is no method, so that bundles can drop it. */
export async function completeAsync<T>({ catalog }: Linker, work: Generator<void, T>): Promise<T> {
  const result = await fetchingAsync(catalog.sources, work)
  // Nothing can wait for its promises from here on.
  catalog.sources.resolver = undefined
  return result
}

/** The outermost schema around a site that is in its dialect. The top of an OpenAPI document is no schema. */
function rootInDialect(site: Site): Site {
  const { isOpenApi } = site.resource.document
  let root = site
  while (root.parent?.dialect === site.dialect && !(isOpenApi && !root.parent.parent)) root = root.parent
  return root
}

function faultOf(action: () => void): SchemaError | undefined {
  try {
    action()
    return undefined
  } catch (error) {
    if (error instanceof SchemaError) return error
    throw error
  }
}
