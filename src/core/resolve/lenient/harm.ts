// The lenient reading must do no harm. So its repairs are first tried out, beside the default reading.
import { LimitError } from '../../errors/limit-error.js'
import { appliedBy } from '../../graph/applied.js'
import type { SchemaNode } from '../../graph/node.js'
import { reachable, successors } from '../../graph/reach.js'
import type { HarmfulRepairs } from '../../graph/repair.js'
import type { SchemaDocument, Site } from '../../graph/site.js'
import { accepts } from '../../graph/verdict.js'
import { Walk } from '../../graph/walk.js'
import { isObject } from '../../json/types.js'
import { shapeOf } from '../../shape/shape.js'
import type { Linker } from '../linker.js'
import { isSound } from '../soundness.js'
import { Pending } from '../sources.js'
import { variantsByDirection } from '../variants.js'
import { examplesOf } from './examples.js'
import { Rehearsal } from './rehearsal.js'
import { isInApi } from './repairs.js'

/** A schema as it is written, or as it applies in a request or in a response. */
type View = (node: SchemaNode) => SchemaNode

const AS_WRITTEN: View = (node) => node

const trials = /* @__PURE__ */ new WeakMap<Linker, Trial>()

/**
 * The repairs to a schema that would keep it from loading, or refuse one of the documents' own examples, where the default
 * reading does neither. Like `locate`, it throws `Pending` if a document must be fetched first.
 */
export function harmfulRepairs(site: Site, linker: Linker): HarmfulRepairs | undefined {
  const trial = trials.get(linker) ?? new Trial(linker)
  trials.set(linker, trial)
  return trial.harmAt(site.original ?? site)
}

/** Tries one linker's repairs on two rehearsals: one in the default reading, and one in the lenient. */
class Trial {
  private readonly plain: Rehearsal
  private repaired: Rehearsal
  /** The schemas whose repairs refuse an example. */
  private readonly refuted = new Map<Site, HarmfulRepairs>()
  private readonly variants = variantsByDirection()
  private readonly tried = new Set<SchemaDocument>()

  constructor(private readonly linker: Linker) {
    this.plain = new Rehearsal(linker, { lenient: false })
    this.repaired = this.rehearseRepairs()
  }

  harmAt(site: Site): HarmfulRepairs | undefined {
    if (!this.tried.has(site.resource.document)) this.tryExamples()
    return this.refuted.get(site) ?? (this.stopsLoading(site) ? 'narrowing' : undefined)
  }

  private rehearseRepairs(): Rehearsal {
    const rehearsal: Rehearsal = new Rehearsal(this.linker, {
      harmfulRepairs: (site) => this.refuted.get(rehearsal.originalOf(site) ?? site),
    })
    return rehearsal
  }

  /** Whether the repaired schema has a fault, or newly leads to one. */
  private stopsLoading(site: Site): boolean {
    const [repaired] = linked([site], this.repaired)
    if (!repaired || isSound(repaired)) return false
    const [plain] = linked([site], this.plain)
    if (!plain || !isSound(plain)) return false
    const before = new Set(successors(plain).map((node) => node.site.pointer))
    return (
      !!repaired.fault ||
      successors(repaired).some((node) => !before.has(node.site.pointer) && !isSound(node))
    )
  }

  /** Leaving out one repair may let an example reach another, so they are tried until none is refuted anew. */
  private tryExamples(): void {
    const documents = this.linker.catalog.documents.filter((document) => !this.tried.has(document))
    const sites = documents
      .flatMap((document) => document.sites)
      .filter((site) => examplesOf(site).length > 0)
    for (;;) {
      linked(sites, this.repaired)
      const refusing = sites.filter((site) => examplesOf(site).some((example) => this.refuses(site, example)))
      const culprits = linked(refusing, this.plain)
        .filter(isSound)
        .flatMap((node) => this.viewsOf(node).flatMap((view) => this.culpritsUnder(node, view)))
      const outcomes = [...new Set(culprits)].map((culprit) => this.refuteMore(culprit))
      if (!outcomes.includes(true)) break
      this.repaired = this.rehearseRepairs()
    }
    for (const document of documents) this.tried.add(document)
  }

