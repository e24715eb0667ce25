import { DEFINITIONS } from '../../core/dialects/inert.js'
import { bundledMetaSchema } from '../../core/dialects/meta-schemas.js'
import { SUBSCHEMAS } from '../../core/dialects/subschemas.js'
import { type Advice, phraseOf } from '../../core/errors/advice.js'
import { SchemaError, type SchemaPlace } from '../../core/errors/schema-error.js'
import type { Dialect } from '../../core/graph/dialect.js'
import type { Site } from '../../core/graph/site.js'
import { copyJson } from '../../core/json/copy.js'
import { holdsReference } from '../../core/json/holds-reference.js'
import { pointerStep } from '../../core/json/pointer.js'
import { setProperty } from '../../core/json/properties.js'
import { isObject } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { locate } from '../../core/resolve/locate.js'
import { Scope } from '../../core/resolve/scope.js'
import { assertSound } from '../../core/resolve/soundness.js'
import { isExtension } from './extensions.js'
import { type Address, Layout } from './layout.js'
import { type Reading, readingsOf } from './readings.js'
import { namesFor } from './section.js'

/** Something that a bundle could not carry over. */
export interface Caveat {
  readonly place: SchemaPlace
  readonly message: string
  readonly advice?: readonly Advice[]
}

/** A self-contained schema. */
export interface Bundle {
  readonly schema: Record<string, unknown> | boolean
  readonly caveats: readonly Caveat[]
}

/**
 * One document with the verdicts of a linked schema. The root keeps its shape, what it reaches elsewhere becomes
 * its definitions, and every reference becomes a plain `$ref` to a JSON Pointer, which all tools can follow.
 */
export function bundleOf(root: Site, linker: Linker): Bundle {
  if (typeof root.schema === 'boolean') return { schema: root.schema, caveats: [] }
  const bundler = new Bundler(root, linker)
  return { schema: copyJson(bundler.run()), caveats: bundler.caveats }
}

/** Where a copy is going, and how it got there. */
interface Cursor extends Address {
  /** A schema is copied once for each scope that reaches it, which gives its dynamic references fixed targets. */
  readonly scope: Scope
  /** Whether this is the root as it was written. It keeps its unused definitions, and the names it gave out. */
  readonly isRoot: boolean
}

/** A `$ref` that is yet to be given its value. */
interface Link {
  readonly holder: Record<string, unknown>
  readonly target: Site
  readonly from: Cursor
}

const REFERENCES = ['$ref', '$dynamicRef', '$recursiveRef']
const IDENTIFIERS = ['$schema', '$vocabulary', '$id', 'id', '$anchor', '$dynamicAnchor', '$recursiveAnchor']

class Bundler {
  readonly caveats: Caveat[] = []
  private readonly layout: Layout
  private readonly addresses = new Map<Scope, Map<unknown, Address>>()
  private readonly read: (site: Site) => Reading
  private readonly links: Link[] = []

  constructor(
    private readonly root: Site,
    private readonly linker: Linker,
  ) {
    this.read = readingsOf(linker)
    this.layout = new Layout(root, this.read(root).dialect, linker.catalog.documents)
  }

  run(): Record<string, unknown> {
    const { main } = this.layout
    const scope = new Scope()
    this.assertUsable(this.root, scope)
    main.top = this.copySchema(this.root, { section: main, pointer: '', scope, isRoot: true })
    // Copying a target adds its own links, and the loop takes those too.
    for (const link of this.links) link.holder.$ref = this.referenceFor(link)
    return this.layout.assemble()
  }

  private copySchema(site: Site, outer: Cursor): Record<string, unknown> {
    const at = { ...outer, scope: outer.scope.enter(site.resource) }
    const known = this.addressesIn(at.scope)
    if (!known.has(keyOf(site))) known.set(keyOf(site), at)
    const { schema, dialect } = this.read(site)
    if ('format' in schema && dialect.assertsFormats !== at.section.dialect.assertsFormats) {
      const advice: Advice = { option: 'formats', value: true }
      const message = `This format is checked here, but in the bundle only with ${phraseOf(advice)}.`
      this.caveats.push({ place: site.at('/format'), message, advice: [advice] })
    }

    const copy: Record<string, unknown> = {}
    const further: object[] = []
    for (const [keyword, value] of Object.entries(schema)) {
      if (REFERENCES.includes(keyword) && dialect.keywords.has(keyword) && typeof value === 'string') {
        // The lenient reading applies what stands beside `$ref`, which an old draft would hide.
        const holder =
          '$ref' in copy || (at.section.dialect.refHidesSiblings && !dialect.refHidesSiblings) ? {} : copy
        if (holder !== copy) further.push(holder)
        this.refer(holder, site, keyword, value, at)
      } else if (IDENTIFIERS.includes(keyword)) {
        if (at.isRoot && this.isPublicName(site, dialect, keyword, value)) copy[keyword] = value
      } else if (at.isRoot || !holdsSpareSchemas(keyword, value, dialect)) {
        setProperty(copy, keyword, this.copyKeyword(keyword, value, dialect, into(at, keyword)))
      }
    }
    if (further.length > 0) copy.allOf = [copy.allOf ?? [], further].flat()
    return copy
  }

