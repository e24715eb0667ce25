import { mayApply } from '../graph/applied.js'
import { SchemaNode } from '../graph/node.js'
import { leadingTo, reachable, successors } from '../graph/reach.js'
import type { Rule } from '../graph/rule.js'
import { Site } from '../graph/site.js'
import { isObject } from '../json/types.js'
import { AllOfRule } from '../keywords/all-of.js'
import { UnionRule } from '../keywords/any-of-one-of.js'
import { DependenciesRule } from '../keywords/dependencies.js'
import { FalseRule } from '../keywords/false.js'
import { ConditionalRule } from '../keywords/if-then-else.js'
import { ItemsRule } from '../keywords/items.js'
import { PropertiesRule } from '../keywords/properties.js'
import { RefRule } from '../keywords/ref.js'
import { RequiredRule } from '../keywords/required.js'
import { UnevaluatedItemsRule, UnevaluatedPropertiesRule } from '../keywords/unevaluated.js'
import { type AnyRule, ruleOf, rulesOf } from '../shape/rules.js'
import { shapeOf } from '../shape/shape.js'

/** Which way data travels through an API. */
export type Direction = 'request' | 'response'

const HIDING_KEYWORD = { request: 'readOnly', response: 'writeOnly' } as const

/**
 * Schemas as they apply in one direction. A request has no `readOnly` property and a response no `writeOnly` one,
 * so such a property is refused there, and is no longer required. What this does not touch is shared, not copied.
 */
export class Variants {
  private readonly isAffected = new Map<SchemaNode, boolean>()
  /** By the original, and then by the names that only the schemas around it hide. */
  private readonly copies = new Map<SchemaNode, Map<string, SchemaNode>>()
  private readonly unfinished: (() => void)[] = []

  constructor(private readonly direction: Direction) {}

  /** The variant of a linked node, which is the node itself if nothing that it reaches is hidden. */
  of(node: SchemaNode): SchemaNode {
    const fresh = reachable([node], (other) => this.isAffected.has(other))
    const affected = leadingTo(
      fresh,
      (other) => this.changes(other) || successors(other).some((next) => this.isAffected.get(next)),
    )
    for (const other of fresh) this.isAffected.set(other, affected.has(other))
    const variant = this.copy(node)
    for (let finish = this.unfinished.pop(); finish; finish = this.unfinished.pop()) finish()
    return variant
  }

  /** Whether a node differs from its variant in what it says itself. */
  protected changes(node: SchemaNode): boolean {
    return this.hiddenBy(node).length > 0
  }

  protected siteOfVariant(node: SchemaNode): Site {
    return node.site
  }

  private hiddenBy(node: SchemaNode): string[] {
    const isMarked = ({ site: { schema } }: SchemaNode): boolean =>
      isObject(schema) && schema[HIDING_KEYWORD[this.direction]] === true
    return [...(ruleOf(node, 'properties')?.properties ?? [])]
      .filter(([, property]) => shapeOf(property).parts.some(isMarked))
      .map(([name]) => name)
  }

  /** The lenient reading lets a request have some `readOnly` properties, such as a link's key. None is required. */
  private writableIn(node: SchemaNode): string[] {
    if (this.direction === 'response') return []
    return shapeOf(node).parts.flatMap(({ site }) => site.writable ?? [])
  }

  /**
   * @param around The names that are hidden by the other schemas of the same value.
   * @param writable The names that the other schemas of the same value let a request have.
   */
  private copy(
    node: SchemaNode,
    around: readonly string[] = [],
    writable: readonly string[] = [],
  ): SchemaNode {
    const isAffected = this.isAffected.get(node)
    const own = new Set(isAffected ? shapeOf(node).parts.flatMap((part) => this.hiddenBy(part)) : [])
    const outer = around.filter((name) => !own.has(name) && mayRequire(node, name)).sort()
    if (!isAffected && outer.length === 0) return node

    const hidden = [...own, ...outer]
    const kept = [...new Set([...writable, ...this.writableIn(node)])].filter((name) => hidden.includes(name))
    const copies = this.copies.get(node) ?? new Map<string, SchemaNode>()
    this.copies.set(node, copies)
    const key = JSON.stringify([outer, kept.sort()])
    const known = copies.get(key)
    if (known) return known
    const copy = new SchemaNode(this.siteOfVariant(node))
    copy.isSound = node.isSound
    copies.set(key, copy)
    this.unfinished.push(() => {
      copy.rules = rulesOf(node).map((rule) => this.rewrite(rule, copy, hidden, kept))
    })
    return copy
  }

  /** `if`, `not` and `contains` ask questions about the data, and those stay as they are. */
  private rewrite(
    rule: AnyRule,
    owner: SchemaNode,
    hidden: readonly string[],
    kept: readonly string[],
  ): Rule {
    const inPlace = (node: SchemaNode): SchemaNode => this.copy(node, hidden, kept)
    const child = (node: SchemaNode): SchemaNode => this.copy(node)
    const shown = (names: readonly string[]): string[] => names.filter((name) => !hidden.includes(name))
    const { schema } = owner.site
    switch (rule.kind) {
      case 'required':
        return new RequiredRule(shown(rule.names), rule.declared)
      case 'properties':
        return new PropertiesRule(
          new Map(
            [...rule.properties].map(([name, node]) => [
              name,
              hidden.includes(name) && !kept.includes(name)
                ? refusal(node.site, this.direction)
                : child(node),
            ]),
          ),
          rule.patterns.map((pattern) => ({ ...pattern, node: child(pattern.node) })),
          rule.additional && child(rule.additional),
        )
      case 'items':
        return new ItemsRule(rule.prefix.map(child), rule.rest && child(rule.rest), rule.restKeyword)
      case 'unevaluatedProperties':
        return new UnevaluatedPropertiesRule(owner, child(rule.node))
      case 'unevaluatedItems':
        return new UnevaluatedItemsRule(owner, child(rule.node))
      case 'ref':
        return new RefRule(rule.keyword, rule.reference, inPlace(rule.target))
      case 'allOf':
        return new AllOfRule(rule.branches.map(inPlace))
      case 'union':
        return new UnionRule(
          rule.keyword,
          rule.branches.map(inPlace),
          isObject(schema) && schema.discriminator,
        )
      case 'if':
        return new ConditionalRule(
          rule.condition,
          rule.whenTrue && inPlace(rule.whenTrue),
          rule.whenFalse && inPlace(rule.whenFalse),
        )
      case 'dependencies':
        return new DependenciesRule(
          rule.keyword,
          rule.dependencies.map(({ trigger, demand }) => ({
            trigger,
            demand: 'site' in demand ? inPlace(demand) : shown(demand),
          })),
        )
      case 'custom':
        return 'refinement' in rule ? rule.on(inPlace(rule.base)) : rule
      default:
        return rule
    }
  }
}

/** A fresh table of variants for each direction. */
export function variantsByDirection(): Record<Direction, Variants> {
  return { request: new Variants('request'), response: new Variants('response') }
}

function mayRequire(node: SchemaNode, name: string): boolean {
  return [...mayApply(node)].some((part) => ruleOf(part, 'required')?.names.includes(name))
}

/** The schema `false`, in the place of another. */
function refusal({ resource, parent, step }: Site, direction: Direction): SchemaNode {
  const node = new SchemaNode(new Site(false, resource, parent, step))
  node.rules = [new FalseRule(HIDING_KEYWORD[direction])]
  node.isSound = true
  return node
}
