import { type AnyRule, ruleOf, rulesOf } from '../analysis/rules.js'
import { standardDialect } from '../dialects/drafts.js'
import { SchemaNode } from '../graph/node.js'
import { Report } from '../graph/report.js'
import type { Rule } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import { Visit } from '../graph/visit.js'
import { childAt } from '../json/pointer.js'
import { Type, typeOf } from '../json/types.js'
import { EnumRule } from '../keywords/enum.js'
import { complaints } from '../output/ajv-error.js'
import { ajvFormatter } from '../output/ajv-formatter.js'
import { ifTurns, notTurn, refTurn, unionTurns } from './applicators.js'
import { containsTurn, itemsTurns, uniqueItemsTurn } from './arrays.js'
import { coercion } from './coerce.js'
import { withErrorMessage } from './error-message.js'
import { dependenciesTurns, propertiesTurns, propertyNamesTurn, requiredTurn } from './objects.js'
import type { Behaviour } from './options.js'
import { Place, type Planner, type Turn } from './place.js'
import type { Step } from './run.js'

/**
 * The order in which Ajv applies keywords, which decides both the first error and what has been changed by then.
 * Keywords that are not named come last for their type.
 */
const STAGES = [
  stage(Type.any, '$ref const enum not anyOf oneOf allOf if'),
  stage(Type.number, 'maximum minimum exclusiveMaximum exclusiveMinimum multipleOf format'),
  stage(Type.string, 'maxLength minLength pattern format'),
  stage(Type.array, 'itemDefaults maxItems minItems additionalItems items contains uniqueItems'),
  stage(
    Type.object,
    `propertyDefaults maxProperties minProperties required propertyNames additionalProperties dependencies
     dependentSchemas undeclaredProperties properties patternProperties discriminator`,
  ),
]

function stage(types: number, keywords: string): { types: number; order: readonly string[] } {
  return { types, order: keywords.split(/\s+/) }
}

/**
 * Turns the graph into steps that convert, fill in and remove as they check. Those changes make the order matter, and
 * so the interpreter's own walks, which reorder and skip, serve only for single keywords.
 */
export class StepPlanner implements Planner {
  private readonly plans = { headers: new Map<SchemaNode, Step>(), others: new Map<SchemaNode, Step>() }

  constructor(readonly behaviour: Behaviour) {}

  shared(node: SchemaNode, isHeaders: boolean): Step {
    const plans = this.plans[isHeaders ? 'headers' : 'others']
    const manner = { isTentative: false, allErrors: this.behaviour.allErrors, isHeaders, isName: false }
    const step = plans.get(node) ?? this.plan(node, new Place(this, '#', manner))
    plans.set(node, step)
    return step
  }

  plan(node: SchemaNode, place: Place): Step {
    const { schema } = node.site
    let step = typedSteps(node, place)
    const errorMessage = childAt(schema, 'errorMessage')
    if (errorMessage !== undefined) step = withErrorMessage(step, errorMessage, place)
    // Ajv refuses `nullable` without a `type`, but beside a `$ref` it has only one meaning.
    const takesNull = childAt(schema, 'nullable') === true && !ruleOf(node, 'type')
    return takesNull ? (slot, run) => slot.value === null || step(slot, run) : step
  }
}

/** All the keywords of a schema, with `type` where Ajv has it. */
function typedSteps(node: SchemaNode, place: Place): Step {
  const { schema } = node.site
  const stages = stagesOf(node, place)
  const rule = ruleOf(node, 'type')
  if (rule) {
    const { allowed, names } = rule
    const written = childAt(schema, 'type')
    const complain = () => complaints.type(typeof written === 'string' ? written : [...names])
    const convert = coercion(rule, place.behaviour.coerceTypes)
    const type: Step = (slot, run) =>
      (typeOf(slot.value) & allowed) !== 0 || convert?.(slot, run) || place.fail(slot, run, complain)
    // A lone type that nothing is converted to is checked with its own keywords, if the schema has any.
    const own = STAGES.findIndex(
      ({ types, order }) =>
        types === allowed && order.some((keyword) => childAt(schema, keyword) !== undefined),
    )
    if (!convert && own > 0) stages.splice(own, 0, type)
    else stages[0] = stages[0] ? together(type, stages[0]) : type
  }
  return place.sequence(stages.filter((step) => step !== undefined))
}