  /** The root's id and anchors, which other documents may refer to. */
  private isPublicName(site: Site, { idKeyword }: Dialect, keyword: string, value: unknown): boolean {
    if (site.resource !== this.root.resource) return false
    if (keyword === '$anchor') return true
    return keyword === idKeyword && (site === site.resource.root || /^#[^/]/.test(String(value)))
  }

  private copyKeyword(keyword: string, value: unknown, dialect: Dialect, at: Cursor): unknown {
    const layout = SUBSCHEMAS.get(keyword)
    // The values of `const` and the like are data, even if a reference has read one as a schema.
    if (!layout && !isExtension(keyword, dialect)) return value
    return layout === 'named' ? this.copyMembers(value, at) : this.copyValue(value, at)
  }

  private copyValue(value: unknown, at: Cursor): unknown {
    const site = this.linker.catalog.indexer.siteOf(value)
    if (!site) return this.copyMembers(value, at)
    if (this.layout.sectionFor(this.read(site).dialect) === at.section) return this.copySchema(site, at)
    const holder = { $ref: '' }
    this.links.push({ holder, target: site, from: at })
    return holder
  }

  private copyMembers(value: unknown, at: Cursor): unknown {
    if (Array.isArray(value)) return value.map((item, index) => this.copyValue(item, into(at, index)))
    if (!isObject(value)) return value
    return Object.fromEntries(
      Object.entries(value).map(([key, member]) => [key, this.copyValue(member, into(at, key))]),
    )
  }

  private refer(holder: Link['holder'], site: Site, keyword: string, reference: string, from: Cursor): void {
    holder.$ref = reference
    try {
      const found = locate(this.linker.catalog, reference, site, `/${keyword}`)
      const target = keyword === '$ref' ? found : from.scope.dynamicTarget(reference, found)
      this.assertUsable(target, from.scope)
      this.links.push({ holder, target, from })
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error
      // Had it been in use, the schema would not have loaded.
      const message =
        'This reference leads to no usable schema. The root does not depend on it, so it is left as written.'
      this.caveats.push({ place: site.at(`/${keyword}`), message })
    }
  }

  /** A malformed schema does no harm in a file that nothing uses, but would spoil the whole bundle. */
  private assertUsable(site: Site, scope: Scope): void {
    const { linker } = this
    const node = linker.nodeFor(site, scope)
    linker.complete(linker.link())
    assertSound(node)
  }

  private referenceFor({ target, from }: Link): string {
    // Every validator has the standard's meta-schemas. Only one that the schema extends has to be copied.
    if (this.isStandard(target) && from.scope.anchors.size === 0) return target.uri
    return this.layout.reference(from.section, this.addressOf(target, from))
  }

  private isStandard({ resource: { document, uri } }: Site): boolean {
    return (
      document !== this.root.resource.document &&
      uri.includes('//json-schema.org/') &&
      !!bundledMetaSchema(uri)
    )
  }

  /** Where a schema is in the bundle. If it is not there yet, it becomes a definition. */
  private addressOf(site: Site, from: Cursor): Address {
    const { scope } = from
    const known = this.addressesIn(scope.enter(site.resource))
    let address = known.get(keyOf(site))
    if (!address) {
      const section = this.layout.sectionFor(this.read(site).dialect)
      const pointer = section.define(namesFor(site), (pointer) =>
        // Draft 4 has no boolean schemas, though it may refer to one.
        site.schema === false
          ? { not: {} }
          : this.copySchema(site, { section, pointer, scope, isRoot: false }),
      )
      address = { section, pointer }
      known.set(keyOf(site), address)
    }
    return address
  }

  private addressesIn(scope: Scope): Map<unknown, Address> {
    const known = this.addresses.get(scope) ?? new Map<unknown, Address>()
    this.addresses.set(scope, known)
    return known
  }
}

/** Outside the root these are left out. What is used of them is copied when a reference reaches it. */
function holdsSpareSchemas(keyword: string, value: unknown, dialect: Dialect): boolean {
  return DEFINITIONS.includes(keyword) || (isExtension(keyword, dialect) && holdsReference(value))
}

function into(at: Cursor, key: string | number): Cursor {
  return { ...at, pointer: at.pointer + pointerStep(key) }
}

/** A boolean schema has a new `Site` each time that it is found, so those go by their places. */
function keyOf(site: Site): Site | string {
  return isObject(site.schema) ? site : `${site.document}#${site.pointer}`
}
