import { closest } from '../../errors/spelling.js'
import type { SchemaNode } from '../../graph/node.js'
import { leadingTo, reachable } from '../../graph/reach.js'
import type { Site } from '../../graph/site.js'
import { parsePointer } from '../../json/pointer.js'
import { RefRule } from '../../keywords/ref.js'
import { type Direction, Variants } from '../../model/variants.js'
import { assertSound } from '../../resolve/soundness.js'
import { GenerateError } from '../generate-error.js'
import type { Body, Source } from '../source.js'
import { type Claimant, settle } from './claims.js'
import { fingerprint, identifier, pascalCase } from './identifiers.js'
import { namesFor } from './names.js'

/** A named type. */
export interface Declaration {
  readonly name: string
  readonly node: SchemaNode
  /**
   * Whether it has a value too. A schema that the one around it changes, as a dynamic anchor does, cannot be
   * checked alone, and has only a type.
   */
  readonly isModel: boolean
  readonly direction?: Direction | undefined
}

/** What to declare. */
export interface Plan {
  readonly declarations: readonly Declaration[]
  /** The declaration that stands for a node. The target of every reference has one. */
  readonly declared: ReadonlyMap<SchemaNode, Declaration>
}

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
  const { entries } = source
  const bodies = new Map(entries.map(({ node, body }) => [node, body]))
  const { plain, sameAs } = plainNodes(source)
  const variants = { request: new Variants('request'), response: new Variants('response') }
  const taken = new Set<string>()
  const all: Declaration[] = []
  const declared = new Map<SchemaNode, Declaration>()
  const bySite = new Map<Site, string>()

  function declare(candidates: readonly Candidate[], before: string): void {
    const claimants = candidates.map((candidate) => ({
      ...candidate,
      wishes: candidate.wishes.map((wish) => identifier(candidate.rank < 0 ? wish : before + wish)),
    }))
    const names = settle(claimants, taken)
    for (const claimant of claimants) {
      const { node, isModel, direction } = claimant
      const declaration = { name: names.get(claimant) ?? '', node, isModel, direction }
      all.push(declaration)
      if (!declared.has(node)) declared.set(node, declaration)
      if (!bySite.has(node.site)) bySite.set(node.site, declaration.name)
    }
  }

  // Faults wait until it is known what is kept, but the loops that `resolve` forgives must be cut before copying.
  for (const { node } of entries) {
    if (!only) assertSound(node)
    else if (!node.site.parent) attempt(() => assertSound(node))
  }

  const bodyVariant = (node: SchemaNode, body: Body | undefined) =>
    body && variants[body.direction].of(node) !== node
      ? { node: variants[body.direction].of(node), direction: body.direction }
      : { node }
  const referenced = new Set(referencesIn(reachable(plain)).map(({ target }) => target))
  declare(
    plain.flatMap((node): Candidate[] => {
      // A body that something refers to is an ordinary schema there.
      const body = bodies.get(node)
      if (body?.isReference && !referenced.has(node)) return []
      const claim =
        name !== undefined && node === entries[0]?.node
          ? { wishes: [name], rank: -1 }
          : namesFor(node.site, source.placeOf(node.site.resource.document), body)
      return [{ ...claim, ...bodyVariant(node, referenced.has(node) ? undefined : body), isModel: true }]
    }),
    pascalCase(prefix),
  )
  for (const [node, original] of sameAs) {
    const declaration = declared.get(original)
    if (declaration) declared.set(node, declaration)
  }

  const inApi = reachable(plain.filter(({ site }) => site.resource.document.isOpenApi))
  const twoWay = all.filter(
    ({ node, direction }) =>
      !direction && inApi.has(node) && DIRECTIONS.some((way) => variants[way].of(node) !== node),
  )
  declare(
    twoWay
      .filter(({ node }) => !bodies.get(node) || referenced.has(node))
      .flatMap(({ name, node }) =>
        DIRECTIONS.map((direction) => ({
          wishes: derivedNames(name, [direction, `in ${direction}`], direction),
          rank: 0,
          node: variants[direction].of(node),
          isModel: true,
          direction,
        })),
      ),
    '',
  )

  const seen = new Set<SchemaNode>()
  const adapted = new Map<SchemaNode, Candidate>()
  for (const user of all) {
    const nodes = reachable(
      [user.node],
      (node) => seen.has(node) || (node !== user.node && declared.has(node)),
    )
    for (const node of nodes) seen.add(node)
    for (const { target } of referencesIn(nodes)) {
      if (declared.has(target) || adapted.has(target)) continue
      const wishes = derivedNames(bySite.get(target.site) ?? '', [`in ${user.name}`], String(adapted.size))
      adapted.set(target, { wishes, rank: 0, node: target, isModel: false })
    }
  }
  declare([...adapted.values()], '')

  return { declarations: only ? select(all, declared, only, pascalCase(prefix)) : all, declared }
}

