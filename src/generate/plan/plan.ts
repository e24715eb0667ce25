import { SchemaError } from '../../errors/schema-error.js'
import type { SchemaNode } from '../../graph/node.js'
import { reachable } from '../../graph/reach.js'
import { Variants } from '../../model/variants.js'
import { assertSound } from '../../resolve/soundness.js'
import type { Body, Source } from '../source.js'
import { type Claimant, renamed, settle } from './claims.js'
import type { Declaration, Plan } from './declaration.js'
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
interface Candidate extends Claimant, Omit<Declaration, 'name'> {}

const DIRECTIONS = ['request', 'response'] as const

/**
 * Decides what is declared, and under which names. Names are settled before `only` is applied, so that it never
 * changes one.
 *
 * @throws {SchemaError} For a fault in anything that is kept.
 */
export function planDeclarations(source: Source, { prefix = '', only, name }: PlanOptions): Plan {
  if (!only && source.faults?.[0]) throw source.faults[0]
  // A root forgives a loop that its definitions alone would not, so it goes first.
  for (const { node } of source.entries) {
    try {
      if (!node.site.parent) assertSound(node)
    } catch (error) {
      if (!(only && error instanceof SchemaError)) throw error
    }
  }
  const planner = new Planner(source)
  planner.declareModels(pascalCase(prefix), name)
  planner.declareVariants()
  planner.declareAdapted()
  const plan = only ? select(planner, only, pascalCase(prefix)) : planner
  for (const { node, direction } of plan.declarations) {
    // A variant is made from the whole schema, hidden properties and all.
    if (direction) assertSound(source.linker.nodeFor(node.site))
    assertSound(node)
  }
  return plan
}

class Planner implements Plan {
  readonly declarations: Declaration[] = []
  readonly declared = new Map<SchemaNode, Declaration>()
  private readonly taken = new Set<string>()
  private readonly variants = { request: new Variants('request'), response: new Variants('response') }
  /** The inline bodies that nothing refers to, and so travel only one way. */
  private readonly bodies = new Map<SchemaNode, Body>()

  constructor(private readonly source: Source) {}

  /** The entries, and whatever a reference leads to. */
  declareModels(prefix: string, firstName: string | undefined): void {
    const { entries, placeOf } = this.source
    const { plain, sameAs } = findTargets(this.source)
    const allBodies = new Map(entries.map(({ node, body }) => [node, body]))
    const referenced = new Set(referencesIn(reachable(plain)).map(({ target }) => target.site))
    this.declare(
      plain.flatMap((node): Candidate | [] => {
        const body = allBodies.get(node)
        const names = namesFor(node.site, placeOf(node.site.resource.document), body)
        const candidate = { ...renamed(names, (name) => prefix + name), node, isModel: true }
        if (firstName && node === plain[0]) return { ...candidate, wishes: [firstName], rank: -1 }
        if (!body || referenced.has(node.site)) return candidate
        this.bodies.set(node, body)
        if (body.isReference) return []
        const variant = this.variants[body.direction].of(node)
        return variant === node ? candidate : { ...candidate, node: variant, direction: body.direction }
      }),
    )
    for (const [node, original] of sameAs) {
      const declaration = this.declared.get(original)
      if (declaration) this.declared.set(node, declaration)
    }
  }

  /** A request and a response model for each schema of an API that is not the same both ways. */
  declareVariants(): void {
    const { variants } = this
    const apiEntries = this.source.entries.filter(
      ({ node, body }) => body || node.site.resource.document.isOpenApi,
    )
    const inApi = reachable(apiEntries.map(({ node }) => node))
    const twoWay = this.declarations.filter(
      ({ node }) =>
        inApi.has(node) &&
        !this.bodies.has(node) &&
        DIRECTIONS.some((way) => variants[way].of(node) !== node),
    )
    this.declare(
      twoWay.flatMap(({ name, node }) =>
        DIRECTIONS.map((direction) => ({
          wishes: derivedNames(name, [direction, `in ${direction}`], direction),
          rank: 0,
          node: variants[direction].of(node),
          isModel: true,
          direction,
        })),
      ),
    )
  }

  /** The targets of references that are not the schema as it stands alone, each named after its first user. */
  declareAdapted(): void {
    const { declarations, declared } = this
    const names = new Map(
      declarations.filter(({ direction }) => !direction).map(({ node, name }) => [node.site, name]),
    )
    const seen = new Set<SchemaNode>()
    const adapted = new Map<SchemaNode, Candidate>()
    for (const user of declarations) {
      const nodes = reachable(
        [user.node],
        (node) => seen.has(node) || (node !== user.node && declared.has(node)),
      )
      for (const node of nodes) seen.add(node)
      for (const { target } of referencesIn(nodes)) {
        if (declared.has(target) || adapted.has(target)) continue
        const wishes = derivedNames(names.get(target.site) ?? '', [`in ${user.name}`], String(adapted.size))
        adapted.set(target, { wishes, rank: 0, node: target, isModel: false })
      }
    }
    this.declare([...adapted.values()])
  }

  private declare(candidates: readonly Candidate[]): void {
    const claimants = candidates.map((candidate) => renamed(candidate, identifier))
    for (const [{ node, isModel, direction }, name] of settle(claimants, this.taken)) {
      const declaration = { name, node, isModel, direction }
      this.declarations.push(declaration)
      if (!this.declared.has(node)) this.declared.set(node, declaration)
    }
  }
}

function derivedNames(name: string, suffixes: readonly string[], salt: string): string[] {
  const names = suffixes.map((suffix) => name + pascalCase(suffix))
  return [...names, `${names[0]}_${fingerprint(name + salt)}`]
}
