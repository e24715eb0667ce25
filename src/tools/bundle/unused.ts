import { SUBSCHEMAS } from '../../core/dialects/subschemas.js'
import { SchemaError } from '../../core/errors/schema-error.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { Site } from '../../core/graph/site.js'
import { isReference } from '../../core/json/holds-reference.js'
import { parsePointer } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { locate } from '../../core/resolve/locate.js'
import { passesAlone } from '../../core/resolve/meta-verdict.js'
import { isSound } from '../../core/resolve/soundness.js'
import { whenFetched } from '../../core/resolve/sources.js'
import { isReferenceInMapping } from '../../core/write/discriminator.js'
import { keyOf } from '../../core/write/literal.js'

/**
 * The subschemas that a bundle keeps though no rule leads to them: unused definitions, schemas under an author's own
 * keys, the subtypes in a discriminator's mapping. They are linked on demand, and unlike the others may have faults.
 */
export class UnusedSchemas {
  private readonly used: ReadonlySet<unknown>
  private readonly usedAt = new Map<Site, SchemaNode>()
  /** The nodes that were read without a `$ref` that leads nowhere, with that reference. */
  readonly broken = new Map<SchemaNode, unknown>()

  /** @param used All that the root reaches. */
  constructor(
    used: readonly SchemaNode[],
    private readonly linker: Linker,
  ) {
    this.used = new Set(used.map(keyOf))
    for (const node of used) this.usedAt.set(node.site, node)
  }

  isUsed(node: SchemaNode): boolean {
    return this.used.has(keyOf(node))
  }

  /** The node of a site. The root may reach it in another form, as for one direction or one dynamic scope. */
  nodeAt(site: Site): SchemaNode {
    const { linker } = this
    const node = linker.nodeFor(site)
    linker.complete(linker.link())
    return this.isUsed(node) ? node : (this.usedAt.get(site) ?? node)
  }

  /**
   * The node to write for a site, or nothing if the schema is malformed.
   *
   * @throws {SchemaError} If the reader of a bundle would refuse all of it for that.
   */
  writable(site: Site): SchemaNode | undefined {
    const node = this.nodeAt(site)
    if (!node.fault) return node
    // The lenient reading checks only the schemas that are used, and a meta-schema will see the others too.
    const isUnderKeyword = SUBSCHEMAS.has(parsePointer(site.step)[0] ?? '')
    if (
      this.linker.settings.lenient &&
      isUnderKeyword &&
      !passesAlone(site.reading, site.dialect.draft, this.linker)
    )
      throw node.fault
    if (!isObject(site.schema) || !isReference(site.schema)) return undefined

    // The fault may be only that its reference leads nowhere. The rest is then written, and `broken` keeps the reference.
    const { $ref, ...siblings } = site.schema
    const rest = new Site(siblings, site.resource, site.parent, site.step)
    rest.dialect = site.dialect
    const withoutReference = this.nodeAt(rest)
    this.broken.set(withoutReference, $ref)
    return withoutReference.fault ? undefined : withoutReference
  }

  /** The usable schema that an entry of a discriminator's mapping names. */
  mapped(entry: string, holder: Site): SchemaNode | undefined {
    const { linker } = this
    // The holder may be part of a model that has documents of its own.
    if (!linker.catalog.documents.includes(holder.resource.document)) return undefined
    const site = linker.complete(locateMapped(entry, holder, linker))
    const node = site && this.nodeAt(site)
    return node && isSound(node) ? node : undefined
  }
}

/** Where an entry of a mapping leads, if anywhere. It is a component's name, or else a URI reference. */
export function* locateMapped(
  entry: string,
  holder: Site,
  { catalog }: Linker,
): Generator<void, Site | undefined> {
  const reference = isReferenceInMapping(entry) ? entry : `#/components/schemas/${entry}`
  try {
    return yield* whenFetched(() => locate(catalog, reference, holder, '/discriminator'))
  } catch (error) {
    if (error instanceof SchemaError) return undefined
    throw error
  }
}