/** Unless a wrong type ends the whole check, the keywords for any type still have their say. */
function together(type: Step, anyType: Step): Step {
  return (slot, run) => {
    const passes = type(slot, run)
    return (passes || !run.isHalted) && anyType(slot, run) && passes
  }
}

/** For each of `STAGES`, one step if the schema has keywords for it. */
function stagesOf(node: SchemaNode, place: Place): (Step | undefined)[] {
  const turns = rulesOf(node).flatMap((rule) =>
    turnsOf(rule, node, place).map(([keyword, step, types = rule.types]) => ({ keyword, step, types })),
  )
  return STAGES.map(({ types, order }) => {
    const isForAny = types === Type.any
    const rank = (keyword: string) => (order.includes(keyword) ? order.indexOf(keyword) : order.length)
    const steps = turns
      .filter((turn) => (turn.types === Type.any) === isForAny && turn.types & types)
      .sort((a, b) => rank(a.keyword) - rank(b.keyword))
      .map(({ step }) => step)
    if (steps.length === 0) return undefined
    const all = place.sequence(steps)
    return isForAny ? all : (slot, run) => (typeOf(slot.value) & types) === 0 || all(slot, run)
  })
}

function turnsOf(rule: AnyRule, node: SchemaNode, place: Place): Turn[] {
  switch (rule.kind) {
    case 'type':
      return []
    case 'ref':
      // Ajv changes nothing in a schema that it checks against a meta-schema.
      return [
        standardDialect(rule.target.site.document)
          ? ['$ref', assertion(rule, node, place)]
          : refTurn(rule, place),
      ]
    case 'not':
      return [notTurn(rule, place)]
    case 'union':
      return unionTurns(rule, node, place)
    case 'allOf':
      return rule.branches.map((branch, index) => ['allOf', place.plan(branch, 'allOf', index)])
    case 'if':
      return ifTurns(rule, place)
    case 'items':
      return itemsTurns(rule, place)
    case 'contains':
      return [containsTurn(rule, place)]
    case 'uniqueItems':
      return [uniqueItemsTurn(node, place)]
    case 'required':
      return [requiredTurn(rule, place)]
    case 'properties':
      return propertiesTurns(rule, node, place)
    case 'propertyNames':
      return [propertyNamesTurn(rule, place)]
    case 'dependencies':
      return dependenciesTurns(rule, place)
    case 'enum': {
      const areNames = place.manner.isName && place.manner.isHeaders
      const values = rule.values.map((value) =>
        areNames && typeof value === 'string' ? place.nameOf(value) : value,
      )
      return [[rule.keyword, assertion(new EnumRule(rule.keyword, values), node, place)]]
    }
    default:
      return [['keyword' in rule ? rule.keyword : rule.kind, assertion(rule, node, place)]]
  }
}

/** A keyword that changes nothing, left to the interpreter. */
function assertion(rule: Rule, { site }: SchemaNode, place: Place): Step {
  const alone = new SchemaNode(site)
  alone.rules = [rule]
  return (slot, run) => {
    const { value } = slot
    const { walk, limits } = run
    const depth = limits.maxDepth - slot.depth
    // The data may have changed since the walk last saw it.
    walk.reset()
    if (accepts(alone, value, walk, depth)) return true
    const complain = () => {
      const report = new Report(walk, place.manner.allErrors ? limits.maxErrors : 1, false)
      new Visit(report, alone, value, depth).explain()
      return ajvFormatter.format(report.errors)
    }
    // An object or array may yet change.
    const settled = typeof value === 'object' ? complain() : undefined
    return place.failWith(slot, run, () => settled ?? complain())
  }
}
