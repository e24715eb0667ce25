import { type Root, resolvedForm } from '../../core/api/resolve.js'
import type { RawError } from '../../core/errors/raw.js'
import { encodeFragment } from '../../core/json/pointer.js'
import { type AjvError, complaintOf, complaints } from './ajv-error.js'
import { type VerboseAjvError, withVerboseFields } from './ajv-verbose.js'

/** Errors as Ajv gives them with `allErrors: true`, for code that was written against those. */
export const ajvFormatter = { format, verbose }

function format(errors: RawError[]): AjvError[] {
  return flatten(errors, (error) => error)
}

/**
 * The formatter for one call, with the fields of Ajv's `verbose: true`. Those point into the schema and the data,
 * which raw errors do not hold.
 */
function verbose(root: Root, data: unknown): { format(errors: RawError[]): VerboseAjvError[] } {
  // Resolving here would bring the resolver to programs that format only the errors of standalone code.
  const node = resolvedForm(root)?.node
  if (!node)
    throw new TypeError('ajvFormatter.verbose takes a resolved schema or a model. Call resolve first.')
  return { format: (errors) => flatten(errors, (error, raw) => withVerboseFields(error, raw, node, data)) }
}

/** Ajv lists the errors of a union's branches, and then the union's own. */
function flatten<E extends AjvError>(errors: RawError[], finish: (error: AjvError, raw: RawError) => E): E[] {
  const formatted: E[] = []
  /** The errors that each `errorMessage` stands for, by place and text. */
  const covered = new Map<string, AjvError[]>()

  function add(raw: RawError, name?: Pick<AjvError, 'instancePath' | 'propertyName'>): void {
    const error = finish({ ...placeOf(raw), ...complaintOf(raw), ...name }, raw)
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
    const { schemaPath } = error
    formatted.push(finish({ instancePath, schemaPath, ...complaints.errorMessage(errorMessage, group) }, raw))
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
