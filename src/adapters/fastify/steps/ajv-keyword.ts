import type { AjvError } from '../../../tools/output/ajv-error.js'
import type { AjvKeywordRule } from '../ajv-keywords.js'
import type { Step } from './evaluation.js'
import type { OrderedStep } from './keyword-order.js'
import type { Subschema } from './subschema.js'

/** Calls an application's keyword as Ajv does: with the data context, and with the errors that it leaves on itself. */
export function ajvKeywordStep(rule: AjvKeywordRule, subschema: Subschema): OrderedStep {
  const { keyword, types, ajvDefinition: definition } = rule
  const step: Step = (instance, evaluation) => {
    const { value, holder, key } = instance
    const errors = rule.errorsOf(value, {
      instancePath: instance.location,
      parentData: holder,
      parentDataProperty: key,
      rootData: evaluation.root.value,
    })
    // Any keyword may have changed the data, but the keywords after it see a new value only if it says so.
    evaluation.noteChange(instance)
    if (definition.modifying && holder) evaluation.replace(instance, holder[key])
    if (!errors) return true
    const complete = (error: Partial<AjvError>) => ({
      ...error,
      instancePath: error.instancePath ?? instance.location,
      schemaPath: `${subschema.location}/${keyword}`,
      ...subschema.verboseFields(keyword, value),
    })
    // As in Ajv, an error has only those of the other fields that the keyword gave it.
    return subschema.failAsIs(evaluation, () => errors.map(complete) as AjvError[])
  }
  return { keyword, types, step, before: definition.before, isLast: definition.post }
}
