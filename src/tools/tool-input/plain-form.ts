import type { SchemaNode } from '../../core/graph/node.js'
import { leadingTo, reachable } from '../../core/graph/reach.js'
import type { Rule } from '../../core/graph/rule.js'
import { namesOfMask, Type } from '../../core/json/types.js'
import { UnionRule } from '../../core/keywords/any-of-one-of.js'
import { ContainsRule } from '../../core/keywords/contains.js'
import { DependenciesRule } from '../../core/keywords/dependencies.js'
import { EnumRule } from '../../core/keywords/enum.js'
import { FalseRule } from '../../core/keywords/false.js'
import { ConditionalRule } from '../../core/keywords/if-then-else.js'
import { ItemsRule } from '../../core/keywords/items.js'
import { NotRule } from '../../core/keywords/not.js'
import { PropertiesRule } from '../../core/keywords/properties.js'
import { PropertyNamesRule } from '../../core/keywords/property-names.js'
import { RequiredRule } from '../../core/keywords/required.js'
import { TypeRule } from '../../core/keywords/type.js'
import { possibleNames } from '../../core/shape/any-branch.js'
import { alternativesOf, requiredNames } from '../../core/shape/every-branch.js'
import { variesByValue } from '../../core/shape/members.js'
import type { AnyRule } from '../../core/shape/rules.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import { literalOf } from '../../core/write/literal.js'
import { literalAt } from '../../core/write/synthetic.js'
import { annotationsOf } from './annotations.js'
import { describeMergedUnion, describeRules, keywordOf } from './description.js'
import { type Encounter, Flattener, type Output } from './flattener.js'
import { limitsOf } from './limits.js'

/** A `not`, an `if` or a `oneOf`. These would refuse more if their flat subschemas let more pass than the originals. */
interface TestingRule {
  readonly output: Output
  readonly source: AnyRule
  readonly flat: Rule
  readonly subschemas: readonly SchemaNode[]
}

/**
 * The flat schema that keeps all that one schema object can say. What does not fit, such as a second `pattern`, goes
 * into the description. So below the top, it may let more pass than its source, but never less.
 */
export class PlainForm extends Flattener {
  /** The nodes that have left out a demand. */
  private readonly loosened = new Set<SchemaNode>()
  private readonly tests: TestingRule[] = []

  override flatten(root: SchemaNode): SchemaNode {
    const top = super.flatten(root)
    const inexact = leadingTo(reachable([top]), (node) => this.loosened.has(node))
    for (const test of this.tests) if (test.subschemas.some((node) => inexact.has(node))) withdraw(test)
    return top
  }

  /** Providers refuse a union or a `not` at the top, so all the branches' properties stand side by side. */
  protected fillTop(output: Output, shape: Shape): void {
    const unions = shape.rules('union')
    const names = unions.length > 0 ? possibleNames(shape) : shape.object.declared
    const properties = [...names].map((name): [string, SchemaNode] => {
      const shapes = unions.length > 0 ? this.shapesOfProperty(shape, name) : [shape.property(name)]
      const nodes = shapes.map((each) => this.subschema(each, output))
      return [name, this.either(nodes, output)]
    })
    Object.assign(output.annotations, annotationsOf(shape.parts))
    output.node.rules = [
      new TypeRule(['object']),
      this.propertiesRule(output, shape, new Map(properties), othersAtTop(shape)),
      ...requiredRules(requiredNames(shape)),
    ]
    const others = [...limitsOf(shape), ...applicatorsOf(shape).filter(({ kind }) => kind !== 'union')]
    this.addWhatFits(output, shape, others, (rule) => rule.kind !== 'not')
    for (const union of unions) describeMergedUnion(output, union)
  }

  protected fill(output: Output, shape: Shape): void {
    Object.assign(output.annotations, annotationsOf(shape.parts))
    if (shape.types === 0 || shape.values?.length === 0) {
      output.node.rules = [new FalseRule()]
      return
    }
    const { declared, required } = shape.object
    const properties = new Map(
      [...declared].map((name) => [name, this.subschema(shape.property(name), output)]),
    )
    const hasMembers = shape.rules('properties', 'unevaluatedProperties').length > 0
    output.node.rules = [
      ...valueRules(shape),
      ...(hasMembers ? [this.propertiesRule(output, shape, properties)] : []),
      ...requiredRules(required),
      ...this.arrayRules(output, shape),
    ]
    this.addWhatFits(output, shape, [...limitsOf(shape), ...applicatorsOf(shape)])
  }

  protected standsAlone(): boolean {
    return true
  }

  private subschema(shape: Shape, near: Encounter): SchemaNode {
    const literals = shape.schemas.map(literalOf)
    if (literals.includes(false)) return literalAt(near.site, false)
    return literals.every(Boolean) ? literalAt(near.site, true) : this.nodeFor(shape, near)
  }

  private unlessAbsent(shape: Shape, near: Encounter): SchemaNode | undefined {
    return shape.schemas.length > 0 ? this.subschema(shape, near) : undefined
  }

  private propertiesRule(
    output: Output,
    shape: Shape,
    properties: ReadonlyMap<string, SchemaNode>,
    others = shape.otherProperties,
  ): Rule {
    const { patterns: all } = shape.object
    const patterns = [...new Map(all.map((pattern) => [pattern.source, pattern])).values()].map((pattern) => {
      const nodes = all.filter(({ source }) => source === pattern.source).map(({ node }) => node)
      return { ...pattern, node: this.subschema(shapeOf(...nodes), output) }
    })
    // A name that matches the pattern of one part is still an additional property to another.
    if (patterns.length > 0 && shape.rules('properties', 'unevaluatedProperties').length > 1)
      this.loosened.add(output.node)
    return new PropertiesRule(properties, patterns, this.unlessAbsent(others, output))
  }

