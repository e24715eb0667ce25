import { type AnyRule, ruleOf, rulesOf } from '../analysis/rules.js'
import { SchemaNode } from '../graph/node.js'
import { Report } from '../graph/report.js'
import type { Rule } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import { Visit } from '../graph/visit.js'
import { childAt } from '../json/pointer.js'
import { Type, typeOf } from '../json/types.js'
import { EnumRule } from '../keywords/enum.js'
import { complaintOf, complaints } from '../output/ajv-error.js'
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
const STAGES: readonly { readonly types: number; readonly order: readonly string[] }[] = [
  { types: Type.any, order: ['$ref', 'const', 'enum', 'not', 'anyOf', 'oneOf', 'allOf', 'if'] },
  {
    types: Type.number,
    order: ['maximum', 'minimum', 'exclusiveMaximum', 'exclusiveMinimum', 'multipleOf', 'format'],
  },
  { types: Type.string, order: ['maxLength', 'minLength', 'pattern', 'format'] },
  {
    types: Type.array,
    order: ['default items', 'maxItems', 'minItems', 'additionalItems', 'items', 'contains', 'uniqueItems'],
  },
  {
    types: Type.object,
    order: [
      ...[
        'default properties',
        'maxProperties',
        'minProperties',
        'required',
        'propertyNames',
        'additionalProperties',
      ],
      ...[
        'dependencies',
        'dependentSchemas',
        'other properties',
        'properties',
        'patternProperties',
        'discriminator',
      ],
    ],
  },
]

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
  const [anyType, ...byType] = stagesOf(node, place)
  const rule = ruleOf(node, 'type')
  if (!rule) return place.sequence([anyType, ...byType].flatMap((stage) => stage ?? []))

  const { allowed, names } = rule
  const written = childAt(node.site.schema, 'type')
  const complain = () => complaints.type(typeof written === 'string' ? written : [...names])
  const convert = coercion(rule, place.behaviour.coerceTypes)
  const type: Step = (slot, run) =>
    (typeOf(slot.value) & allowed) !== 0 || convert?.(slot, run) || place.fail(slot, run, complain)

  // A lone type that is not converted to is checked with its own keywords, if there are any.
  const own = STAGES.findIndex(({ types }) => types === allowed)
  const isLate =
    !convert && STAGES[own]?.order.some((keyword) => childAt(node.site.schema, keyword) !== undefined)
  if (isLate)
    return place.sequence(
      [anyType, ...byType.slice(0, own - 1), type, ...byType.slice(own - 1)].flatMap((stage) => stage ?? []),
    )

  // Unless a wrong type ends the whole check, the keywords for any type still have their say.
  const first: Step = anyType
    ? (slot, run) => {
        const passes = type(slot, run)
        return (passes || !run.isHalted) && anyType(slot, run) && passes
      }
    : type
  return place.sequence([first, ...byType.flatMap((stage) => stage ?? [])])
}

/** For each of `STAGES` that the schema has keywords for, one step. */
function stagesOf(node: SchemaNode, place: Place): (Step | undefined)[] {
  const turns = rulesOf(node).flatMap((rule) =>
    turnsOf(rule, node, place).map(([keyword, step]) => {
      return { keyword, step, types: keyword === 'discriminator' ? Type.object : rule.types }
    }),
  )
  return STAGES.map(({ types, order }) => {
    const rank = (keyword: string) => (order.includes(keyword) ? order.indexOf(keyword) : order.length)
    const steps = turns
      .filter((turn) =>
        turn.types === Type.any || types === Type.any ? turn.types === types : turn.types & types,
      )
      .sort((a, b) => rank(a.keyword) - rank(b.keyword))
      .map(({ step }) => step)
    if (steps.length === 0) return undefined
    const all = place.sequence(steps)
    return types === Type.any ? all : (slot, run) => (typeOf(slot.value) & types) === 0 || all(slot, run)
  })
}

function turnsOf(rule: AnyRule, node: SchemaNode, place: Place): Turn[] {
  switch (rule.kind) {
    case 'type':
      return []
    case 'ref':
      return [refTurn(rule, place)]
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
      return report.errors.map(complaintOf)
    }
    // An object or array may yet change.
    const settled = typeof value === 'object' ? complain() : undefined
    return place.fail(slot, run, () => settled ?? complain())
  }
}
