import { SchemaError } from '../../../core/errors/schema-error.js'
import { closest } from '../../../core/errors/spelling.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import type { Rule } from '../../../core/graph/rule.js'
import { jsonEqual } from '../../../core/json/equal.js'
import { Type } from '../../../core/json/types.js'
import type { Refinement } from '../../../core/keywords/refinement.js'
import { UnevaluatedPropertiesRule } from '../../../core/keywords/unevaluated.js'
import { type AnyRule, type RuleOf, ruleOf, rulesOf } from '../../../core/shape/rules.js'
import { type Shape, shapeOf } from '../../../core/shape/shape.js'
import { type Blueprint, Definitions, existing, unionUnder } from './blueprint.js'
import {
  annotationsOf,
  type FlatObject,
  otherRulesOf,
  propertiesOf,
  type RuleMaker,
  restsOf,
  schemaOf,
} from './flat-object.js'
import { namesIn, rulesWithin, takesObjects, withInnerRules } from './mentions.js'

/** A change to the properties of an object, which is made in each branch of a union too. */
export interface Edit {
  /** The public function that makes it. */
  readonly name: string
  /** The properties of the source of which it demands less, or something else. */
  readonly changed: ReadonlySet<string>
  apply(object: FlatObject, shape: Shape): FlatObject
  /** What becomes of a rule that bears on objects. Of unions, it is asked only about those on presence. */
  fateOf(rule: AnyRule): 'kept' | 'gone with its properties' | 'refused'
  /** The edit for the branches of a union in a shape, where that is another. */
  forBranches?(shape: Shape): Edit
}

/** Refuses a name that is not among those of a model's properties. */
export function assertKnown(names: Iterable<string>, known: ReadonlySet<string>, caller: string): void {
  for (const name of names) {
    if (known.has(name)) continue
    const meant = closest(name, [...known])
    const hint = meant ? ` Did you mean ${JSON.stringify(meant)}?` : ''
    throw new TypeError(
      `${caller}() was given ${JSON.stringify(name)}, but the model has no such property.${hint}`,
    )
  }
}

/** Makes the edits for one derived model. */
export class Editor {
  private readonly definitions = new Definitions()
  private readonly edits: Edit[] = []

  /** The node of a model after an edit. */
  build(source: SchemaNode, edit: Edit): SchemaNode {
    if (!takesObjects(source))
      throw new TypeError(`${edit.name}() takes a model of objects, but this one accepts none.`)
    return this.definitions.build(schemaOf(this.object(shapeOf(source), edit)))
  }

  object(shape: Shape, edit: Edit): FlatObject {
    const rules: (Rule | RuleMaker)[] = []
    const refinements: Refinement[] = []
    for (const rule of otherRulesOf(shape)) {
      if (rule.kind === 'union') rules.push(this.union(rule, shape, edit))
      else if (rule.kind === 'unevaluatedProperties')
        rules.push((owner) => new UnevaluatedPropertiesRule(owner, rule.node))
      else if (!survives(rule, shape, edit)) continue
      else if ('refinement' in rule) refinements.unshift(rule.refinement)
      else rules.push(rule)
    }
    const object = {
      annotations: annotationsOf(shape.parts),
      properties: propertiesOf(shape),
      required: [...shape.object.required],
      rests: restsOf(shape),
      rules,
      refinements,
    }
    return edit.apply(object, shape)
  }

  private union(union: RuleOf<'union'>, shape: Shape, outer: Edit): RuleMaker {
    const edit = outer.forBranches?.(shape) ?? outer
    const keyword = keywordAfter(union, shape, edit)
    const branches = union.branches.map((branch) => this.branch(branch, edit))
    return (owner) => unionUnder(owner, keyword, branches)
  }

  private branch(node: SchemaNode, edit: Edit): Blueprint {
    if (!takesObjects(node)) return existing(node)
    const target = node.rules.length === 1 ? ruleOf(node, 'ref')?.target : undefined
    if (!target) return schemaOf(this.object(shapeOf(node), edit))
    if (!this.edits.includes(edit)) this.edits.push(edit)
    const variant = `${this.edits.indexOf(edit)}`
    return this.definitions.referenceTo(shapeOf(target), variant, annotationsOf([node]), () =>
      schemaOf(this.object(shapeOf(target), edit)),
    )
  }
}

function survives(rule: AnyRule, shape: Shape, edit: Edit): boolean {
  const fate = rule.types & Type.object && rule.kind !== 'type' ? edit.fateOf(rule) : 'kept'
  if (fate === 'refused') throw refusal(rule, shape, edit)
  return fate === 'kept'
}

/** A `oneOf` becomes an `anyOf` if the edit touches what tells its branches apart, as a value may then fit several. */
function keywordAfter(union: RuleOf<'union'>, shape: Shape, edit: Edit): 'anyOf' | 'oneOf' {
  if ([...edit.changed].every((name) => isAlikeIn(union, name))) return union.keyword
  return isAboutPresence(union) && survives(union, shape, edit) ? union.keyword : 'anyOf'
}

/** Whether all the branches demand the same of a property, so that it plays no part in telling them apart. */
function isAlikeIn(union: RuleOf<'union'>, name: string): boolean {
  const branches = union.branches.filter(takesObjects).map((branch) => shapeOf(branch))
  if (branches.length < 2 || !branches.some(({ schemas }) => namesIn(rulesWithin(schemas)).has(name)))
    return true
  if (branches.some(({ choices }) => namesIn(choices.flatMap(withInnerRules)).has(name))) return false
  const [first, ...others] = branches.map((branch) => [
    branch.object.required.has(name),
    branch.property(name).parts.map(({ site }) => site.schema),
  ])
  return others.every((demands) => jsonEqual(demands, first))
}

/**
 * Whether a union only says which properties go together, as "either `email` or `phone`" does. It is one rule across
 * fields, which an edit to each branch could empty without a word.
 */
function isAboutPresence({ branches }: RuleOf<'union'>): boolean {
  const describesProperties = rulesWithin(branches).some(({ kind }) => kind === 'properties')
  return !describesProperties && branches.filter(takesObjects).length > 1
}

function refusal(rule: AnyRule, shape: Shape, { name }: Edit): SchemaError {
  const keyword = 'keyword' in rule ? rule.keyword : rule.kind
  const holder = shape.parts.find((part) => rulesOf(part).includes(rule))
  const place = holder?.site ?? { document: '', pointer: '' }
  const reason = `${name}() cannot carry "${keyword}" over, as it depends on properties that change. Derive from a model without it, and add the rule that the new model needs.`
  return new SchemaError('invalid-schema', place, reason)
}
