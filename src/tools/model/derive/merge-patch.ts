import type { SchemaNode } from '../../../core/graph/node.js'
import type { Rule } from '../../../core/graph/rule.js'
import { Type } from '../../../core/json/types.js'
import { AllOfRule } from '../../../core/keywords/all-of.js'
import { isFalse } from '../../../core/keywords/false.js'
import { ConditionalRule } from '../../../core/keywords/if-then-else.js'
import { NotRule } from '../../../core/keywords/not.js'
import { RequiredRule } from '../../../core/keywords/required.js'
import { TypeRule } from '../../../core/keywords/type.js'
import { type AnyRule, type RuleOf, ruleOf, rulesOf } from '../../../core/shape/rules.js'
import { type Choice, type Shape, shapeOf } from '../../../core/shape/shape.js'
import type { Model } from '../model.js'
import {
  allOf,
  anyOf,
  anything,
  type Blueprint,
  copyAt,
  Definitions,
  existing,
  listUnder,
  ofType,
  schemaWith,
  under,
  unionUnder,
} from './blueprint.js'
import {
  annotationsOf,
  otherRulesOf,
  propertiesRule,
  type Rest,
  type RuleMaker,
  restsOf,
  schemaOf,
  schemasOfProperty,
} from './flat-object.js'
import { namesIn, rulesWithin, seesEveryProperty, takesObjects, withInnerRules } from './mentions.js'
import { decidingTag, ownersOf } from './owners.js'
import { derivedModel, resolvedSource, type SourceModel } from './source.js'
import type { Patch } from './types.js'
import { writable } from './writable.js'

/**
 * The model of a JSON Merge Patch (RFC 7396) of a model's data. Every property is optional at any depth, `null`
 * removes one that is not required, no default is filled in, and `readOnly` properties are refused.
 *
 * A patch alone cannot show whether a rule across fields holds, so validate the patched document too.
 */
export function mergePatch<T>(model: SourceModel<T, unknown>): Model<Patch<T>>
export function mergePatch(model: unknown): Model<unknown> {
  const source = resolvedSource(model, 'mergePatch')
  const shape = shapeOf(writable(source.node))
  const definitions = new Definitions()
  return derivedModel(source, definitions.build(new PatchBuilder(definitions).inline(shape)))
}

/** A patch that moves a document to one branch of a union may remove the properties of the others, with `null`. */
interface Siblings {
  /** The properties that only branches speak of. */
  readonly names: readonly string[]
  /** Whether a schema around the union refuses those properties once this branch is taken. */
  readonly areRefused: boolean
}

const ALONE: Siblings = { names: [], areRefused: false }

class PatchBuilder {
  constructor(private readonly definitions: Definitions) {}

  /** The patches of a value. An object is merged into what is there, and any other value replaces it. */
  inline(shape: Shape, siblings = ALONE): Blueprint {
    if (!describesObjects(shape) && !siblings.areRefused) return allOf(shape.schemas.map(existing))
    const { declared, required } = shape.object
    const properties = new Map<string, Blueprint>()
    for (const name of new Set([...declared, ...required])) properties.set(name, this.property(shape, name))

    const rests = restsOf(shape, (schema) => this.other(schema))
    const rules = otherRulesOf(shape)
    const inChoices = shape.choices.flatMap(withInnerRules)
    const chosen = namesIn(inChoices)
    const unevaluated = rules.filter((rule) => rule.kind === 'unevaluatedProperties')
    // Where this branch refuses another's property, a patch may still remove it.
    for (const name of siblings.names) {
      const isRefused = siblings.areRefused || unevaluated.length > 0 || shape.property(name).types === 0
      if (isRefused && !properties.has(name) && !chosen.has(name)) properties.set(name, ofType('null'))
    }
    if (unevaluated.length > 0) {
      // The branch that a document takes is not known, so whatever any branch describes is let through to it.
      for (const name of chosen) if (!properties.has(name)) properties.set(name, anything)
      rests.push(
        ...unevaluated.flatMap(({ node }) => this.restBeyond([...shape.allRules, ...inChoices], node)),
      )
    }
    return schemaOf({
      annotations: annotationsOf(shape.parts),
      properties,
      required: [],
      rests,
      rules: rules.flatMap((rule) => this.rule(rule, shape, siblings)),
      refinements: [],
    })
  }

  /** Like `inline`, but a reference stays one, so that the patches of a recursive schema come to an end. */
  private of(shape: Shape, siblings = ALONE): Blueprint {
    if (!describesObjects(shape)) return this.inline(shape, siblings)
    const [only, ...others] = shape.schemas
    const target = only?.rules.length === 1 && others.length === 0 ? ruleOf(only, 'ref')?.target : undefined
    const isSelfContained = shape.parts.length === 1
    if (isSelfContained) return this.inline(shape, siblings)
    const defined = target ? shapeOf(target) : shape
    return this.definitions.referenceTo(defined, JSON.stringify(siblings), annotationsOf(shape.schemas), () =>
      this.inline(defined, siblings),
    )
  }

  private property(holder: Shape, name: string): Blueprint {
    return this.member(shapeOf(...schemasOfProperty(holder, name)), holder.object.required.has(name))
  }

  /** The patches of a property, where `null` does not stand for itself but removes the property. */
  private member(shape: Shape, isRequired: boolean): Blueprint {
    const withheld = shape.parts.find((part) => ruleOf(part, 'false')?.withheld)
    if (withheld) return existing(withheld)
    const patch = this.of(shape)
    const annotations = annotationsOf(shape.schemas)
    if (!isRequired) {
      if (shape.certainTypes & Type.null) return patch
      if (onlyTypeRefusesNull(shape)) return withNullType(patch)
      return schemaWith(annotations, (node) => [unionUnder(node, 'anyOf', [patch, ofType('null')])])
    }
    if (!(shape.types & Type.null)) return patch
    return schemaWith(annotations, (node) => [
      new AllOfRule(listUnder(node, 'allOf', [patch])),
      new NotRule(ofType('null')(under(node, 'not'))),
    ])
  }

