import type { SchemaNode } from '../../core/graph/node.js'
import { inPlaceFirst } from '../../core/graph/reach.js'
import { isObject, Type } from '../../core/json/types.js'
import { type AnyRule, rulesOf } from '../../core/shape/rules.js'
import { shapeOf } from '../../core/shape/shape.js'
import { tagTestOf } from './tagged-cases.js'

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
  /** How many conditions on a tag it has. Each may add an alternative for each that `width` counts. */
  readonly tests: number
}

const ANYTHING: Kinds = { possible: JSON_KINDS, shaped: 0, width: 1, tests: 0 }

/** Works out the {@link Kinds} of nodes, once for each. */
export class KindTable {
  private readonly known = new Map<SchemaNode, Kinds>()

  of(node: SchemaNode): Kinds {
    return this.known.get(node) ?? inPlaceFirst(node, this.known, (each) => this.workOut(each))
  }

  private workOut(node: SchemaNode): Kinds {
    const possible = shapeOf(node).declaredTypes
    return every([{ ...ANYTHING, possible }, ...rulesOf(node).map((rule) => this.ofRule(rule))])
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
      width += kinds.width * (kinds.tests + 1)
      shaped &= kinds.shaped | ~kinds.possible
    }
    return { possible, shaped: shaped & possible, width, tests: 0 }
  }

  private ofRule(rule: AnyRule): Kinds {
    switch (rule.kind) {
      case 'enum':
        return { ...ANYTHING, shaped: ~Type.null, width: Math.max(1, rule.values.filter(isObject).length) }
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
        if (rule.whenTrue && rule.whenFalse) return this.ofAny([rule.whenTrue, rule.whenFalse])
        return { ...ANYTHING, tests: tagTestOf(rule.condition) ? 1 : 0 }
      case 'type':
        return { ...ANYTHING, shaped: rule.takesFiles ? Type.object : 0 }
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
  const tests = all.reduce((total, kinds) => total + kinds.tests, 0)
  return { possible, shaped, width: Math.min(product, most), tests }
}
