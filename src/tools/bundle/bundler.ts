import { DEFINITIONS } from '../../core/dialects/inert.js'
import { bundledMetaSchema } from '../../core/dialects/meta-schemas.js'
import { SUBSCHEMAS } from '../../core/dialects/subschemas.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { reachable } from '../../core/graph/reach.js'
import { Site } from '../../core/graph/site.js'
import { pointerStep } from '../../core/json/pointer.js'
import { setProperty } from '../../core/json/properties.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { isSound } from '../../core/resolve/soundness.js'
import { type RuleOf, rulesOf } from '../../core/shape/rules.js'
import { holdsSchemas, isCodeOnly, isCopied, keywordsAt } from '../../core/write/copied.js'
import type { Keywords } from '../../core/write/keywords.js'
import { nameInBundle, numbered } from '../../core/write/names.js'
import { definitionsKeyword, type OutputAddress, type Section } from '../../core/write/section.js'
import type { WriteContext } from '../../core/write/target.js'
import { Writer, type WriterOptions } from '../../core/write/writer.js'
import { changesInChecking } from './checked.js'
import { isExtension } from './extensions.js'
import { publicNames } from './public-names.js'
import type { Sections } from './sections.js'
import { UnusedSchemas } from './unused.js'

/**
 * Writes a bundle. The root keeps its shape, its names and its unused definitions. What it reaches elsewhere becomes
 * further definitions, and every reference a plain `$ref` to a JSON Pointer, which all tools can follow.
 */
export class Bundler extends Writer {
  private readonly unused: UnusedSchemas
  /** The schemas of the root that have been written. A second copy of one must not repeat its id or its definitions. */
  private readonly kept = new Set<Site>()
  private readonly standard = new Map<SchemaNode, boolean>()

  constructor(
    root: SchemaNode,
    private readonly linker: Linker,
    private readonly sections: Sections,
    options: WriterOptions,
  ) {
    super(root, sections.main, options)
    this.unused = new UnusedSchemas([...this.survey.sizes.keys()], linker)
  }

  document(): Record<string, unknown> {
    this.write()
    return this.sections.assemble()
  }

  protected nameFor(site: Site, attempt: number): string {
    return nameInBundle(site, attempt)
  }

  protected override sectionFor({ site }: SchemaNode): Section {
    return this.sections.sectionFor(site.dialect)
  }

  protected override subschema(node: SchemaNode, at: OutputAddress): unknown {
    this.place(node, at)
    return super.subschema(node, at)
  }

  protected override inlines(node: SchemaNode, target: SchemaNode): boolean {
    // Without its function, a refined model is only another name for its source.
    const isRefined = rulesOf(node).some((rule) => isCodeOnly(rule, node))
    return isSound(target) && (isRefined ? !this.survey.recurring.has(target) : super.inlines(node, target))
  }

  protected override ownKeywords(node: SchemaNode, target: WriteContext, isInlined: boolean): Keywords {
    const { site } = node
    const isInRoot = !isInlined && !site.original && !this.kept.has(site) && liesIn(site, this.root.site)
    if (isInRoot) this.kept.add(site)
    const keywords = super.ownKeywords(node, target, isInlined)
    for (const warning of changesInChecking(node, keywords, target.dialect)) target.warn(warning)
    if (isInRoot && site.resource === this.root.site.resource)
      Object.assign(keywords, publicNames(site, target.dialect))
    if (this.unused.broken.has(node)) keywords.$ref = this.leftAsWritten(this.unused.broken.get(node), site)

    for (const [keyword, value] of Object.entries(keywordsAt(site))) {
      if (!isCopied(keyword, site, target)) continue
      const isDefinitions = DEFINITIONS.includes(keyword)
      // Outside the root, these are left out. What is used of them is written when a reference reaches it.
      if (isDefinitions || isExtension(keyword, site.dialect)) {
        if (!isInRoot) continue
        if (isDefinitions && isObject(value)) this.addDefinitions(keywords, keyword, value, site, target)
        else if (keyword in keywords || holdsSchemas(keyword, value))
          setProperty(keywords, keyword, this.withNodes(value))
      } else if (SUBSCHEMAS.has(keyword) && this.linker.catalog.documents.includes(site.resource.document)) {
        keywords[keyword] = this.withNodes(value)
      }
    }
    return keywords
  }

