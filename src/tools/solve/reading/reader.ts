import type { ResolvedSchema } from '../../../core/api/resolved-schema.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { Type } from '../../../core/json/types.js'
import type { Dependency } from '../../../core/keywords/dependencies.js'
import { isExclusive } from '../../../core/shape/demands.js'
import { type AnyRule, type RuleOf, rulesOf } from '../../../core/shape/rules.js'
import { type Shape, Shapes } from '../../../core/shape/shape.js'
import { type Formula, spanFrom } from '../logic/formula.js'
import type { Logic } from '../logic/logic.js'
import { Applications } from './applications.js'
import { CodeOrigins } from './code-origins.js'
import { CodedRuleReader } from './coded-rules.js'
import { EqualSubschemas } from './equal-subschemas.js'
import { outlineOf } from './outline.js'
import { overlapOf } from './overlap.js'
import { PatternReader } from './patterns.js'
import { unevaluatedItems, unevaluatedProperties } from './unevaluated.js'

/** Turns subschemas into formulas that hold of exactly the values which pass them. */
export class Reader {
  readonly shapes = new Shapes()
  readonly patterns: PatternReader
  readonly applications: Applications
  private readonly origins: CodeOrigins
  private readonly codedRules: CodedRuleReader
  private readonly equalSubschemas: EqualSubschemas
  private readonly known = new Map<AnyRule, Formula>()

  /** @param fitsNoName Whether it is proved that no string satisfies a formula of patterns and names. */
  constructor(
    readonly logic: Logic,
    readonly fitsNoName: (names: Formula) => boolean,
  ) {
    this.origins = new CodeOrigins(logic)
    this.patterns = new PatternReader(logic, this.origins)
    this.codedRules = new CodedRuleReader(logic, this.origins, this.patterns)
    this.equalSubschemas = new EqualSubschemas((rule) => outlineOf(rule, this.origins))
    this.applications = new Applications(logic, (node) => this.of(node))
  }

  /** Finds the equal parts of some schemas. Of such parts, a doubt names the one in the earliest schema. */
  learn(schemas: readonly ResolvedSchema[]): void {
    for (const linker of new Set(schemas.map(({ linker }) => linker))) this.origins.add(linker)
    this.equalSubschemas.learn(schemas.map(({ node }) => node))
  }

  /** Subschemas that are alike get the same formula, and none is read until a search goes into it. */
  of(subschema: SchemaNode | undefined): Formula {
    const { logic } = this
    if (!subschema) return logic.always
    const { id, node } = this.equalSubschemas.groupOf(subschema)
    const [first] = rulesOf(node)
    if (!first) return logic.always
    if (first.kind === 'false') return logic.never
    return logic.deferred(id, node, () =>
      logic.and(this.shapes.of([node]).allRules.map((rule) => this.ofRule(rule))),
    )
  }

  ofShape({ schemas }: Shape): Formula {
    return this.logic.and(schemas.map((node) => this.of(node)))
  }

  ofRule(rule: AnyRule): Formula {
    const { logic } = this
    const formula = this.known.get(rule) ?? this.read(rule, logic)
    this.known.set(rule, formula)
    return formula
  }

  /** Holds of the names that are left to `additionalProperties`. */
  additionalNames({ properties, patterns }: RuleOf<'properties'>): Formula {
    const { logic } = this
    const taken = [logic.among(properties.keys()), ...patterns.map((pattern) => this.patterns.of(pattern))]
    return logic.not(logic.or(taken))
  }

  private read(rule: AnyRule, logic: Logic): Formula {
    const ifOfItsType = (demand: Formula): Formula => logic.implies(logic.type(rule.types), demand)
    switch (rule.kind) {
      case 'false':
        return logic.never
      case 'type':
        return logic.type(rule.allowed)
      case 'enum':
        return logic.among(rule.values)
      case 'bound':
        return rule.keyword === 'minimum' || rule.keyword === 'exclusiveMinimum'
          ? ifOfItsType(logic.above(rule.limit, !isExclusive(rule)))
          : logic.not(logic.above(rule.limit, isExclusive(rule)))
      case 'multipleOf':
        return ifOfItsType(logic.multipleOf(rule.divisor))
      case 'length':
        return rule.keyword === 'minLength'
          ? ifOfItsType(logic.length(rule.limit))
          : logic.not(logic.length(rule.limit + 1))
      case 'pattern':
        return ifOfItsType(this.patterns.of(rule))
      case 'format':
      case 'content':
      case 'custom':
        return ifOfItsType(this.codedRules.of(rule))
      case 'count': {
        const least = rule.isMinimum ? rule.limit : rule.limit + 1
        const atLeast = rule.types === Type.array ? logic.itemCount(least) : logic.size(least)
        return rule.isMinimum ? ifOfItsType(atLeast) : logic.not(atLeast)
      }
      case 'items':
        return logic.and([
          ...rule.prefix.map((node, index) => logic.everyItem({ first: index, last: index }, this.of(node))),
          logic.everyItem(spanFrom(rule.prefix.length), this.of(rule.rest)),
        ])
      case 'contains': {
        const atLeast = (least: number): Formula => logic.items(spanFrom(0), this.of(rule.node), least)
        const tooMany = rule.max === undefined ? logic.never : atLeast(rule.max + 1)
        return logic.and([ifOfItsType(atLeast(rule.min ?? 1)), logic.not(tooMany)])
      }
      case 'uniqueItems':
        return logic.not(logic.intern('', { kind: 'repeats' }))
      case 'unevaluatedItems':
        return unevaluatedItems(rule, this)
      case 'required':
        return ifOfItsType(logic.and(rule.names.map((name) => logic.has(name))))
      case 'properties':
        return logic.and([
          ...Array.from(rule.properties, ([name, node]) =>
            logic.everyMember(logic.among([name]), this.of(node)),
          ),
          ...rule.patterns.map((entry) => logic.everyMember(this.patterns.of(entry), this.of(entry.node))),
          rule.additional
            ? logic.everyMember(this.additionalNames(rule), this.of(rule.additional))
            : logic.always,
        ])
      case 'propertyNames':
        return logic.not(logic.member(logic.not(this.of(rule.node)), logic.always))
      case 'dependencies':
        return logic.and(rule.dependencies.map((dependency) => this.ofDependency(dependency)))
      case 'unevaluatedProperties':
        return unevaluatedProperties(rule, this)
      case 'ref':
      case 'allOf':
        return logic.and(rule.inPlace().map((node) => this.of(node)))
      case 'not':
        return logic.not(this.of(rule.node))
      case 'if': {
        const condition = this.of(rule.condition)
        return logic.and([
          logic.implies(condition, this.of(rule.whenTrue)),
          logic.or([condition, this.of(rule.whenFalse)]),
        ])
      }
      case 'union': {
        const some = logic.or(rule.branches.map((branch) => this.of(branch)))
        return rule.keyword === 'anyOf' ? some : logic.and([some, logic.not(overlapOf(rule.branches, this))])
      }
    }
  }

  private ofDependency({ trigger, demand }: Dependency): Formula {
    const { logic } = this
    const demanded = 'site' in demand ? this.of(demand) : logic.and(demand.map((name) => logic.has(name)))
    return logic.implies(logic.has(trigger), demanded)
  }
}