/** The node of each entry and of each site that a reference leads to, as seen from outside any other schema. */
function plainNodes({ entries, linker }: Source): {
  plain: SchemaNode[]
  sameAs: Map<SchemaNode, SchemaNode>
} {
  const plain = new Set(entries.map(({ node }) => node))
  // `true` and `false` have no identity, so each reference to one gives it a site of its own.
  const placeOf = ({ site }: SchemaNode): string => `${site.document}#${site.pointer}`
  const byPlace = new Map([...plain].map((node) => [placeOf(node), node]))
  const nodes = new Set<SchemaNode>()
  const scoped = new Map<SchemaNode, SchemaNode>()
  for (let fresh = reachable(plain); fresh.size > 0; fresh = reachable(plain, (node) => nodes.has(node))) {
    for (const node of fresh) nodes.add(node)
    for (const { target } of referencesIn(fresh)) {
      const node = byPlace.get(placeOf(target)) ?? linker.nodeFor(target.site)
      byPlace.set(placeOf(target), node)
      plain.add(node)
      if (node !== target) scoped.set(target, node)
    }
    linker.complete(linker.link())
  }
  // Dynamic anchors give a site several nodes, which differ only if they lead to a dynamic reference.
  const dynamic = leadingTo(scoped.size > 0 ? nodes : [], (node) =>
    referencesIn([node]).some(({ keyword }) => keyword !== '$ref'),
  )
  return { plain: [...plain], sameAs: new Map([...scoped].filter(([node]) => !dynamic.has(node))) }
}

/** The references of some nodes. */
export function referencesIn(nodes: Iterable<SchemaNode>): RefRule[] {
  return [...nodes].flatMap(({ rules }) => rules.filter((rule) => rule instanceof RefRule))
}

function derivedNames(name: string, suffixes: readonly string[], salt: string): string[] {
  const names = suffixes.map((suffix) => name + pascalCase(suffix))
  return [...names, `${names[0]}_${fingerprint(name + salt)}`]
}

function attempt(action: () => void): void {
  try {
    action()
  } catch {
    // It is thrown again if the schema is kept.
  }
}

/** The declarations that `only` names, and all that those refer to. */
function select(
  all: readonly Declaration[],
  declared: Plan['declared'],
  only: readonly string[],
  prefix: string,
): Declaration[] {
  const kept = new Set<Declaration>()
  for (const wanted of only) {
    const byName = (name: string) => all.filter((declaration) => declaration.name === name)
    const [found] = [
      byName(wanted),
      byName(prefix + wanted),
      all.filter(({ node }) => parsePointer(node.site.pointer).at(-1) === wanted),
    ].filter((matches) => matches.length > 0)
    if (!found) {
      const meant = closest(
        wanted,
        all.map(({ name }) => name),
      )
      throw new GenerateError(
        'option',
        `No model is named "${wanted}".${meant ? ` Did you mean ${meant}?` : ''}`,
      )
    }
    // A model comes with its variants.
    for (const declaration of all) {
      const isVariant = found.some(({ node, direction }) => !direction && node.site === declaration.node.site)
      if (found.includes(declaration) || (isVariant && declaration.isModel)) kept.add(declaration)
    }
  }
  const seen = new Set<SchemaNode>()
  for (const { node } of kept) {
    for (const reached of reachable([node], (other) => seen.has(other))) {
      if (reached.fault) throw reached.fault
      seen.add(reached)
      const declaration = declared.get(reached)
      if (declaration) kept.add(declaration)
    }
    assertSound(node)
  }
  return all.filter((declaration) => kept.has(declaration))
}
