import { mayApply } from '../../core/graph/applied.js'
import { stepsOfText } from '../../core/graph/budget.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { compareJson } from '../../core/json/order.js'
import { childAt } from '../../core/json/pointer.js'
import { Type } from '../../core/json/types.js'
import { isFalse } from '../../core/keywords/false.js'
import type { PatternProperty } from '../../core/keywords/properties.js'
import { partsByDistance, pastLoneReferences } from '../../core/shape/distance.js'
import { ruleOf } from '../../core/shape/rules.js'
import type { Shape } from '../../core/shape/shape.js'
import { STEPS } from './effort.js'
import { isNestedName } from './head.js'
import { isIndex } from './indexes.js'
import { targetOfItem, targetOfProperty } from './members.js'
import type { Layer, Targets } from './targets.js'

/** A property that has a default. */
interface DefaultedProperty {
  readonly key: string
  readonly inner: Target
  readonly isRequired: boolean
}

interface OrdinaryProperty {
  readonly key: string
  readonly inner: Target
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
  readonly parts: readonly Layer[]
  /** All that the conditions may apply to the value, those of the shape's own `if` included. */
  readonly tested: Shape
  private readonly patterns: readonly PatternProperty[]

  /** The named properties met so far that plain assignment sets well, unlike `__proto__` or a number. */
  readonly ordinary = new Map<string, Target>()
  /** Those that the first objects had, by position. */
  private readonly inOrder: OrdinaryProperty[] = []
  private readonly properties = new Map<string, Target | undefined>()
  /** The targets of all other properties, by the patterns that their names match. */
  private readonly otherProperties = new Map<string, Target | undefined>()
  private readonly wider = new Map<SchemaNode | string, Target>()
  private readonly items: Target[] = []
  private readonly typesOfItems: number[] = []
  private knownDefaulted: DefaultedProperty[] | undefined = undefined
  private knownNarrower: Target[] | undefined = undefined
  private knownNamesToSend: string[] | undefined = undefined
  private knownLongestPrefix: number | undefined = undefined

  /** `Sources` says what the three lists are. */
  constructor(
    readonly table: Targets,
    readonly layers: readonly Layer[],
    readonly origins: readonly (readonly SchemaNode[])[],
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
      const { layers, origins, conditions } = this
      wider = this.has(branch)
        ? this
        : this.table.from({ layers: [...layers, [branch]], origins: [...origins, [branch]], conditions })
      this.wider.set(branch, wider)
    }
    return wider
  }

  /** This target, and the branches that some conditions apply. Each has the origin of its condition. */
  with(branches: readonly SchemaNode[]): Target {
    const key = this.table.keyOf(branches)
    let wider = this.wider.get(key)
    if (!wider) {
      const layers = [...this.layers, branches]
      const origins = this.origins.map((origin) => {
        const own = new Set<SchemaNode>()
        for (const choice of this.table.shapes.of(origin).choices)
          for (const branch of choice.inPlace()) own.add(branch)
        return [...origin, ...branches.filter((branch) => own.has(branch))]
      })
      wider = branches.every((branch) => this.has(branch))
        ? this
        : this.table.combination({ layers, origins, conditions: this.conditions })
      this.wider.set(key, wider)
    }
    return wider
  }

  /** This target, and all that some wider ones have added to it. */
  joining(targets: readonly Target[]): Target {
    const layers: Layer[] = []
    for (const target of targets) {
      for (const [index, layer] of target.layers.entries())
        layers[index] = [...(layers[index] ?? []), ...layer]
    }
    const always = targets.flatMap(({ origins }) => origins[0] ?? [])
    return this.table.combination({
      layers,
      origins: [always, ...targets.flatMap(({ origins }) => origins.slice(1))],
      conditions: targets.flatMap(({ conditions }) => conditions),
    })
  }

  /** This target, and a branch that the value does not take, but whose keys it keeps. */
  keeping(branch: SchemaNode): Target {
    const { layers, origins } = this
    return this.table.combination({ layers, origins, conditions: [...this.conditions, branch] })
  }

  /** This target with none of its unions' branches, and with each of them alone. A default that one of these takes stands. */
  get narrower(): readonly Target[] {
    if (!this.knownNarrower) {
      const [always = [], ...branches] = this.origins
      const narrowed = [[], ...branches].map((branch) => {
        const kept = new Set([...always, ...branch])
        const layers = this.layers.map((layer) => layer.filter((node) => kept.has(node)))
        return this.table.from({ layers, conditions: this.conditions })
      })
      this.knownNarrower = narrowed.filter(({ shape }) => shape !== this.shape)
    }
    return this.knownNarrower
  }

  /** The target of a property, or `undefined` if nothing describes it. */
  property(key: string): Target | undefined {
    // Other names come from the data, and there is no end to them, so they are told apart only by their patterns.
    const isNamed = key.length <= this.longestName && this.names.has(key)
    const targets = isNamed ? this.properties : this.otherProperties
    const slot = isNamed ? key : this.patternsMatching(key)
    const known = targets.get(slot)
    if (known || targets.has(slot)) return known
    const target = targetOfProperty(this, key)
    targets.set(slot, target)
    if (target && isNamed && !(key in Object.prototype) && !isIndex(key)) this.ordinary.set(key, target)
    return target
  }

  /** The target of an `ordinary` property. Objects mostly have their keys in one order, which spares the lookup. */
  ordinaryAt(position: number, key: string): Target | undefined {
    const { inOrder } = this
    const expected = inOrder[position]
    if (expected !== undefined && expected.key === key) return expected.inner
    const inner = this.ordinary.get(key)
    if (inner && position === inOrder.length) inOrder.push({ key, inner })
    return inner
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
        return this.defaultedInNarrower(key) ?? []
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
    this.items[slot] ??= targetOfItem(this, slot)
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
        .map((branch) => this.table.of([branch]))
        .filter((list) => list.types & Type.array)
      return types & lists.reduce((all, list) => all | list.itemTypes(index), 0)
    }, this.item(index).types)
    return this.typesOfItems[index]
  }

  /** If the branches of several unions give a property a default, the order of those unions must not decide. */
  private defaultedInNarrower(key: string): DefaultedProperty | undefined {
    const [common, ...ofBranches] = this.narrower.map(({ defaulted }) =>
      defaulted.find((each) => each.key === key),
    )
    const found = ofBranches.filter((each) => each !== undefined)
    return common ?? found.sort((a, b) => compareJson(a.inner.defaults, b.inner.defaults))[0]
  }

  private patternsMatching(key: string): string {
    const { table, patterns } = this
    return patterns.length > 0 ? table.keyOf(patterns.filter(({ matcher }) => matcher.test(key))) : ''
  }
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
