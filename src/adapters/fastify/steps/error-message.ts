import { childAt, parsePointer, pointerStep } from '../../../core/json/pointer.js'
import { isObject } from '../../../core/json/types.js'
import { type AjvError, complaints } from '../../../tools/output/ajv-error.js'
import type { Step } from './evaluation.js'
import type { Subschema } from './subschema.js'

/** A step whose errors give way to the text of the subschema's `errorMessage`, in the shape that ajv-errors has. */
export function withErrorMessage(step: Step, subschema: Subschema): Step {
  const errorMessage = subschema.written('errorMessage')
  if (errorMessage === undefined) return step
  return (instance, evaluation) => {
    const before = evaluation.failures.length
    if (step(instance, evaluation)) return true
    const failures = evaluation.failures.splice(before)
    const failure = () =>
      reworded(evaluation.errorsOf(failures), errorMessage, instance.location, subschema.location)
    return evaluation.fail(failure, evaluation.isHalted)
  }
}

function reworded(errors: AjvError[], errorMessage: unknown, here: string, path: string): AjvError[] {
  const kept: AjvError[] = []
  const groups = new Map<string, { instancePath: string; text: string; errors: AjvError[] }>()
  for (const error of errors) {
    const [instancePath, text] = textFor(error, errorMessage, here, path)
    // The nearest text wins.
    if (typeof text !== 'string' || error.keyword === 'errorMessage') {
      kept.push(error)
      continue
    }
    const key = `${instancePath}\n${text}`
    const group = groups.get(key) ?? { instancePath, text, errors: [] }
    groups.set(key, group)
    group.errors.push(error)
  }
  const schemaPath = `${path}/errorMessage`
  for (const { instancePath, text, errors } of groups.values()) {
    kept.push({ instancePath, schemaPath, ...complaints.errorMessage(text, errors) })
  }
  return kept
}

/** The value to report an error at, and the text for it: by its keyword, else by its member, else for all the rest. */
function textFor(error: AjvError, errorMessage: unknown, here: string, path: string): [string, unknown] {
  if (!isObject(errorMessage)) return [here, errorMessage]
  const { keyword, params = {}, instancePath, schemaPath } = error
  const [key] = parsePointer(instancePath.slice(here.length))
  if (key !== undefined) {
    const text = childAt(errorMessage.properties, key) ?? childAt(errorMessage.items, key)
    if (text !== undefined) return [here + pointerStep(key), text]
  } else if (schemaPath === `${path}/${keyword}`) {
    const own = childAt(errorMessage, keyword)
    const text = isObject(own) ? childAt(own, String(params.property ?? params.missingProperty)) : own
    if (typeof text === 'string') return [here, text]
  }
  return [here, errorMessage._]
}
