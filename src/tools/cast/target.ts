import { mayApply } from '../../core/graph/applied.js'
import { stepsOfText } from '../../core/graph/budget.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { compareJson } from '../../core/json/order.js'
import { childAt } from '../../core/json/pointer.js'
import { Type } from '../../core/json/types.js'
import { isFalse } from '../../core/keywords/false.js'
import type { PatternProperty } from '../../core/keywords/properties.js'
import { partsByDistance, pastLoneReferences } from '../../core/shape/distance.js'
import { type RuleOf, ruleOf } from '../../core/shape/rules.js'
import type { Shape } from '../../core/shape/shape.js'
import { STEPS } from './effort.js'
import { isNestedName } from './head.js'
import { isIndex } from './indexes.js'
import type { Layer, Targets } from './targets.js'

/** A property that has a default. */
interface DefaultedProperty {
  readonly key: string
  readonly inner: Target
  readonly isRequired: boolean
}

/** What a value is cast to: the shape that it must have, and what the conditions on it look for. */
export class Target {
  readonly shape: Shape
  /** The types that the shape leaves room for. */
  readonly types: number
  /** Those of `types` that a condition looks for. */
  readonly testedTypes: number
  /** The types of which every value passes as it is, and is what a condition would want to find. */
  readonly unconvertedTypes: number
  /** The nearest `default`, or several if they are equally near. */
  readonly defaults: readonly unknown[]
  /** The default, once it has been found to be a scalar that passes. */
  scalarDefault: unknown = undefined
  /** How many items have a schema of their own. */
  readonly prefixLength: number
  /** Whether nothing says what properties an object has, so that none of them is unknown. */
  readonly isFreeForm: boolean
  /** The keys that are named, by `properties` or by a keyword such as `required`. */
  readonly names: ReadonlySet<string>
  readonly longestName: number
  /** Whether one of `names` has a dot or a bracket in it. */
  readonly hasNestedNames: boolean
  /** Whether one of the shape's choices is no union. */
  readonly hasConditions: boolean
  /** The parts of the shape, nearest first. */
  private readonly parts: readonly Layer[]
  /** All that the conditions may apply to the value, those of the shape's own `if` included. */
  private readonly tested: Shape
  private readonly patterns: readonly PatternProperty[]

  /** The named properties met so far that plain assignment sets well, unlike `__proto__` or a number. */
  readonly ordinary = new Map<string, Target>()
  private readonly properties = new Map<string, Target | undefined>()
  /** The targets of all other properties, by the patterns that their names match. */
  private readonly otherProperties = new Map<string, Target | undefined>()
  private readonly wider = new Map<SchemaNode | string, Target>()
  private readonly items: Target[] = []
  private readonly typesOfItems: number[] = []
  private knownDefaulted: DefaultedProperty[] | undefined = undefined
  private knownNamesToSend: string[] | undefined = undefined
  private knownLongestPrefix: number | undefined = undefined

  /**
   * @param layers The subschemas that the value must pass. The default of an earlier layer overrides a later one's.
   * @param conditions Subschemas that the value need not pass, such as those of an `if` or a `contains` further up.
   * They must find what they test for, so they keep keys and hint at types, but neither drop a key nor give a default.
   * @param outer The same target without what the last branch of a union has added, here or further up.
   */
  constructor(
    readonly table: Targets,
    readonly layers: readonly Layer[],
    readonly conditions: readonly SchemaNode[],
    readonly outer: Target | undefined,
  ) {
    const { shapes } = table
    const shape = shapes.of(layers.flat())
    const tests = [...conditions, ...shape.rules('if').map(({ condition }) => condition)]
    this.shape = shape
    this.parts = layers.flatMap(partsByDistance)
    this.tested = shapes.of(tests.flatMap((node) => [...mayApply(node)]))
    this.types = shape.declaredTypes
    this.testedTypes = this.types & conditions.reduce((all, node) => all | shapes.of([node]).declaredTypes, 0)
    this.unconvertedTypes = this.testedTypes ? 0 : shape.certainTypes
    this.patterns = [...shape.object.patterns, ...this.tested.object.patterns]
    this.defaults = this.parts.map(defaultsIn).find(({ length }) => length > 0) ?? []
    this.prefixLength = Math.max(shape.array.prefixLength, this.tested.array.prefixLength)
    this.isFreeForm = shape.rules('properties', 'unevaluatedProperties').length === 0
    this.names = new Set([...namesIn(shape), ...namesIn(this.tested)])
    this.hasNestedNames = [...this.names].some(isNestedName)
    this.hasConditions = shape.choices.some(({ kind }) => kind !== 'union')
    this.longestName = [...this.names].reduce((longest, name) => Math.max(longest, name.length), 0)
  }

  has(branch: SchemaNode): boolean {
    return this.shape.schemas.includes(pastLoneReferences(branch))
  }

  /** This target, and the branch of a union. */
  taking(branch: SchemaNode): Target {
    let wider = this.wider.get(branch)
    if (!wider) {
      wider = this.has(branch) ? this : this.table.of([...this.layers, [branch]], this.conditions, this)
      this.wider.set(branch, wider)
    }
    return wider
  }

