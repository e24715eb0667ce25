import { standardDialect } from '../../core/dialects/drafts.js'
import { SchemaNode } from '../../core/graph/node.js'
import { Report } from '../../core/graph/report.js'
import type { Rule } from '../../core/graph/rule.js'
import { Visit } from '../../core/graph/visit.js'
import { childAt } from '../../core/json/pointer.js'
import { Type } from '../../core/json/types.js'
import { EnumRule } from '../../core/keywords/enum.js'
import { type AnyRule, ruleOf, rulesOf } from '../../core/shape/rules.js'
import { complaints } from '../../tools/output/ajv-error.js'
import { ajvFormatter } from '../../tools/output/ajv-formatter.js'
import { ifTurns, notTurn, refTurn, unionTurns } from './applicators.js'
import { containsTurn, itemsTurns, uniqueItemsTurn } from './arrays.js'
import { coercion } from './coerce.js'
import { withErrorMessage } from './error-message.js'
import { dependenciesTurns, propertiesTurns, propertyNamesTurn, requiredTurn } from './objects.js'
import type { Behaviour } from './options.js'
import { Place, type Planner, type Turn, type TypedStep } from './place.js'
import type { Step } from './run.js'
import { withShortcut } from './shortcut.js'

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
    let step = withShortcut(node, place, () => typedSteps(node, place))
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
  if (!rule) return place.sequence(stages.flat())

  const written = childAt(schema, 'type')
  const complain = () => complaints.type(typeof written === 'string' ? written : [...rule.names])
  const convert = coercion(rule, place.behaviour.coerceTypes)
  // A lone type that nothing is converted to is checked with its own keywords, if the schema has any.
  const own = STAGES.findIndex(
    ({ types, order }) =>
      types === rule.allowed && order.some((keyword) => childAt(schema, keyword) !== undefined),
  )
  const turn = convert ? 0 : Math.max(own, 0)
  // In a branch, the keywords for any type still have their say after a wrong type.
  const { isTentative, allErrors } = place.manner
  const after = turn === 0 && isTentative && !allErrors ? place.sequence(stages[0] ?? []) : undefined
  const onWrongType: Step = (slot, run) => {
    if (convert?.(slot, run)) return true
    place.fail(slot, run, complain)
    after?.(slot, run)
    return false
  }
  stages.splice(turn, 0, [{ types: ~rule.allowed, step: onWrongType }])
  return place.sequence(stages.flat())
}

/** The steps of a schema for each of `STAGES`, in order. */
function stagesOf(node: SchemaNode, place: Place): TypedStep[][] {
  const turns = rulesOf(node).flatMap((rule) =>
    turnsOf(rule, node, place).map(([keyword, step, types = rule.types]) => ({ keyword, step, types })),
  )
  return STAGES.map(({ types, order }) => {
    const rank = (keyword: string) => (order.includes(keyword) ? order.indexOf(keyword) : order.length)
    return turns
      .filter((turn) => (turn.types === Type.any) === (types === Type.any) && turn.types & types)
      .sort((a, b) => rank(a.keyword) - rank(b.keyword))
      .map((turn) => ({ types: turn.types & types, step: turn.step }))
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
    if (run.accepts(alone, slot.value, slot.depth)) return true
    const { value } = slot
    const { walk, limits } = run
    const complain = () => {
      const report = new Report(walk, place.manner.allErrors ? limits.maxErrors : 1)
      new Visit(report, alone, value, limits.maxDepth - slot.depth).explain()
      return ajvFormatter.format(report.errors)
    }
    // An object or array may yet change.
    const settled = typeof value === 'object' ? complain() : undefined
    return place.failWith(slot, run, () => settled ?? complain())
  }
}
