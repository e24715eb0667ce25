import type { SchemaPlace } from '../../errors/schema-error.js'
import type { SchemaNode } from '../../graph/node.js'
import type { SchemaDocument, Site } from '../../graph/site.js'
import { valueAt } from '../../json/pointer.js'
import { DocumentCatalog } from '../catalog.js'
import { Linker } from '../linker.js'
import type { Referrer, Settings } from '../options.js'

/** Another reading of the documents that a linker has, made on sites of its own, so that it can be thrown away. */
export class Rehearsal {
  private readonly catalog: CopiedCatalog
  private readonly linker: Linker

  /** @param changes How the reading differs from the linker's. */
  constructor({ settings, catalog, metaSchemas }: Linker, changes: Partial<Settings>) {
    const quiet = { ...settings, ...changes, onRepair: () => {} }
    this.catalog = new CopiedCatalog(quiet, catalog)
    this.linker = new Linker(quiet, metaSchemas, this.catalog)
  }

  /** The node that this reading has for one of the linker's own sites. It has its rules once `link` has run. */
  nodeFor(original: Site): SchemaNode | undefined {
    const site = this.catalog.copyOf(original)
    return site && this.linker.nodeFor(site)
  }

  link(): Generator<void> {
    return this.linker.link()
  }

  /** The linker's own site for a site of this reading. */
  originalOf(site: Site): Site | undefined {
    return this.catalog.originalOf(site)
  }
}

/** Finds documents where another catalog does, and indexes each anew. The two share its value, which no reading changes. */
class CopiedCatalog extends DocumentCatalog {
  private readonly copies = new Map<SchemaDocument, SchemaDocument>()
  private readonly originals = new Map<SchemaDocument, SchemaDocument>()

  constructor(
    settings: Settings,
    private readonly original: DocumentCatalog,
  ) {
    super(settings, original.sources)
  }

  copyOf({ resource: { document }, pointer }: Site): Site | undefined {
    let copy = this.copies.get(document)
    if (!copy) {
      const top = document.resources[0]
      copy = this.addCopy(document.value, document.uri, top?.dialect, top?.root).resource.document
      this.copies.set(document, copy)
      this.originals.set(copy, document)
    }
    return siteAt(pointer, copy, this)
  }

  originalOf({ resource: { document }, pointer }: Site): Site | undefined {
    const original = this.originals.get(document)
    return original && siteAt(pointer, original, this.original)
  }

  override find(
    uri: string,
    referrer: Referrer | undefined,
    place: SchemaPlace,
    from?: Site,
  ): Site | undefined {
    const root = this.original.find(uri, referrer, place, from && this.originalOf(from.resource.root))
    return root && this.copyOf(root)
  }
}

/** A schema that stands under no keyword is indexed only now, as it would be by a reference. */
function siteAt(
  pointer: string,
  { value, resources }: SchemaDocument,
  { indexer }: DocumentCatalog,
): Site | undefined {
  const top = resources[0]?.root
  return top && pointer
    ? (indexer.siteOf(valueAt(value, pointer)) ?? indexer.index(valueAt(value, pointer), top, pointer))
    : top
}
