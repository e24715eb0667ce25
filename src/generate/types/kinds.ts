import { type AnyRule, rulesOf } from '../../analysis/rules.js'
import type { SchemaNode } from '../../graph/node.js'
import { isObject, Type, typeOf } from '../../json/types.js'

/** Every kind of JSON value, as a mask of {@link Type}. */
export const JSON_KINDS = Type.any & ~Type.other

/** TypeScript multiplies out an intersection of unions, slows down, and gives up at 100,000 members. */
export const MOST_COMBINATIONS = 256

/** What a schema says about each kind of value. Sets of kinds are masks of {@link Type}. */
export interface Kinds {
  /** The kinds that may pass. */
  readonly possible: number
  /** The kinds for which a type can say more than the kind's name: members, items or literals. */
  readonly shaped: number
  /** About how many alternatives its type has, once TypeScript has multiplied it out. */
  readonly width: number
}

const ANYTHING: Kinds = { possible: JSON_KINDS, shaped: 0, width: 1 }

/** Works out the {@link Kinds} of nodes, once for each. */
export class KindTable {
  private readonly known = new Map<SchemaNode, Kinds>()

  of(start: SchemaNode): Kinds {
    return this.known.get(start) ?? this.workOut(start)
  }

  private workOut(start: SchemaNode): Kinds {
    // A chain of references can be longer than the call stack is deep.
    const pending = [start]
    for (let node = pending.at(-1); node; node = pending.at(-1)) {
      if (!this.known.has(node)) {
        for (const rule of node.rules)
          for (const part of rule.inPlace?.() ?? []) if (!this.known.has(part)) pending.push(part)
        if (pending.at(-1) !== node) continue
        this.known.set(node, every(rulesOf(node).map((rule) => this.ofRule(rule))))
      }
      pending.pop()
    }
    return this.known.get(start) ?? ANYTHING
  }

  /** The kinds of a value that passes all of some nodes. */
  ofAll(nodes: readonly SchemaNode[]): Kinds {
    return every(nodes.map((node) => this.of(node)))
  }

  /** The kinds of a value that passes any of some nodes. */
  ofAny(nodes: readonly SchemaNode[]): Kinds {
    let [possible, shaped, width] = [0, JSON_KINDS, 0]
    for (const kinds of nodes.map((node) => this.of(node))) {
      possible |= kinds.possible
      width += kinds.width
      shaped &= kinds.shaped | ~kinds.possible
    }
    return { possible, shaped: shaped & possible, width }
  }

  private ofRule(rule: AnyRule): Kinds {
    switch (rule.kind) {
      case 'false':
        return { ...ANYTHING, possible: 0 }
      case 'type':
        return { ...ANYTHING, possible: rule.allowed }
      case 'enum': {
        const possible = rule.values.reduce<number>((mask, value) => mask | typeOf(value), 0) & JSON_KINDS
        return {
          possible,
          shaped: possible & ~Type.null,
          width: Math.max(1, rule.values.filter(isObject).length),
        }
      }
      case 'properties':
      case 'required':
      case 'items':
      case 'unevaluatedProperties':
      case 'unevaluatedItems':
        return { ...ANYTHING, shaped: rule.types }
      case 'ref':
        return this.of(rule.target)
      case 'allOf':
        return this.ofAll(rule.branches)
      case 'union':
        return this.ofAny(rule.branches)
      case 'if':
        return rule.whenTrue && rule.whenFalse ? this.ofAny([rule.whenTrue, rule.whenFalse]) : ANYTHING
      default:
        return ANYTHING
    }
  }
}

function every(all: readonly Kinds[]): Kinds {
  const possible = all.reduce((mask, kinds) => mask & kinds.possible, JSON_KINDS)
  const shaped = all.reduce((mask, kinds) => mask | kinds.shaped, 0) & possible
  const product = all.reduce((total, { width }) => total * width, 1)
  const most = all.reduce((widest, { width }) => Math.max(widest, width), MOST_COMBINATIONS)
  return { possible, shaped, width: Math.min(product, most) }
}
