import type { SchemaNode } from '../../core/graph/node.js'
import { reachable } from '../../core/graph/reach.js'
import { jsonEqual } from '../../core/json/equal.js'
import { isSound } from '../../core/resolve/soundness.js'
import { type Direction, variantsByDirection } from '../../core/resolve/variants.js'
import { ruleOf } from '../../core/shape/rules.js'
import type { Body, Entry, Extra, Source } from '../source.js'
import { type Claimant, renamed, settle } from './claims.js'
import type { Alias, Declaration, Plan } from './declaration.js'
import { fingerprint, identifier, pascalCase } from './identifiers.js'
import { namesFor } from './names.js'
import { select } from './select.js'
import { findTargets, referencesIn } from './targets.js'

/** The choices that shape a plan. */
export interface PlanOptions {
  /** Goes before every name. */
  prefix?: string | undefined
  /** Keeps only the models of these names, and what they need. */
  only?: readonly string[] | undefined
  /** The name of the first entry. */
  name?: string | undefined
}

/** A declaration that has yet to get its name. */
interface UnnamedDeclaration extends Claimant, Omit<Declaration, 'name'> {}

const DIRECTIONS = ['request', 'response'] as const

/**
 * Decides what is declared, and under which names. They are given in rounds, each from what the earlier ones have
 * left: entries, then extras, then aliases. All are settled before `only` is applied, so that it never changes one.
 */
export function planDeclarations(source: Source, { prefix = '', only, name }: PlanOptions): Plan {
  const planner = new PlanBuilder(source, pascalCase(prefix))
  const extras = source.extras.filter(({ node }) => isSound(node))
  planner.declareRound(source.entries, name)
  if (extras.length > 0) planner.declareRound(extras.map((body) => ({ node: body.node, body })))
  planner.declareAliases([
    ...source.entries.flatMap(({ node, body }) => (body ? { ...body, node } : [])),
    ...extras,
  ])
  return only ? select(planner, only, pascalCase(prefix)) : planner
}

class PlanBuilder implements Plan {
  readonly declarations: Declaration[] = []
  readonly aliases: Alias[] = []
  readonly declared = new Map<SchemaNode, Declaration>()
  private readonly taken = new Set<string>()
  private readonly variants = variantsByDirection()
  /** The schemas that a round has dealt with. */
  private readonly planned = new Set<SchemaNode>()
  /** Those that need no further variants: they have them, or they are bodies, and travel only one way. */
  private readonly directed = new Set<SchemaNode>()
  /** The names of the bodies that repeat the schema of another media type. */
  private readonly repeats = new Map<SchemaNode, string>()

  constructor(
    private readonly source: Source,
    private readonly prefix: string,
  ) {}

  declareRound(entries: readonly Entry[], firstName?: string): void {
    this.declareModels(entries, firstName)
    const inApi = entries.filter(({ node, body }) => body || node.site.resource.document.isOpenApi)
    this.declareVariants(reachable(inApi.map(({ node }) => node)))
    this.declareAdapted()
  }

  /** Gives each body the name of its operation, unless a model that stands for it has that name already. */
  declareAliases(bodies: readonly Extra[]): void {
    const meanings = new Map(this.declarations.map((declaration) => [declaration.name, declaration]))
    const claimants = new Map<string, Claimant & Omit<Alias, 'name'>>()
    for (const body of bodies) {
      const target = this.modelFor(body)
      if (!target) continue
      const serialisation = jsonEqual(body.serialisation, target.serialisation)
        ? undefined
        : body.serialisation
      const name = this.repeats.get(body.node)
      if (name && body.equalTo) {
        this.aliases.push({ name, target, serialisation })
        continue
      }
      const wishes = [...renamed(this.namesOf(body.node, body), identifier).wishes]
      const best = wishes.find((wish) => !this.taken.has(wish) || meanings.get(wish) === target)
      const isNamed = body.isContested ? target.name === best : wishes.includes(target.name)
      if (best && !this.taken.has(best) && !isNamed)
        claimants.set(`${best} ${target.name}`, {
          wishes: [...wishes, `${best}_${target.name}`],
          rank: 0,
          target,
          serialisation,
        })
    }
    for (const [{ target, serialisation }, name] of settle([...claimants.values()], this.taken))
      this.aliases.push({ name, target, serialisation })
  }