  private arrayRules(output: Output, shape: Shape): Rule[] {
    const { prefixLength } = shape.array
    const prefix = Array.from({ length: prefixLength }, (_, index) =>
      this.subschema(shape.item(index), output),
    )
    const rest = this.unlessAbsent(shape.item(prefixLength), output)
    return rest || prefixLength > 0 ? [new ItemsRule(prefix, rest, 'items')] : []
  }

  /** Gives a node the first rule of each keyword, and puts the others into its description. */
  private addWhatFits(
    output: Output,
    shape: Shape,
    rules: readonly AnyRule[],
    mayStay = (_: AnyRule) => true,
  ): void {
    const taken = new Set<string>()
    const described: AnyRule[] = []
    for (const rule of rules) {
      // Draft 7 has one keyword for both kinds of dependency.
      const keyword = rule.kind === 'dependencies' ? rule.kind : keywordOf(rule)
      const flat = mayStay(rule) && !taken.has(keyword) ? this.flatRule(rule, output) : undefined
      if (flat) {
        taken.add(keyword)
        output.node.rules = [...output.node.rules, flat]
      } else described.push(rule)
    }
    if (shape.propertyNames.schemas.length > 0)
      output.node.rules = [
        ...output.node.rules,
        new PropertyNamesRule(this.subschema(shape.propertyNames, output)),
      ]
    describeRules(output, described)
    if (described.length > 0 || shape.opaque.length > 0) this.loosened.add(output.node)
  }

  /** A rule over flat subschemas, unless some draft could not say it of the merged object. */
  private flatRule(rule: AnyRule, output: Output): Rule | undefined {
    const flat = (node: SchemaNode): SchemaNode => this.subschema(shapeOf(node), output)
    const testing = (subschemas: readonly SchemaNode[], made: Rule): Rule => {
      this.tests.push({ output, source: rule, flat: made, subschemas })
      return made
    }
    switch (rule.kind) {
      case 'union': {
        const union = new UnionRule(rule.keyword, rule.branches.map(flat), undefined)
        return rule.keyword === 'oneOf' ? testing(union.branches, union) : union
      }
      case 'not': {
        const not = new NotRule(flat(rule.node))
        return testing([not.node], not)
      }
      case 'if': {
        const { condition, whenTrue, whenFalse } = rule
        const made = new ConditionalRule(
          flat(condition),
          whenTrue && flat(whenTrue),
          whenFalse && flat(whenFalse),
        )
        return testing([made.condition], made)
      }
      case 'dependencies':
        return new DependenciesRule(
          rule.keyword,
          rule.dependencies.map(({ trigger, demand }) => ({
            trigger,
            demand: 'site' in demand ? flat(demand) : demand,
          })),
        )
      case 'contains':
        return rule.min === undefined && rule.max === undefined
          ? new ContainsRule(flat(rule.node), undefined, undefined, false)
          : undefined
      case 'unevaluatedProperties':
      case 'unevaluatedItems':
        return undefined
      default:
        return rule
    }
  }
}

/** `type`, and `enum` or `const`. */
function valueRules(shape: Shape): Rule[] {
  const types = shape.rules('type')
  const allowed = types.reduce<number>((mask, rule) => mask & rule.allowed, Type.any)
  const names = types.find((rule) => rule.allowed === allowed)?.names ?? namesOfMask(allowed)
  const [listing] = shape.rules('enum')
  return [
    ...(types.length > 0 ? [new TypeRule(names)] : []),
    ...(listing && shape.values ? [new EnumRule(listing.keyword, shape.values)] : []),
  ]
}

/** The shape of undeclared properties. Branches that are all closed close the object that they are merged into. */
function othersAtTop(shape: Shape): Shape {
  const isClosed = ({ otherProperties, object }: Shape): boolean =>
    otherProperties.types === 0 && object.patterns.length === 0
  const closing = shape
    .rules('union')
    .map(alternativesOf)
    .find((branches) => branches.every(isClosed))
  return closing?.[0]?.otherProperties ?? shape.otherProperties
}

function requiredRules(names: ReadonlySet<string>): Rule[] {
  return names.size > 0 ? [new RequiredRule([...names], [])] : []
}

/** The rules with subschemas that a shape does not merge. */
function applicatorsOf(shape: Shape): AnyRule[] {
  return [
    ...shape.rules('union', 'if', 'dependencies', 'not', 'contains'),
    ...shape.rules('unevaluatedProperties', 'unevaluatedItems').filter(variesByValue),
  ]
}

/** Takes back a test whose subschemas let more pass than they did. A `oneOf` can still be an `anyOf`. */
function withdraw({ output, source, flat, subschemas }: TestingRule): void {
  const rest = output.node.rules.filter((rule) => rule !== flat)
  const hasAnyOf = rest.some((rule) => rule instanceof UnionRule)
  const staysAsAnyOf = source.kind === 'union' && !hasAnyOf
  output.node.rules = staysAsAnyOf ? [...rest, new UnionRule('anyOf', subschemas, undefined)] : rest
  if (!staysAsAnyOf) describeRules(output, [source])
}
