import { alwaysApplied, mayApply } from '../../core/graph/applied.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { propertyOf } from '../../core/json/properties.js'
import { isObject, Type } from '../../core/json/types.js'
import { isFalse } from '../../core/keywords/false.js'
import { Outcomes } from '../../core/shape/outcomes.js'
import { type AnyRule, type RuleOf, ruleOf, rulesOf } from '../../core/shape/rules.js'

/** A rule whose subschemas apply to some values and not to others. */
export type Choice = RuleOf<'union' | 'if' | 'dependencies'>

/** Makes each mould once, so that moulds can be compared by identity and keep what they work out. */
export class Moulds {
  readonly outcomes = new Outcomes('declared')
  private readonly ids = new Map<SchemaNode, number>()
  private readonly made = new Map<string, Mould>()
  /** The mould that describes nothing. */
  readonly anything: Mould = this.of([])

  get size(): number {
    return this.made.size
  }

  of(schemas: readonly SchemaNode[], conditions: readonly SchemaNode[] = []): Mould {
    const parts = [[...new Set(schemas)], [...new Set(conditions)]] as const
    const key = parts.map((nodes) => nodes.map((node) => this.idOf(node))).join('|')
    let mould = this.made.get(key)
    if (!mould) {
      mould = new Mould(this, ...parts)
      this.made.set(key, mould)
    }
    return mould
  }

  private idOf(node: SchemaNode): number {
    const id = this.ids.get(node) ?? this.ids.size
    this.ids.set(node, id)
    return id
  }
}

/** Everything that is known to apply to one value, read as one schema. */
export class Mould {
  /** The types that all the schemas leave room for. */
  readonly types: number
  /** Those of `types` that a condition looks for. */
  readonly testedTypes: number
  /** In order of discovery, so the choices of a mould begin with those of the mould that it extends. */
  readonly choices: readonly Choice[]
  /** The first `default` on the way through references and `allOf`. */
  readonly default: unknown
  /** How many items have a schema of their own. */
  readonly prefixLength: number
  /** Whether nothing says what properties an object has, so that none of them is unknown. */
  readonly isFreeForm: boolean
  /** The keys that an object must have. */
  readonly required: readonly string[]
  /** The keys that are named, by `properties` or by a keyword such as `required`. */
  readonly names: ReadonlySet<string>
  readonly longestName: number
  /** Whether this is a `readOnly` property of a request, or the like in a response. */
  private readonly isWithheld: boolean
  private readonly rules: readonly AnyRule[]
  private readonly conditionRules: readonly AnyRule[]

  private cachedDeclared: Map<string, Mould> | undefined = undefined
  private cachedOrdinary: Map<string, Mould> | undefined = undefined
  private cachedDefaulted: [string, Mould][] | undefined = undefined
  /** Unions that share definitions would take exponential time without it. */
  private lastItemTypes: { index: number; types: number } | undefined = undefined
  private readonly items: Mould[] = []
  private readonly extensions = new Map<SchemaNode, Mould>()

  /**
   * @param conditions Subschemas of `if` and `contains`, which the value need not pass. They must find what they
   * test for, so they keep keys and hint at types, but they neither drop a key nor give a default.
   */
  constructor(
    private readonly moulds: Moulds,
    readonly schemas: readonly SchemaNode[],
    private readonly conditions: readonly SchemaNode[],
  ) {
    const nodes = [...new Set(schemas.flatMap((node) => [...alwaysApplied(node)]))]
    this.rules = nodes.flatMap(rulesOf)
    this.conditionRules = rulesWithin([
      ...conditions,
      ...only('if', this.rules).map((rule) => rule.condition),
    ])
    this.types = schemas.reduce<number>((types, node) => types & moulds.outcomes.of(node).possible, Type.any)
    this.testedTypes =
      this.types & conditions.reduce((types, node) => types | moulds.outcomes.of(node).possible, 0)
    this.choices = this.rules.filter(isChoice)
    this.default = nodes.map(defaultOf).find((value) => value !== undefined)
    this.prefixLength = only('items', [...this.rules, ...this.conditionRules]).reduce(
      (length, rule) => Math.max(length, rule.prefix.length),
      0,
    )
    this.isWithheld = [...schemas, ...conditions].some((node) => ruleOf(node, 'false')?.isWithheld)
    this.isFreeForm = !this.rules.some(
      ({ kind }) => kind === 'properties' || kind === 'unevaluatedProperties',
    )
    this.required = only('required', this.rules).flatMap((rule) => rule.names)
    this.names = new Set([...this.rules, ...this.conditionRules].flatMap(namedBy))
    this.longestName = [...this.names].reduce((longest, name) => Math.max(longest, name.length), 0)
  }