  /** This target, and the branches that some conditions apply. */
  with(branches: readonly SchemaNode[]): Target {
    const key = this.table.keyOf(branches)
    let wider = this.wider.get(key)
    if (!wider) {
      wider = branches.every((branch) => this.has(branch))
        ? this
        : this.table.combination([...this.layers, branches], this.conditions, this.outer?.with(branches))
      this.wider.set(key, wider)
    }
    return wider
  }

  /** This target, and all that some others have added to it. */
  joining(targets: readonly Target[]): Target {
    const layers: Layer[] = []
    for (const target of targets) {
      for (const [index, layer] of target.layers.entries())
        layers[index] = [...(layers[index] ?? []), ...layer]
    }
    return this.table.combination(
      layers,
      targets.flatMap(({ conditions }) => conditions),
      this,
    )
  }

  /** This target, and a branch that the value does not take, but whose keys it keeps. */
  keeping(branch: SchemaNode): Target {
    return this.table.combination(this.layers, [...this.conditions, branch], this.outer)
  }

  /** The target of a property, or `undefined` if nothing describes it. */
  property(key: string): Target | undefined {
    // Other names come from the data, and there is no end to them, so they are told apart only by their patterns.
    const isNamed = key.length <= this.longestName && this.names.has(key)
    const targets = isNamed ? this.properties : this.otherProperties
    const slot = isNamed ? key : this.patternsMatching(key)
    const known = targets.get(slot)
    if (known || targets.has(slot)) return known
    const target = this.describe(key)
    targets.set(slot, target)
    if (target && isNamed && !(key in Object.prototype) && !isIndex(key)) this.ordinary.set(key, target)
    return target
  }

  /** The steps that it takes to match a key against the patterns. */
  stepsToMatch(key: string): number {
    return (STEPS.member + stepsOfText(key)) * this.patterns.length
  }

  /** Whether an object may be without a property, or may have `null` for it. */
  mayLack(key: string): boolean {
    return !this.shape.object.required.has(key) || ((this.property(key)?.types ?? 0) & Type.null) !== 0
  }

  /** The declared properties that have a default. A part that refuses the name cancels it, unless it is a union's branch. */
  get defaulted(): readonly DefaultedProperty[] {
    this.knownDefaulted ??= [...this.shape.object.declared].flatMap((key) => {
      const inner = this.property(key)
      if (!inner?.defaults.length || this.shape.property(key).schemas.some(isFalse))
        return this.outer?.defaulted.find((each) => each.key === key) ?? []
      return { key, inner, isRequired: this.shape.object.required.has(key) }
    })
    return this.knownDefaulted
  }

  /** Of a target that has just taken a branch: the keys that the branch requires, and that no default can supply. */
  get namesToSend(): readonly string[] {
    if (!this.knownNamesToSend) {
      const own = this.table.shapes.of(this.layers.at(-1) ?? [])
      const hasFurtherChoices = own.choices.length > 0
      const required = hasFurtherChoices ? [] : [...own.object.required]
      this.knownNamesToSend = required.filter((name) => !this.defaulted.some(({ key }) => key === name))
    }
    return this.knownNamesToSend
  }

  item(index: number): Target {
    const slot = Math.min(index, this.prefixLength)
    this.items[slot] ??= this.table.combination(
      this.layersOfMember('unevaluatedItems', (part) => ruleOf(part, 'items')?.schemaFor(slot) ?? []),
      [
        ...this.tested.rules('items').flatMap((rule) => rule.schemaFor(slot) ?? []),
        ...[...this.shape.array.contains, ...this.tested.array.contains].map(({ node }) => node),
      ],
      this.outer?.item(slot),
    )
    return this.items[slot]
  }

  /** How many items have a schema of their own, in any branch. */
  get longestPrefix(): number {
    this.knownLongestPrefix ??= this.shape.schemas
      .flatMap((node) => [...mayApply(node)])
      .reduce((longest, node) => Math.max(longest, ruleOf(node, 'items')?.prefix.length ?? 0), 0)
    return this.knownLongestPrefix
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

  private patternsMatching(key: string): string {
    const { table, patterns } = this
    return patterns.length > 0 ? table.keyOf(patterns.filter(({ matcher }) => matcher.test(key))) : ''
  }

  private describe(key: string): Target | undefined {
    const layers = this.layersOfMember('unevaluatedProperties', (part) =>
      describers(ruleOf(part, 'properties'), key),
    )
    const conditions = this.tested.rules('properties').flatMap((rule) => describers(rule, key))
    const schemas = [...layers.flat(), ...conditions]
    // A `readOnly` property of a request is dropped, as an unknown one is.
    if (schemas.some((node) => ruleOf(node, 'false')?.withheld)) return undefined
    return schemas.length > 0 || this.names.has(key)
      ? this.table.combination(layers, conditions, this.outer?.property(key))
      : undefined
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
