import { alwaysApplied } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { childAt } from '../json/pointer.js'
import { Type } from '../json/types.js'
import {
  type ArrayDemands,
  arrayDemandsOf,
  type NumberDemands,
  numberDemandsOf,
  type ObjectDemands,
  objectDemandsOf,
  type StringDemands,
  stringDemandsOf,
} from './demands.js'
import { schemasForItem, schemasForOtherProperties, schemasForProperty, variesByValue } from './members.js'
import { directParts } from './parts.js'
import { type AnyRule, type RuleOf, rulesOf } from './rules.js'
import { declaredVerdicts, exactVerdicts } from './type-verdicts.js'
import { valuesLeftBy } from './values.js'

/** A rule whose subschemas or demands apply to some values and not to others. */
export type Choice = RuleOf<'union' | 'if' | 'dependencies'>

/**
 * All that some subschemas demand of one value, with `$ref` and `allOf` folded in by intersection. Whatever passes
 * the subschemas meets every demand here. The converse holds too, but for the rules that are listed as `opaque`.
 *
 * Each part is worked out when it is first asked for.
 */
export class Shape {
  private readonly known: Partial<WorkedOut> = {}

  /** @param schemas The subschemas that the shape was asked for. */
  constructor(
    private readonly table: Shapes,
    readonly schemas: readonly SchemaNode[],
  ) {}

  /** The shape of a value that also passes further subschemas, such as the branch of a choice that it takes. */
  with(...schemas: readonly SchemaNode[]): Shape {
    return this.table.of([...this.schemas, ...schemas])
  }

  /** `schemas`, and all that they apply through references and `allOf`. Each schema is followed by its own, nearest first. */
  get parts(): readonly SchemaNode[] {
    this.known.parts ??= [
      ...new Set(this.schemas.flatMap((node) => [...alwaysApplied(node, this.table.stopsAt)])),
    ]
    return this.known.parts
  }

  /** The subschemas that the parts apply, but that `Shapes.stopsAt` keeps from being folded in. */
  get unfolded(): SchemaNode[] {
    return this.parts.flatMap(directParts).filter((node) => this.table.stopsAt?.(node))
  }

  /** The rules of all the parts, but for the references and `allOf` that lead from one part to another. */
  get allRules(): readonly AnyRule[] {
    this.known.rules ??= this.parts.flatMap(rulesOf).filter(({ kind }) => kind !== 'ref' && kind !== 'allOf')
    return this.known.rules
  }

  /** The rules of some kinds, in the order of the parts. */
  rules<Kind extends AnyRule['kind']>(...kinds: readonly Kind[]): RuleOf<Kind>[] {
    return this.allRules.filter((rule): rule is RuleOf<Kind> => kinds.some((kind) => kind === rule.kind))
  }

  /** The value of a keyword such as `default`, in the nearest part that has it. */
  annotation(keyword: string): unknown {
    return this.parts.map(({ site }) => childAt(site.schema, keyword)).find((value) => value !== undefined)
  }

  /** The types that are left, as a mask of `Type`. Values of any other type fail. */
  get types(): number {
    return this.schemas.reduce<number>((types, node) => types & exactVerdicts.of(node).possible, Type.any)
  }

  /** The types of which every value passes. */
  get certainTypes(): number {
    return this.schemas.reduce<number>((types, node) => types & exactVerdicts.of(node).certain, Type.any)
  }

  /** The types that the value is said to have: `types`, and those that only a `not` or an `if` rules out. */
  get declaredTypes(): number {
    return this.schemas.reduce<number>((types, node) => types & declaredVerdicts.of(node).possible, Type.any)
  }

  /** If there is an `enum` or a `const`: the values that all of them list, and that the types and limits leave. */
  get values(): readonly unknown[] | undefined {
    if (!('values' in this.known)) this.known.values = valuesLeftBy(this)
    return this.known.values
  }

  get number(): NumberDemands {
    this.known.number ??= numberDemandsOf(this)
    return this.known.number
  }

