import { allowedBy, isAmbiguous, isExtra, isUnion, parentOf } from '../../core/errors/problem.js'
import type { RawError } from '../../core/errors/raw.js'
import { parsePointer, pointerStep } from '../../core/json/pointer.js'
import { type SpanTree, trailOf } from '../../node/parse/document.js'

/** The keywords by which a schema under `not` looks at members, and not only at which there are. */
const LOOKS_INSIDE = /"(?:\w*[pP]roperties|\w*[iI]tems|contains|const|enum|\$\w*[rR]ef)":/

/**
 * The errors that hold whatever a file's own tool makes of its tagged values: those for `--skip-tagged` to report.
 * An error is left out if it is in such a value, or if the value might have kept it from arising.
 */
export function regardlessOfTags(errors: RawError[], root: SpanTree): RawError[] {
  const isTagged = (pointer: string) => trailOf(root, pointer).some(({ tag }) => tag !== undefined)
  const nodeAt = (pointer: string) => trailOf(root, pointer)[parsePointer(pointer).length]
  const holdsTag = (pointer: string) => nodeAt(pointer)?.holdsTag?.() ?? false
  /** What each union came to, for the errors that are marked `repeated`. */
  const unions = new Map<string, boolean>()

  function mayBeMended(error: RawError): boolean {
    const at = error.instanceLocation
    // A key that is not allowed is so whatever its value.
    const isAboutKey =
      isExtra(error) || error.keyword === 'propertyNames' || (error.keyword === 'false' && at !== '')
    if (isTagged(isAboutKey ? parentOf(at) : at)) return true
    if (error.decidedBy?.some((tested) => isTagged(tested) || holdsTag(tested))) return true
    switch (error.keyword) {
      case 'required':
      case 'dependentRequired':
      case 'dependencies':
      case 'minProperties':
        return holdsTag(`${at}/<<`)
      case 'unevaluatedProperties':
        // A subschema that fails at a tagged value evaluates none of the keys that it declares.
        return error.params.declared.includes(error.params.property) && holdsTag(parentOf(at))
      case 'uniqueItems':
        return error.params.duplicates.some((index) => holdsTag(`${at}/${index}`))
      case 'const':
      case 'enum':
        return holdsTag(at) && (allowedBy(error) ?? []).some(isContainer)
      case 'contains':
      case 'minContains':
      case 'maxContains':
        return holdsTag(at)
      case 'not':
        return holdsTag(at) && LOOKS_INSIDE.test(JSON.stringify(error.params.schema, withoutBigInts))
      case 'anyOf':
      case 'oneOf':
        if (error.params.tag && isTagged(at + pointerStep(error.params.tag.property))) return true
        return error.keyword === 'oneOf' && isAmbiguous(error) && !error.params.keys && holdsTag(at)
      default:
        return false
    }
  }

  function sift(list: RawError[]): RawError[] {
    return list.flatMap((error): RawError[] => {
      if (!isUnion(error) || isAmbiguous(error)) return mayBeMended(error) ? [] : [error]
      const key = `${error.absoluteKeywordLocation} ${error.instanceLocation}`
      const branches = error.branches.map(sift)
      const mayPass = error.params.repeated
        ? unions.get(key)
        : branches.some((branch, index) => branch.length === 0 && error.branches[index]?.length)
      unions.set(key, mayPass ?? false)
      return mayPass || mayBeMended(error) ? [] : [{ ...error, branches }]
    })
  }

  return sift(errors)
}

function isContainer(value: unknown): boolean {
  return typeof value === 'object' && value !== null
}

function withoutBigInts(_: string, value: unknown): unknown {
  return typeof value === 'bigint' ? null : value
}
