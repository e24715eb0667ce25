import type { RawError } from '../../core/errors/raw.js'
import { encodeFragment } from '../../core/json/pointer.js'
import { type AjvError, complaintOf, complaints } from './ajv-error.js'

/** Errors as Ajv gives them with `allErrors: true`, for code that was written against those. */
export const ajvFormatter = { format }

function format(errors: RawError[]): AjvError[] {
  const formatted: AjvError[] = []
  /** The errors that each `errorMessage` stands for, by place and text. */
  const covered = new Map<string, AjvError[]>()

  function add(raw: RawError, name?: Pick<AjvError, 'instancePath' | 'propertyName'>): void {
    const error = { ...placeOf(raw), ...complaintOf(raw), ...name }
    if ('branches' in raw) {
      const { instancePath } = error
      const inner =
        raw.keyword === 'propertyNames' ? { instancePath, propertyName: raw.params.property } : name
      for (const branch of raw.branches) for (const each of branch) add(each, inner)
    }
    const { errorMessage, errorMessageLocation: instancePath = error.instancePath } = raw
    if (errorMessage === undefined) return void formatted.push(error)
    const key = `${instancePath}\n${errorMessage}`
    const group = covered.get(key) ?? []
    if (group.push(error) > 1) return
    covered.set(key, group)
    formatted.push({
      instancePath,
      schemaPath: error.schemaPath,
      ...complaints.errorMessage(errorMessage, group),
    })
  }

  for (const error of errors) add(error)
  return formatted
}

function placeOf(error: RawError): Pick<AjvError, 'instancePath' | 'schemaPath'> {
  const { keyword, instanceLocation, keywordLocation, refTrace } = error
  // We report these at the property or item, and Ajv at what holds it.
  const isAtMember = /^(?:additionalProperties|unevaluated(?:Properties|Items)|propertyNames)$/.test(keyword)
  const rest = refTrace
    ? keywordLocation.replace(/.*\/\$(?:ref|dynamicRef|recursiveRef)(?=\/|$)/s, '')
    : keywordLocation
  return {
    instancePath: isAtMember
      ? instanceLocation.slice(0, instanceLocation.lastIndexOf('/'))
      : instanceLocation,
    schemaPath:
      (refTrace?.at(-1) ?? '#') +
      encodeFragment(rest.replace(/m..Contains$/, 'contains')).slice(1) +
      (keyword === 'false' ? '/false schema' : ''),
  }
}
