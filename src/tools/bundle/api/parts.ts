import type { Site } from '../../../core/graph/site.js'
import { childAt, decodeFragment, parsePointer, pointerStep } from '../../../core/json/pointer.js'
import { isObject } from '../../../core/json/types.js'
import type { DocumentCatalog } from '../../../core/resolve/catalog.js'
import { resolveUri, splitFragment } from '../../../core/resolve/uri.js'
import { addressOf } from '../../openapi/reader.js'

/** A value in one of the files of an API. */
export interface FilePart {
  readonly value: unknown
  /** The nearest schema around it, or else the top of its file. That gives its base URI and its dialect. */
  readonly site: Site
  /** The JSON Pointer from `site`. */
  readonly step: string
}

/** Moves through the files of an API. */
export class Parts {
  readonly root: FilePart

  constructor(
    top: Site,
    private readonly catalog: DocumentCatalog,
  ) {
    this.root = { value: top.schema, site: top, step: '' }
  }

  member({ value: holder, site, step }: FilePart, key: string): FilePart {
    const value = childAt(holder, key)
    const own = this.catalog.indexer.siteOf(value)
    return own ? { value, site: own, step: '' } : { value, site, step: step + pointerStep(key) }
  }

  /** A part that is a schema, and so may have an id and a dialect of its own. */
  asSchema(part: FilePart): FilePart {
    const { value, site, step } = part
    if (step === '' || !isObject(value)) return part
    const { catalog } = this
    return {
      value,
      site: catalog.indexer.index(value, site, step, true, catalog.dialectOfPart(value)),
      step: '',
    }
  }

  isInRoot({ site }: FilePart): boolean {
    return site.resource.document === this.root.site.resource.document
  }

  /** The JSON Pointer of a reference that gives one into the root document. It may lead through another reference. */
  pointerIntoRoot(reference: string, { site }: FilePart): string | undefined {
    const [address, fragment] = splitFragment(reference)
    const { resource, document } = this.root.site
    const isRoot = [resource.uri, document].includes(resolveUri(site.resource.uri, address))
    return isRoot && fragment.startsWith('/') ? decodeFragment(fragment) : undefined
  }

  /** @throws {SchemaError | Pending} If the reference leads nowhere, or to a file that has yet to be read. */
  target(reference: string, { site, step }: FilePart): FilePart {
    const { top, pointer } = addressOf(reference, { top: site, pointer: step }, this.catalog)
    const start = { value: top.schema, site: top, step: '' }
    return parsePointer(pointer).reduce((part: FilePart, key) => this.member(part, key), start)
  }
}