  /** The entries, and whatever a reference leads to. */
  private declareModels(entries: readonly Entry[], firstName: string | undefined): void {
    const { plain, sameAs } = findTargets(
      [...this.planned, ...entries.map(({ node }) => node)],
      this.source.linker,
    )
    // The first operation to use a body names it.
    const bodies = new Map(entries.map(({ node, body }) => [node, body] as const).reverse())
    const referenced = new Set(referencesIn(reachable(plain)).map(({ target }) => target.site))
    const fresh = plain.filter((node) => !this.planned.has(node))
    const repeats = new Set<SchemaNode>()
    const candidates = fresh.flatMap((node): UnnamedDeclaration | [] => {
      const body = bodies.get(node)
      const candidate = {
        ...this.namesOf(node, body),
        node,
        isModel: true,
        serialisation: body?.serialisation,
      }
      if (firstName && node === plain[0]) return { ...candidate, wishes: [firstName], rank: -1 }
      if (!body || referenced.has(node.site)) return candidate
      if (body.isReference) return []
      if (body.direction || body.serialisation) this.directed.add(node)
      if (body.equalTo) repeats.add(node)
      const variant = body.equalTo ? node : this.variantOf(node, body.direction)
      return variant === node ? candidate : { ...candidate, node: variant, direction: body.direction }
    })
    for (const node of fresh) this.planned.add(node)
    for (const declaration of this.named(candidates)) {
      if (repeats.has(declaration.node)) this.repeats.set(declaration.node, declaration.name)
      else this.declare(declaration)
    }
    for (const [node, original] of sameAs) {
      const declaration = this.declared.get(original)
      if (declaration && !this.declared.has(node)) this.declared.set(node, declaration)
    }
  }

  /** A request and a response model for each schema of an API that is not the same both ways. */
  private declareVariants(inApi: ReadonlySet<SchemaNode>): void {
    const twoWay = this.declarations.filter(
      ({ node, isModel }) =>
        isModel &&
        inApi.has(node) &&
        !this.directed.has(node) &&
        DIRECTIONS.some((way) => this.variantOf(node, way) !== node),
    )
    for (const { node } of twoWay) this.directed.add(node)
    const candidates = twoWay.flatMap(({ name, node }) =>
      DIRECTIONS.map((direction) => ({
        wishes: derivedNames(name, [direction, `in ${direction}`], direction),
        rank: 0,
        node: this.variantOf(node, direction),
        isModel: true,
        direction,
      })),
    )
    for (const declaration of this.named(candidates)) this.declare(declaration)
  }

  /** The targets of references that are not the schema as it stands alone, each named after its first user. */
  private declareAdapted(): void {
    const { declarations, declared } = this
    const names = new Map(
      declarations.filter(({ direction }) => !direction).map(({ node, name }) => [node.site, name]),
    )
    const seen = new Set<SchemaNode>()
    const adapted = new Map<SchemaNode, UnnamedDeclaration>()
    for (const user of declarations) {
      const nodes = reachable(
        [user.node],
        (node) => seen.has(node) || (node !== user.node && declared.has(node)),
      )
      for (const node of nodes) seen.add(node)
      for (const { target } of referencesIn(nodes)) {
        if (declared.has(target) || adapted.has(target)) continue
        const wishes = derivedNames(
          names.get(target.site.original ?? target.site) ?? '',
          [`in ${user.name}`],
          String(adapted.size),
        )
        adapted.set(target, { wishes, rank: 0, node: target, isModel: false })
      }
    }
    for (const declaration of this.named([...adapted.values()])) this.declare(declaration)
  }

  /** The model that checks a body. */
  private modelFor({ node, isReference, equalTo, direction }: Extra): Declaration | undefined {
    const schema = isReference ? ruleOf(node, 'ref')?.target : (equalTo ?? node)
    const found = schema && this.declared.get(this.variantOf(schema, direction))
    return found?.isModel ? found : undefined
  }

  readonly variantOf = (node: SchemaNode, direction: Direction | undefined): SchemaNode =>
    direction ? this.variants[direction].of(node) : node

  private namesOf({ site }: SchemaNode, body: Body | undefined): Claimant {
    const names = namesFor(site, this.source.placeOf(site.resource.document), body)
    return renamed(names, (name) => this.prefix + name)
  }

  private named(candidates: readonly UnnamedDeclaration[]): Declaration[] {
    const claimants = candidates.map((candidate) => renamed(candidate, identifier))
    return [...settle(claimants, this.taken)].map(([{ node, isModel, direction, serialisation }, name]) => ({
      name,
      node,
      isModel,
      direction,
      serialisation,
    }))
  }

  private declare(declaration: Declaration): void {
    this.declarations.push(declaration)
    if (!this.declared.has(declaration.node)) this.declared.set(declaration.node, declaration)
  }
}

function derivedNames(name: string, suffixes: readonly string[], salt: string): string[] {
  const names = suffixes.map((suffix) => name + pascalCase(suffix))
  return [...names, `${names[0]}_${fingerprint(name + salt)}`]
}