  private addDefinitions(
    keywords: Keywords,
    keyword: string,
    schemas: JsonObject,
    site: Site,
    target: WriteContext,
  ): void {
    const destination = target.rewrites ? definitionsKeyword(target.dialect) : keyword
    const definitions: Keywords = Object(keywords[destination])
    for (const [name, schema] of Object.entries(schemas)) {
      const known =
        typeof schema === 'boolean'
          ? new Site(schema, site.resource, site, pointerStep(keyword) + pointerStep(name))
          : this.linker.catalog.indexer.siteOf(schema)
      if (known && this.isInlinedAway(this.unused.nodeAt(known))) continue
      // A schema may have had the name under both `definitions` and `$defs`.
      let attempt = 1
      while (Object.hasOwn(definitions, numbered(name, attempt))) attempt++
      setProperty(
        definitions,
        numbered(name, attempt),
        known ? this.unusedSchemaAt(known) : this.withNodes(schema),
      )
    }
    if (Object.keys(definitions).length > 0 || !target.rewrites) keywords[destination] = definitions
  }

  private isInlinedAway(node: SchemaNode): boolean {
    return (
      this.options.inlineUpTo !== undefined && this.unused.isUsed(node) && !this.survey.recurring.has(node)
    )
  }

  /** A value that no rule has read, with a node for each schema in it. */
  private withNodes(value: unknown): unknown {
    const site = this.linker.catalog.indexer.siteOf(value)
    if (site) return this.unusedSchemaAt(site)
    if (Array.isArray(value)) return value.map((item) => this.withNodes(item))
    if (!isObject(value)) return value
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, this.withNodes(member)]))
  }

  private unusedSchemaAt(site: Site): unknown {
    const node = this.unused.writable(site)
    if (node) {
      this.survey.add(node)
      this.countInlined(node)
      return node
    }
    const message = 'This schema is malformed. The root does not depend on it, so it is left as written.'
    this.warnings.push({ place: site.at(''), message })
    return site.schema
  }

  protected override mappingTarget(entry: string, holder: SchemaNode): SchemaNode | undefined {
    const node = super.mappingTarget(entry, holder) ?? this.unused.mapped(entry, holder.site)
    if (node) this.survey.add(node)
    else {
      const message = `The mapping's "${entry}" leads to no schema, so it is left out.`
      this.warnings.push({ place: holder.site.at('/discriminator'), message })
    }
    return node && isSound(node) ? node : undefined
  }

  protected override referenceFor(rule: RuleOf<'ref'>, node: SchemaNode, from: Section): string {
    // A malformed schema does no harm in a file that nothing uses, but would spoil the whole bundle.
    if (!isSound(rule.target)) return String(this.leftAsWritten(rule.reference, node.site))
    return this.isStandard(rule.target) ? rule.target.site.uri : super.referenceFor(rule, node, from)
  }

  protected override referenceTo(node: SchemaNode, from: Section): string {
    const reference = super.referenceTo(node, from)
    this.sections.mainNeedsId ||= from !== this.main && reference.startsWith(`${this.main.uri}#`)
    return reference
  }

  private leftAsWritten(reference: unknown, site: Site): unknown {
    const message =
      'This reference leads to no usable schema. The root does not depend on it, so it is left as written.'
    this.warnings.push({ place: site.at('/$ref'), message })
    return reference
  }

  /** Every validator has the meta-schemas of the drafts that it reads. One that the root extends has to be copied. */
  private isStandard(target: SchemaNode): boolean {
    const isMetaSchema = ({ site: { resource } }: SchemaNode): boolean =>
      resource.document !== this.root.site.resource.document &&
      resource.uri.includes('//json-schema.org/') &&
      !!bundledMetaSchema(resource.uri)
    if (this.options.rewrites || !isMetaSchema(target)) return false
    const isStandard = this.standard.get(target) ?? [...reachable([target])].every(isMetaSchema)
    this.standard.set(target, isStandard)
    return isStandard
  }
}

function liesIn(site: Site, outer: Site): boolean {
  let around: Site | undefined = site
  while (around && around !== outer) around = around.parent
  return around === outer
}
