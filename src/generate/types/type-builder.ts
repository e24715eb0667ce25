import type { SchemaNode } from '../../core/graph/node.js'
import { Type, typeOf } from '../../core/json/types.js'
import { type Shape, Shapes, shapeOf } from '../../core/shape/shape.js'
import type { Declaration, Plan } from '../plan/declaration.js'
import { arrayType } from './arrays.js'
import { commentOfValue, commentsOfListed } from './comments.js'
import { Composition } from './composition.js'
import {
  arrayOf,
  atom,
  BLOB,
  intersection,
  mapOf,
  NEVER,
  OBJECT,
  openUnion,
  type TypeExpression,
  UNKNOWN,
  union,
} from './expression.js'
import { JSON_KINDS, KindTable, MOST_COMBINATIONS } from './kinds.js'
import { literalType } from './literals.js'
import { hasNarrowedItems, propertiesWithNarrowedItems } from './narrowed-lists.js'
import { member, objectType } from './objects.js'
import { type CaseTable, type TaggedCase, tablesOf } from './tagged-cases.js'

/** The widest type of each kind of value. */
const WIDEST: readonly (readonly [number, TypeExpression])[] = [
  [Type.object, mapOf(UNKNOWN)],
  [Type.array, arrayOf(UNKNOWN)],
  [Type.string, atom('string')],
  [Type.number, atom('number')],
  [Type.boolean, atom('boolean')],
  [Type.null, atom('null')],
]

const CONTAINERS = Type.object | Type.array

/** How many narrowed lists, one inside another, are written out in full. */
const MOST_RESTATED = 4

/** The rules that give an object or an array its shape. */
const SHAPING = ['properties', 'required', 'items', 'unevaluatedProperties', 'unevaluatedItems']

/**
 * Turns schemas into types. Whatever a schema accepts is assignable to its type, so a constraint that TypeScript
 * cannot express is left out, and never approximated by a narrower one.
 */
export class TypeBuilder {
  private readonly kinds = new KindTable()
  private readonly parts = new Map<Declaration, Map<number, Declaration>>()
  /** The declarations to define, or to define again now that a part of them has a name. */
  private readonly pending = new Set<Declaration>()
  private readonly definitions = new Map<Declaration, TypeExpression>()
  private readonly declared: Plan['declared']
  private readonly names: Set<string>
  private readonly shapes = new Shapes((node) => this.declared.has(node))
  /** The shapes whose lists are being written out in full. Those of a recursive schema would never end. */
  private readonly restating = new Set<Shape>()

  constructor({ declarations, aliases, declared }: Plan) {
    this.declared = declared
    this.names = new Set([...declarations, ...aliases].map(({ name }) => name))
    for (const declaration of declarations) this.pending.add(declaration)
  }

  /** What each declaration stands for, and each part of one that has turned out to need a name. */
  defineAll(): ReadonlyMap<Declaration, TypeExpression> {
    for (const declaration of this.pending) {
      this.pending.delete(declaration)
      const { node } = declaration
      const defined = this.declared.get(node) === declaration ? node : undefined
      const types: TypeExpression[] = []
      let rest: number = JSON_KINDS
      for (const [kind, part] of this.parts.get(declaration) ?? []) {
        this.definitions.set(part, this.build([node], kind, true, node))
        types.push({ kind: 'name', declaration: part })
        rest &= ~kind
      }
      this.definitions.set(declaration, union([...types, this.build([node], rest, true, defined)]))
    }
    return this.definitions
  }

  private readonly typeOf = (nodes: readonly SchemaNode[]): TypeExpression =>
    this.build(nodes, JSON_KINDS, true)

  private readonly kindOf = (shape: Shape): TypeExpression => {
    const possible = shape.declaredTypes & JSON_KINDS
    if (withAllNumbers(possible) === JSON_KINDS) return UNKNOWN
    return union(
      WIDEST.filter(([kind]) => kind & possible).map(([kind, widest]) =>
        kind & CONTAINERS ? OBJECT : widest,
      ),
    )
  }