  /**
   * Leaves out more repairs for a schema that refuses an example, and returns false if none are left. Each call takes the
   * next of three steps: the schema's own repairs that narrow, then those of all that it reaches, then every repair there.
   * The last is for a keyword such as `not`, under which even a repair that allows more can refuse.
   */
  private refuteMore(culprit: SchemaNode): boolean {
    const sitesOf = (nodes: Iterable<SchemaNode>): Site[] =>
      [...nodes].flatMap(({ site }) => (isObject(site.schema) && this.plain.originalOf(site)) || [])
    const refute = (sites: Site[], repairs: HarmfulRepairs): boolean => {
      const fresh = sites.filter(
        (site) => !this.refuted.has(site) || (repairs === 'all' && this.refuted.get(site) !== 'all'),
      )
      for (const site of fresh) this.refuted.set(site, repairs)
      return fresh.length > 0
    }
    if (refute(sitesOf([culprit]), 'narrowing')) return true
    const reached = sitesOf(reachable([culprit]))
    return refute(reached, 'narrowing') || refute(reached, 'all')
  }

  /** The example of a request may rightly lack a required `readOnly` property, and that of a response a `writeOnly` one. */
  private viewsOf({ site }: SchemaNode): View[] {
    if (!isInApi(site, this.linker)) return [AS_WRITTEN]
    const { request, response } = this.variants
    return [AS_WRITTEN, (node) => request.of(node), (node) => response.of(node)]
  }

  /** The innermost schemas that refuse a part of an example which the default reading of a schema accepts. */
  private culpritsUnder(start: SchemaNode, view: View): SchemaNode[] {
    const culprits: SchemaNode[] = []
    const known = new Map<SchemaNode, Set<unknown>>()
    const isRefused = (node: SchemaNode, value: unknown): boolean => {
      if (known.get(node)?.has(value)) return true
      const site = this.plain.originalOf(node.site)
      if (!site || this.verdict(node, value) !== true || !this.refuses(site, value, view)) return false
      known.set(node, (known.get(node) ?? new Set()).add(value))
      const refusedParts = this.partsOf(node, value).filter(([part, member]) => isRefused(part, member))
      if (refusedParts.length === 0) culprits.push(node)
      return true
    }
    for (const example of examplesOf(start.site)) isRefused(view(start), example)
    return culprits
  }

  /** The subschemas that a node applies to a value or to its members, each with what it is applied to. */
  private partsOf(node: SchemaNode, value: unknown): [SchemaNode, unknown][] {
    const { maxDepth } = this.linker.settings.limits
    const shape = shapeOf(node)
    const inPlace = node.rules.flatMap((rule) => appliedBy(rule, value, new Walk(maxDepth), maxDepth))
    const parts = inPlace.map((part): [SchemaNode, unknown] => [part, value])
    for (const [name, member] of isObject(value) ? Object.entries(value) : [])
      for (const part of shape.property(name).schemas) parts.push([part, member])
    for (const [index, item] of Array.isArray(value) ? value.entries() : [])
      for (const part of shape.item(index).schemas) parts.push([part, item])
    return parts
  }

  /** Whether a schema refuses a value once it is repaired. */
  private refuses(site: Site, value: unknown, view = AS_WRITTEN): boolean {
    const [node] = linked([site], this.repaired)
    return node !== undefined && isSound(node) && this.verdict(view(node), value) === false
  }

  /** An example that is past a limit proves nothing either way. */
  private verdict(node: SchemaNode, value: unknown): boolean | undefined {
    const { maxDepth } = this.linker.settings.limits
    try {
      return accepts(node, value, new Walk(maxDepth), maxDepth)
    } catch (error) {
      if (error instanceof LimitError) return undefined
      throw error
    }
  }
}

/** The nodes of some sites in a rehearsal, with their rules. If it must wait for a document, it goes on at the next call. */
function linked(sites: readonly Site[], rehearsal: Rehearsal): SchemaNode[] {
  const nodes = sites.flatMap((site) => rehearsal.nodeFor(site) ?? [])
  if (!rehearsal.link().next().done) throw new Pending()
  return nodes
}
