import { standardDialect } from '../../../core/dialects/drafts.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { RefinementRule } from '../../../core/keywords/refinement.js'
import type { Linker } from '../../../core/resolve/linker.js'
import { type AnyRule, ruleOf, rulesOf } from '../../../core/shape/rules.js'
import { complaints } from '../../../tools/output/ajv-error.js'
import { AjvKeywordRule } from '../ajv-keywords.js'
import type { Configuration } from '../options.js'
import { ajvKeywordStep } from './ajv-keyword.js'
import { ifSteps, notStep, refStep, unionSteps } from './applicators.js'
import { containsStep, itemsSteps, uniqueItemsStep } from './arrays.js'
import { assertion, enumStep, multipleOfStep } from './assertions.js'
import { coercion } from './coerce.js'
import { withErrorMessage } from './error-message.js'
import type { Step } from './evaluation.js'
import { groupOfType, inGroups, type OrderedStep } from './keyword-order.js'
import { modelStep } from './model.js'
import { dependenciesSteps, propertiesSteps, propertyNamesStep, requiredStep } from './objects.js'
import { plainObjectStep } from './plain-objects.js'
import { Shortcuts } from './shortcut.js'
import { type KeywordStep, type Mode, type Planner, Subschema } from './subschema.js'

/**
 * Turns the graph into steps that convert, fill in and remove as they check. Those changes make the order matter, and
 * so the interpreter's own walks, which reorder and skip, serve only where nothing changes.
 */
export class StepPlanner implements Planner {
  readonly shortcuts: Shortcuts
  private readonly targets = {
    inModels: new Map<SchemaNode, Step>(),
    inHeaders: new Map<SchemaNode, Step>(),
    elsewhere: new Map<SchemaNode, Step>(),
  }

  constructor(
    readonly configuration: Configuration,
    private readonly linker: Linker,
  ) {
    this.shortcuts = new Shortcuts(configuration)
  }

  planTarget(node: SchemaNode, { isHeaders, isInModel }: Pick<Mode, 'isHeaders' | 'isInModel'>): Step {
    const { inModels, inHeaders, elsewhere } = this.targets
    const ofSchemas = isHeaders ? inHeaders : elsewhere
    const targets = isInModel ? inModels : ofSchemas
    const { allErrors } = this.configuration
    const mode = { isInBranch: false, isCondition: false, allErrors, isHeaders, isForNames: false, isInModel }
    const step = targets.get(node) ?? this.plan(new Subschema(this, node, '#', mode))
    targets.set(node, step)
    return step
  }

  plan(subschema: Subschema): Step {
    const { node, mode } = subschema
    if (node.site.model && !mode.isInModel) return modelStep(node.site.model, subschema, this.linker)
    const step = withErrorMessage(this.shortcuts.before(subschema, planSteps), subschema)
    // Ajv refuses `nullable` without a `type`, but beside a `$ref` it has only one meaning.
    const takesNull = subschema.written('nullable') === true && !ruleOf(node, 'type')
    return takesNull ? (instance, evaluation) => instance.value === null || step(instance, evaluation) : step
  }
}

function planSteps(subschema: Subschema): Step {
  return plainObjectStep(subschema, planKeywords) ?? planKeywords(subschema)
}

/** All the keywords of a subschema, with `type` where Ajv has it. */
function planKeywords(subschema: Subschema): Step {
  const groups = inGroups(rulesOf(subschema.node).flatMap((rule) => orderedSteps(rule, subschema)))
  const rule = ruleOf(subschema.node, 'type')
  if (!rule) return subschema.sequence(groups.flat())

  const written = subschema.written('type')
  const complain = () => complaints.type(typeof written === 'string' ? written : [...rule.names])
  const convert = coercion(rule, subschema.configuration.coerceTypes)
  // A lone type that nothing is converted to is checked with its own keywords, if the schema has any.
  const group = convert ? 0 : groupOfType(rule.allowed, (keyword) => subschema.written(keyword) !== undefined)
  // In a branch, the keywords for any type still have their say after a wrong type.
  const { isInBranch, allErrors } = subschema.mode
  const after = group === 0 && isInBranch && !allErrors ? subschema.sequence(groups[0] ?? []) : undefined
  const onWrongType: Step = (instance, evaluation) => {
    if (convert?.(instance, evaluation)) return true
    subschema.fail(instance, evaluation, complain)
    after?.(instance, evaluation)
    return false
  }
  groups.splice(group, 0, [{ types: ~rule.allowed, step: onWrongType }])
  return subschema.sequence(groups.flat())
}

function orderedSteps(rule: AnyRule, subschema: Subschema): OrderedStep[] {
  if (rule instanceof AjvKeywordRule) return [ajvKeywordStep(rule, subschema)]
  // It may count on a value that has passed, so it is left to the verdict of its model.
  if (rule instanceof RefinementRule && subschema.mode.isInModel) return []
  return stepsOf(rule, subschema).map((step) => ({ types: rule.types, ...step }))
}

function stepsOf(rule: AnyRule, subschema: Subschema): KeywordStep[] {
  switch (rule.kind) {
    case 'type':
      return []
    case 'ref':
      // Ajv changes nothing in a schema that it checks against a meta-schema.
      return [
        standardDialect(rule.target.site.document) ? assertion(rule, subschema) : refStep(rule, subschema),
      ]
    case 'not':
      return [notStep(rule, subschema)]
    case 'union':
      return unionSteps(rule, subschema)
    case 'allOf':
      return rule.branches.map((branch, index) => ({
        keyword: 'allOf',
        step: subschema.at(branch, 'allOf', index).plan(),
      }))
    case 'if':
      return ifSteps(rule, subschema)
    case 'items':
      return itemsSteps(rule, subschema)
    case 'contains':
      return [containsStep(rule, subschema)]
    case 'uniqueItems':
      return [uniqueItemsStep(subschema)]
    case 'required':
      return [requiredStep(rule, subschema)]
    case 'properties':
      return propertiesSteps(rule, subschema)
    case 'propertyNames':
      return [propertyNamesStep(rule, subschema)]
    case 'dependencies':
      return dependenciesSteps(rule, subschema)
    case 'enum':
      return [enumStep(rule, subschema)]
    case 'multipleOf':
      return [multipleOfStep(rule, subschema)]
    default:
      return [assertion(rule, subschema)]
  }
}