  /**
   * @param within The kinds of value that the schemas around these allow.
   * @param isAlone Whether no other type describes the same value.
   * @param defined A node to spell out although it has a name.
   */
  private build(
    nodes: readonly SchemaNode[],
    within: number,
    isAlone: boolean,
    defined?: SchemaNode,
  ): TypeExpression {
    const kinds = this.kinds.ofAll(nodes)
    const mask = withAllNumbers(kinds.possible & within)
    if (mask === 0) return NEVER
    const all = new Composition(nodes, this.shapes, defined)

    const { values } = all.own
    if (values)
      return listedType(
        values.filter((value) => typeOf(value) & within),
        all.own,
      )

    // One reference or one union, with nothing of substance beside it, keeps its form.
    const [named, ...moreNamed] = all.named
    const [choice, ...moreChoices] = all.choices
    const isBare =
      moreNamed.length + moreChoices.length + all.conditional.length === 0 &&
      all.own.allRules.every(({ kind }) => !SHAPING.includes(kind))
    if (isBare && named && !choice) return this.reference(named, mask)
    if (isBare && choice && !named) return this.either(choice, mask, isAlone)
    if (mask === JSON_KINDS && kinds.shaped === 0) return UNKNOWN

    // Kind by kind, since an intersection across kinds leaves members such as `string & { id: number }`.
    const allowed = WIDEST.filter(([kind]) => mask & kind)
    return union(allowed.map(([kind, widest]) => this.ofKind(all, kind, isAlone) ?? widest))
  }

  /** The type for the values of one kind, unless the kind is all that is known of them. */
  private ofKind(all: Composition, kind: number, isAlone: boolean): TypeExpression | undefined {
    if (all.isSelfContained && !(kind & CONTAINERS)) return undefined
    if (kind === Type.object && all.own.rules('type').some((rule) => rule.takesFiles)) return BLOB
    const loose = [...all.conditional]
    let combinations = 1
    const isWorthStating = (branches: readonly SchemaNode[]): boolean => {
      const { shaped, width } = this.kinds.ofAny(branches)
      const fits = combinations === 1 || width === 1 || combinations * width <= MOST_COMBINATIONS
      const isStated = fits && (shaped & kind) !== 0
      if (isStated) combinations *= width
      else loose.push(...branches)
      return isStated
    }
    const named = all.named.filter((node) => isWorthStating([node]))
    const stated = all.choices.filter(isWorthStating)
    const tables = (kind === Type.object ? this.tables(all, named) : []).filter(({ cases }) => {
      const width = cases.reduce((sum, { branches }) => sum + this.kinds.ofAll(branches).width, 0)
      const fits = combinations === 1 || combinations * width <= MOST_COMBINATIONS
      if (fits) combinations *= width
      return fits
    })
    // A table says which of `then` and `else` applies, so their union would only repeat it.
    const decided = tables.flatMap(({ rules }) => rules.flatMap((rule) => rule.inPlace()))
    const choices = stated.filter((branches) => !branches.every((branch) => decided.includes(branch)))
    loose.push(...decided)
    const count = named.length + choices.length + tables.length

    const lists = named.length > 0 && all.bases.length > 0 ? this.narrowedLists(all, kind) : undefined
    const own =
      kind === Type.object
        ? objectType(all, loose, isAlone && count === 0, this.typeOf, this.kindOf)
        : kind === Type.array && !lists
          ? arrayType(all.own, this.typeOf)
          : undefined
    if (!own && count === 0) return undefined
    return intersection([
      lists ?? UNKNOWN,
      ...named.map((node) => this.reference(node, kind)),
      own ?? UNKNOWN,
      ...choices.map((branches) => this.either(branches, kind, isAlone && !own && count === 1)),
      ...tables.map(({ tag, cases }) => union(cases.map((each) => this.ofCase(tag, each)))),
    ])
  }