  get string(): StringDemands {
    this.known.string ??= stringDemandsOf(this)
    return this.known.string
  }

  get array(): ArrayDemands {
    this.known.array ??= arrayDemandsOf(this)
    return this.known.array
  }

  get object(): ObjectDemands {
    this.known.object ??= objectDemandsOf(this)
    return this.known.object
  }

  /** The shape of the item at an index. All items from `array.prefixLength` on have the same. */
  item(index: number): Shape {
    const slot = Math.min(index, this.array.prefixLength)
    this.known.items ??= []
    this.known.items[slot] ??= this.table.of(schemasForItem(this, slot))
    return this.known.items[slot]
  }

  /** The shape of the property of a name, if an object has it. */
  property(name: string): Shape {
    this.known.properties ??= new Map()
    const shape = this.known.properties.get(name) ?? this.table.of(schemasForProperty(this, name))
    // Other names come from the data, and there is no end to them.
    if (this.object.declared.has(name)) this.known.properties.set(name, shape)
    return shape
  }

  /** The shape of a property whose name is not in `object.declared` and matches none of `object.patterns`. */
  get otherProperties(): Shape {
    return this.table.of(schemasForOtherProperties(this))
  }

  /** The shape of each property's name. */
  get propertyNames(): Shape {
    return this.table.of(this.rules('propertyNames').map(({ node }) => node))
  }

  /** The unions, conditions and dependencies. Those of `shape.with(branch)` begin with those of `shape`. */
  get choices(): readonly Choice[] {
    this.known.choices ??= this.rules('union', 'if', 'dependencies')
    return this.known.choices
  }

  /** The shapes that the value must not have. */
  get negations(): Shape[] {
    return this.rules('not').map(({ node }) => this.table.of([node]))
  }

  /** The rules that the rest of the shape does not capture in full. Only running them gives their verdict. */
  get opaque(): AnyRule[] {
    return this.allRules.filter(isOpaque)
  }
}

/** What a shape has worked out so far. */
interface WorkedOut {
  parts: readonly SchemaNode[]
  rules: readonly AnyRule[]
  values: readonly unknown[] | undefined
  number: NumberDemands
  string: StringDemands
  array: ArrayDemands
  object: ObjectDemands
  items: Shape[]
  properties: Map<string, Shape>
  choices: readonly Choice[]
}

function isOpaque(rule: AnyRule): boolean {
  switch (rule.kind) {
    case 'custom':
    case 'content':
      return true
    case 'type':
      return rule.takesFiles
    case 'unevaluatedProperties':
    case 'unevaluatedItems':
      return variesByValue(rule)
    default:
      return false
  }
}

/** The shape of one list of subschemas, and the way to the lists that begin with it. */
interface ShapeSlot {
  shape?: Shape
  longer?: WeakMap<SchemaNode, ShapeSlot>
}

/** Makes each shape once, so that shapes can be compared by identity and keep what they work out. */
export class Shapes {
  /** How many shapes have been made. */
  size = 0
  private readonly empty: ShapeSlot = {}

  /** @param stopsAt Subschemas that are not folded into others, as generated types refer to named ones by name. */
  constructor(readonly stopsAt?: (node: SchemaNode) => boolean) {}

  of(schemas: Iterable<SchemaNode>): Shape {
    const distinct = [...new Set(schemas)]
    let entry = this.empty
    for (const node of distinct) {
      entry.longer ??= new WeakMap()
      const next = entry.longer.get(node) ?? {}
      entry.longer.set(node, next)
      entry = next
    }
    if (!entry.shape) {
      entry.shape = new Shape(this, distinct)
      this.size++
    }
    return entry.shape
  }
}

const shared = /* @__PURE__ */ new Shapes()

/**
 * The shape of a value that passes all of some subschemas. It is kept for as long as they are, so code that lets
 * data choose how subschemas combine should keep `Shapes` of its own, which it can drop.
 */
export function shapeOf(...schemas: readonly SchemaNode[]): Shape {
  return shared.of(schemas)
}