  /** The moulds of the names under `properties`. */
  private get declared(): ReadonlyMap<string, Mould> {
    this.cachedDeclared ??= new Map(
      only('properties', this.rules)
        .flatMap((rule) => [...rule.properties.keys()])
        .map((key) => [key, this.mouldOfProperty(key)]),
    )
    return this.cachedDeclared
  }

  /** Those of `declared` that are described, and that no prototype has, so that plain assignment sets them. */
  get ordinary(): ReadonlyMap<string, Mould> {
    this.cachedOrdinary ??= new Map(
      [...this.declared].filter(([key]) => this.property(key) && !(key in Object.prototype)),
    )
    return this.cachedOrdinary
  }

  /** The declared properties that have a default, unless another of the schemas refuses the name. */
  get defaulted(): readonly [string, Mould][] {
    this.cachedDefaulted ??= [...this.declared].filter(
      ([key, mould]) =>
        mould.default !== undefined &&
        !only('properties', this.rules).some((rule) => rule.schemasFor(key).some(isFalse)),
    )
    return this.cachedDefaulted
  }

  /** This mould, and a branch that the value takes. */
  with(branch: SchemaNode): Mould {
    const mould = this.extensions.get(branch) ?? this.moulds.of([...this.schemas, branch], this.conditions)
    this.extensions.set(branch, mould)
    return mould
  }

  /** This mould, and a branch that the value does not take, but whose keys it keeps. */
  keeping(branch: SchemaNode): Mould {
    return this.moulds.of(this.schemas, [...this.conditions, branch])
  }

  /** The mould of a property, or `undefined` if nothing describes it. */
  property(key: string): Mould | undefined {
    const mould = this.declared.get(key) ?? this.mouldOfProperty(key)
    const isDescribed = mould.schemas.length + mould.conditions.length > 0 || this.names.has(key)
    return isDescribed && !mould.isWithheld ? mould : undefined
  }

  /** The types that an item has room for, in whichever branches of the unions take arrays. */
  itemTypes(index: number): number {
    if (this.lastItemTypes?.index === index) return this.lastItemTypes.types
    let { types } = this.item(index)
    for (const { branches } of only('union', this.rules)) {
      const lists = branches
        .map((branch) => this.moulds.of([branch]))
        .filter((list) => list.types & Type.array)
      types &= lists.reduce((all, list) => all | list.itemTypes(index), 0)
    }
    this.lastItemTypes = { index, types }
    return types
  }

  item(index: number): Mould {
    const slot = Math.min(index, this.prefixLength)
    const find = (rules: readonly AnyRule[]): SchemaNode[] =>
      only('items', rules).flatMap((rule) => rule.schemaFor(slot) ?? [])
    this.items[slot] ??= this.moulds.of(this.orUnevaluated(find(this.rules), 'unevaluatedItems'), [
      ...find(this.conditionRules),
      ...only('contains', [...this.rules, ...this.conditionRules]).map((rule) => rule.node),
    ])
    return this.items[slot]
  }

  private mouldOfProperty(key: string): Mould {
    // `additionalProperties: false` refuses a key. It does not describe one.
    const find = (rules: readonly AnyRule[]): SchemaNode[] =>
      only('properties', rules).flatMap((rule) =>
        rule.schemasFor(key).filter((node) => node !== rule.additional || !isFalse(node)),
      )
    return this.moulds.of(
      this.orUnevaluated(find(this.rules), 'unevaluatedProperties'),
      find(this.conditionRules),
    )
  }

  private orUnevaluated(
    found: SchemaNode[],
    kind: 'unevaluatedProperties' | 'unevaluatedItems',
  ): SchemaNode[] {
    if (found.length > 0) return found
    return only(kind, this.rules).flatMap(({ node }) => (isFalse(node) ? [] : node))
  }
}

function only<Kind extends AnyRule['kind']>(kind: Kind, rules: readonly AnyRule[]): RuleOf<Kind>[] {
  return rules.filter((rule): rule is RuleOf<Kind> => rule.kind === kind)
}

function isChoice(rule: AnyRule): rule is Choice {
  return rule.kind === 'union' || rule.kind === 'if' || rule.kind === 'dependencies'
}

function defaultOf({ site: { schema } }: SchemaNode): unknown {
  return isObject(schema) ? propertyOf(schema, 'default') : undefined
}

function namedBy(rule: AnyRule): readonly string[] {
  if (rule.kind === 'properties') return [...rule.properties.keys()]
  if (rule.kind === 'required') return rule.names
  if (rule.kind !== 'dependencies') return []
  return rule.dependencies.flatMap(({ trigger, demand }) =>
    'site' in demand ? trigger : [trigger, ...demand],
  )
}

/** The rules of some nodes, and of all that they may apply to the same value. */
function rulesWithin(start: readonly SchemaNode[]): AnyRule[] {
  return [...new Set(start.flatMap((node) => [...mayApply(node)]))].flatMap(rulesOf)
}
