import { mayApply } from '../../core/graph/applied.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { compareJson } from '../../core/json/order.js'
import { childAt } from '../../core/json/pointer.js'
import { Type } from '../../core/json/types.js'
import { isFalse } from '../../core/keywords/false.js'
import { partsByDistance } from '../../core/shape/distance.js'
import { type RuleOf, ruleOf } from '../../core/shape/rules.js'
import type { Shape } from '../../core/shape/shape.js'
import type { Layer, Targets } from './targets.js'

/** What a value is cast to: the shape that it must have, and what the conditions on it look for. */
export class Target {
  readonly shape: Shape
  /** The types that the shape leaves room for. */
  readonly types: number
  /** Those of `types` that a condition looks for. */
  readonly testedTypes: number
  /** The nearest `default`, or several if they are equally near. */
  readonly defaults: readonly unknown[]
  /** How many items have a schema of their own. */
  readonly prefixLength: number
  /** Whether nothing says what properties an object has, so that none of them is unknown. */
  readonly isFreeForm: boolean
  /** The keys that are named, by `properties` or by a keyword such as `required`. */
  readonly names: ReadonlySet<string>
  readonly longestName: number
  /** The parts of the shape, nearest first. */
  private readonly parts: readonly Layer[]
  /** All that the conditions may apply to the value, those of the shape's own `if` included. */
  private readonly tested: Shape

  private readonly properties = new Map<string, Target | undefined>()
  private readonly items: Target[] = []
  private readonly typesOfItems: number[] = []
  private knownDefaulted: [string, Target][] | undefined = undefined

  /**
   * @param layers The subschemas that the value must pass. The default of an earlier layer overrides a later one's.
   * @param conditions Subschemas that the value need not pass, such as those of an `if` or a `contains` further up.
   * They must find what they test for, so they keep keys and hint at types, but neither drop a key nor give a default.
   */
  constructor(
    readonly table: Targets,
    readonly layers: readonly Layer[],
    readonly conditions: readonly SchemaNode[],
  ) {
    const { shapes } = table
    const shape = shapes.of(layers.flat())
    const tests = [...conditions, ...shape.rules('if').map(({ condition }) => condition)]
    this.shape = shape
    this.parts = layers.flatMap(partsByDistance)
    this.tested = shapes.of(tests.flatMap((node) => [...mayApply(node)]))
    this.types = shape.declaredTypes
    this.testedTypes = this.types & conditions.reduce((all, node) => all | shapes.of([node]).declaredTypes, 0)
    this.defaults = this.parts.map(defaultsIn).find(({ length }) => length > 0) ?? []
    this.prefixLength = Math.max(shape.array.prefixLength, this.tested.array.prefixLength)
    this.isFreeForm = shape.rules('properties', 'unevaluatedProperties').length === 0
    this.names = new Set([...namesIn(shape), ...namesIn(this.tested)])
    this.longestName = [...this.names].reduce((longest, name) => Math.max(longest, name.length), 0)
  }

  /** This target, and some branches that the value takes. */
  with(branches: readonly SchemaNode[]): Target {
    return this.table.of([...this.layers, branches], this.conditions)
  }

  /** This target, and a branch that the value does not take, but whose keys it keeps. */
  keeping(branch: SchemaNode): Target {
    return this.table.of(this.layers, [...this.conditions, branch])
  }

  /** The target of a property, or `undefined` if nothing describes it. */
  property(key: string): Target | undefined {
    const known = this.properties.get(key)
    if (known || this.properties.has(key)) return known
    const target = this.describe(key)
    // Other names come from the data, and there is no end to them.
    if (this.names.has(key)) this.properties.set(key, target)
    return target
  }

  /** The declared properties that have a default, unless a part of the shape refuses the name. */
  get defaulted(): readonly [string, Target][] {
    this.knownDefaulted ??= [...this.shape.object.declared].flatMap((key): [string, Target][] => {
      const target = this.property(key)
      const isRefused = this.shape.property(key).schemas.some(isFalse)
      return target && target.defaults.length > 0 && !isRefused ? [[key, target]] : []
    })
    return this.knownDefaulted
  }

  item(index: number): Target {
    const slot = Math.min(index, this.prefixLength)
    this.items[slot] ??= this.table.of(
      this.layersOfMember('unevaluatedItems', (part) => ruleOf(part, 'items')?.schemaFor(slot) ?? []),
      [
        ...this.tested.rules('items').flatMap((rule) => rule.schemaFor(slot) ?? []),
        ...[...this.shape.array.contains, ...this.tested.array.contains].map(({ node }) => node),
      ],
    )
    return this.items[slot]
  }

  /** The types that an item has room for, in whichever branches of the unions take arrays. */
  itemTypes(index: number): number {
    this.typesOfItems[index] ??= this.shape.rules('union').reduce((types, { branches }) => {
      const lists = branches
        .map((branch) => this.table.of([[branch]]))
        .filter((list) => list.types & Type.array)
      return types & lists.reduce((all, list) => all | list.itemTypes(index), 0)
    }, this.item(index).types)
    return this.typesOfItems[index]
  }

  private describe(key: string): Target | undefined {
    const layers = this.layersOfMember('unevaluatedProperties', (part) =>
      describers(ruleOf(part, 'properties'), key),
    )
    const conditions = this.tested.rules('properties').flatMap((rule) => describers(rule, key))
    const schemas = [...layers.flat(), ...conditions]
    // A `readOnly` property of a request is dropped, as an unknown one is.
    if (schemas.some((node) => ruleOf(node, 'false')?.withheld)) return undefined
    return schemas.length > 0 || this.names.has(key) ? this.table.of(layers, conditions) : undefined
  }

  /** A member that no part describes is left to `unevaluated*`, until a branch that describes it is taken. */
  private layersOfMember(
    rest: 'unevaluatedProperties' | 'unevaluatedItems',
    schemasIn: (part: SchemaNode) => SchemaNode | SchemaNode[],
  ): Layer[] {
    const layers = this.parts.map((parts) => parts.flatMap(schemasIn))
    if (layers.some(({ length }) => length > 0)) return layers
    return [this.shape.rules(rest).flatMap(({ node }) => (isFalse(node) ? [] : node))]
  }
}

/** `additionalProperties: false` refuses a key. It does not describe one. */
function describers(rule: RuleOf<'properties'> | undefined, key: string): SchemaNode[] {
  return rule?.schemasFor(key).filter((node) => node !== rule.additional || !isFalse(node)) ?? []
}

function defaultsIn(parts: Layer): unknown[] {
  const values = parts.map(({ site }) => childAt(site.schema, 'default'))
  return values.filter((value) => value !== undefined).sort(compareJson)
}

function namesIn(shape: Shape): string[] {
  const dependent = shape
    .rules('dependencies')
    .flatMap(({ dependencies }) => dependencies)
    .flatMap(({ trigger, demand }) => ('site' in demand ? trigger : [trigger, ...demand]))
  return [...shape.object.declared, ...shape.object.required, ...dependent]
}