  /** The full types of the lists that several members of an intersection describe. */
  private narrowedLists(all: Composition, kind: number): TypeExpression | undefined {
    const shape = all.whole
    if (this.restating.has(shape) || this.restating.size >= MOST_RESTATED) return undefined
    this.restating.add(shape)
    const names = kind === Type.object ? propertiesWithNarrowedItems(all) : []
    const members = names.map((name) => member(name, this.typeOf(shape.property(name).schemas), true))
    const list =
      kind === Type.array && hasNarrowedItems(shape, all.bases) ? arrayType(shape, this.typeOf) : undefined
    this.restating.delete(shape)
    return list ?? (members.length > 0 ? { kind: 'object', members, indexes: [] } : undefined)
  }

  private either(branches: readonly SchemaNode[], within: number, isAlone: boolean): TypeExpression {
    const types = branches.map((branch) => {
      const type = this.build([branch], within, isAlone)
      const isLiteral = type.kind === 'atom' && type.widened !== undefined
      return isLiteral ? { ...type, comment: commentOfValue(branch) || type.comment } : type
    })
    return openUnion(types, ({ node }, keyword) => {
      const { shaped } = this.kinds.of(node)
      return (shaped & (keyword === 'string' ? Type.string : Type.number)) !== 0
    })
  }

  /** The conditions on a tag that are worth stating. A named type that is stated has its own already. */
  private tables(all: Composition, stated: readonly SchemaNode[]): CaseTable[] {
    const unstated = all.named.filter((node) => !stated.includes(node) && this.kinds.of(node).tests > 0)
    return tablesOf(all.whole, [...all.own.allRules, ...shapeOf(...unstated).allRules]).filter(({ cases }) =>
      cases.some(({ branches }) => this.kinds.ofAll(branches).shaped & Type.object),
    )
  }

  private ofCase(tag: string, { values, branches }: TaggedCase): TypeExpression {
    const tagged = member(tag, union(values.map(literalType)), values.length === 0)
    const { possible, shaped } = this.kinds.ofAll(branches)
    if (!(possible & Type.object)) return NEVER
    const rest = shaped & Type.object ? this.build(branches, Type.object, false) : UNKNOWN
    if (rest.kind !== 'object' || rest.indexes.length > 0)
      return intersection([{ kind: 'object', members: [tagged], indexes: [] }, rest])
    return { ...rest, members: [tagged, ...rest.members.filter(({ key }) => key !== tag)] }
  }

  /** A declared type, cut down to some kinds of value. */
  private reference(node: SchemaNode, within: number): TypeExpression {
    const declaration = this.declared.get(node)
    if (!declaration) return this.build([node], within, true)
    const { possible, shaped } = this.kinds.of(node)
    if ((withAllNumbers(possible) & ~within) === 0) return { kind: 'name', declaration }
    return union(
      WIDEST.filter(([kind]) => kind & possible & within).map(([kind, widest]) => {
        if ((shaped & kind) === 0) return widest
        return kind & CONTAINERS
          ? { kind: 'name', declaration: this.partOf(declaration, kind) }
          : this.build([node], kind, true, node)
      }),
    )
  }

  /**
   * A name for the objects or the arrays among the values of a type. `Exclude` would need none, but is evaluated at
   * once, which recursive types do not survive.
   */
  private partOf(declaration: Declaration, kind: number): Declaration {
    const parts = this.parts.get(declaration) ?? new Map<number, Declaration>()
    let part = parts.get(kind)
    if (!part) {
      let name = declaration.name + (kind === Type.object ? 'Object' : 'Array')
      while (this.names.has(name)) name += 'Part'
      this.names.add(name)
      part = { name, node: declaration.node, isModel: false }
      this.parts.set(declaration, parts.set(kind, part))
      this.pending.add(declaration)
    }
    return part
  }
}

/** The union of some values that a shape lists, each with the name that it is given there. */
function listedType(values: readonly unknown[], { parts }: Shape): TypeExpression {
  const comments = commentsOfListed(parts)
  return union(
    values.map((value) => {
      const [type, comment] = [literalType(value), comments.get(value)]
      return comment && type.kind === 'atom' ? { ...type, comment } : type
    }),
  )
}

/** TypeScript has one type for integers and fractions. */
function withAllNumbers(mask: number): number {
  return mask & Type.number ? mask | Type.number : mask
}