  /** The patches of a property that is not named. A closed object refuses even `null`, as the key may be misspelt. */
  private other(schema: SchemaNode): Blueprint {
    return isFalse(schema) ? existing(schema) : this.member(shapeOf(schema), false)
  }

  /** `unevaluatedProperties` as a schema for the properties that none of some rules could evaluate. */
  private restBeyond(rules: readonly AnyRule[], unevaluated: SchemaNode): Rest[] {
    const evaluators = rules.filter((rule) => rule.kind === 'properties')
    if (evaluators.some(({ additional }) => additional && !isFalse(additional))) return []
    const patterns = evaluators
      .flatMap((rule) => rule.patterns)
      .map((each) => ({ ...each, schema: anything }))
    return [{ patterns, additional: this.other(unevaluated) }]
  }

  /** What a rule becomes. One across fields is kept only for the values that replace what is there. */
  private rule(rule: AnyRule, shape: Shape, siblings: Siblings): (Rule | RuleMaker)[] {
    if (rule.kind === 'union') return this.union(rule, shape, siblings)
    const isAcrossFields = rule.types & Type.object && rule.kind !== 'type' && rule.kind !== 'propertyNames'
    if (!isAcrossFields) return [rule]
    const cases = rule.kind === 'if' || rule.kind === 'dependencies' ? this.cases(rule) : []
    const bearsOnOthers = rule.types & shape.types & ~Type.object
    return bearsOnOthers ? [...cases, unlessObject(rule, shape)] : cases
  }

  private union(union: RuleOf<'union'>, shape: Shape, outer: Siblings): RuleMaker[] {
    const elsewhere = namesIn(shape.allRules.filter((rule) => rule !== union).flatMap(withInnerRules))
    const names = [...new Set([...outer.names, ...namesIn(withInnerRules(union))])]
    const isClosed =
      outer.areRefused || shape.rules('unevaluatedProperties').some(({ node }) => isFalse(node))
    const siblings = {
      names: names.filter((name) => !elsewhere.has(name)),
      areRefused: isClosed && union.keyword === 'oneOf',
    }
    const branches = union.branches.map((branch) => this.of(shapeOf(branch), siblings))
    // A patch need not say enough to tell objects apart. Other values are whole, and so still match just one branch.
    const keyword = union.branches.filter(takesObjects).length > 1 ? 'anyOf' : union.keyword
    const tag = decidingTag(union, shape)
    const unlessTagged = tag === undefined ? [] : this.withinBranch(tag, ownersOf(siblings.names, union))
    return [(owner) => unionUnder(owner, keyword, branches), ...unlessTagged]
  }

  /**
   * A patch without the tag stays in the document's branch, so each of its properties has to suit a branch that
   * declares it. Otherwise any value would pass, by way of a branch that ignores the property.
   */
  private withinBranch(tag: string, owners: ReadonlyMap<string, readonly Shape[]>): RuleMaker[] {
    const properties = new Map<string, Blueprint>()
    for (const [name, branches] of owners) {
      if (branches.length > 0)
        properties.set(name, anyOf(branches.map((branch) => this.property(branch, name))))
    }
    if (properties.size === 0) return []
    const hasTag = schemaWith({}, () => [new RequiredRule([tag], [])])
    const suits = schemaWith({}, (node) => [propertiesRule(node, properties)])
    return [
      (owner) => new ConditionalRule(hasTag(under(owner, 'if')), undefined, suits(under(owner, 'else'))),
    ]
  }

  /** `cast` drops undeclared properties, so those of a condition's cases are declared, in a union that always passes. */
  private cases(choice: Exclude<Choice, { kind: 'union' }>): RuleMaker[] {
    const cases = choice
      .inPlace()
      .filter((node) => rulesWithin([node]).some(({ kind }) => kind === 'properties'))
    const branches = [...cases.map((node) => this.of(shapeOf(node))), anything]
    return cases.length > 0 ? [(owner) => unionUnder(owner, 'anyOf', branches)] : []
  }
}

function onlyTypeRefusesNull({ parts, allRules }: Shape): boolean {
  const isPlainType = (rule: AnyRule): boolean => rule.kind === 'type' && !rule.takesFiles
  return parts.length === 1 && allRules.every((rule) => isPlainType(rule) || !(rule.types & Type.null))
}

/** Adds `null` to the `type` of a schema, which reads better than a union, in the schema and in its errors. */
function withNullType(schema: Blueprint): Blueprint {
  return (place) => {
    const copy = copyAt(place, schema(place))
    copy.rules = rulesOf(copy).map((rule) =>
      rule.kind === 'type' ? new TypeRule([...rule.names, 'null']) : rule,
    )
    return copy
  }
}

function describesObjects(shape: Shape): boolean {
  if (!(shape.types & Type.object)) return false
  return rulesWithin(shape.schemas).some((rule) => rule.types === Type.object || seesEveryProperty(rule))
}

/** A rule that is applied to all values but objects. */
function unlessObject(rule: AnyRule, shape: Shape): RuleMaker {
  // A rule in code counts on the schema that it refines having passed.
  const rules =
    'refinement' in rule ? (shape.parts.find((part) => part.rules.includes(rule))?.rules ?? []) : [rule]
  return (owner) =>
    new ConditionalRule(
      ofType('object')(under(owner, 'if')),
      undefined,
      schemaWith({}, () => rules)(under(owner, 'else')),
    )
}
