// The fast path of the default formatter in English. Most data that fails has one everyday fault, which leaves nothing
// to choose and no context to weigh. Whatever this file is unsure of takes the long way, and the tests hold the two to
// the same words.
import { isListed } from '../json/listed.js'
import { pointerStep } from '../json/pointer.js'
import { isObject } from '../json/types.js'
import { values } from './describe.js'
import type { FormattedError } from './formatter.js'
import { defaultMessages, insteadOf } from './messages.js'
import { allowedBy, isAmbiguous, isUnion, type Problem, parentOf, type UnionProblem } from './problem.js'
import type { RawError } from './raw.js'
import { closest } from './spelling.js'
import { meantBy, undeclaredKeys } from './suggestions.js'
import { wordingOf } from './wording.js'

/** The choices of each `enum` in words, by the list that all its errors share. */
const wordedChoices = new WeakMap<readonly unknown[], string>()

/** The one thing to fix, if some raw errors plainly come to one. */
export function loneFault(errors: readonly RawError[]): FormattedError | undefined {
  const first = errors[0]
  const second = errors[1]
  if (!first || errors.length > 2 || !hasNoContext(first)) return undefined
  if (!second) return faultOf(first)
  if (!hasNoContext(second)) return undefined

  // Two everyday faults give a second error, which is an echo.
  if (first.keyword === 'type' && allowedBy(second))
    return first.instanceLocation === second.instanceLocation ? faultOf(second) : undefined
  if (first.keyword === 'additionalProperties' && second.keyword === 'required')
    return misspeltKey(first, second)
  return undefined
}

/** Whether an error has its value, and nothing that would change or add to its keyword's sentence. */
function hasNoContext(error: RawError): boolean {
  const { value, secret, errorMessage, when, misspelt } = error
  if (value === undefined || secret || errorMessage !== undefined || when) return false
  // The error of an extra key makes its own suggestion.
  return (
    !misspelt ||
    (error.keyword === 'additionalProperties' && misspelt.instanceLocation === error.instanceLocation)
  )
}

function faultOf(error: RawError): FormattedError | undefined {
  switch (error.keyword) {
    case 'type':
      return fault(error, defaultMessages.type(error, wordingOf()))
    case 'required':
      return missingKey(error)
    case 'enum':
      return fault(
        error,
        `Expected ${choicesOf(error)} but got ${defaultMessages.quoteValue(error.value)}.`,
        meantBy(error),
      )
    case 'const':
      return fault(error, defaultMessages.const(error, wordingOf()), meantBy(error))
    case 'additionalProperties':
      return extraKey(error, meantBy(error))
    case 'anyOf':
    case 'oneOf':
      return faultByTag(error)
    case 'not':
    case 'propertyNames':
    case 'unevaluatedProperties':
      return undefined
    default:
      return fault(error, wordingOf().messageOf(error))
  }
}

function fault({ instanceLocation }: RawError, message: string, suggestion?: string): FormattedError {
  return {
    path: `#${instanceLocation}`,
    message: suggestion ? `${message} ${defaultMessages.didYouMean(suggestion)}` : message,
  }
}

function choicesOf({ params: { allowed } }: Problem<'enum'>): string {
  let choices = wordedChoices.get(allowed)
  if (choices === undefined) {
    choices = defaultMessages.listChoices(values(allowed, wordingOf()))
    wordedChoices.set(allowed, choices)
  }
  return choices
}

function missingKey(error: Problem<'required'>): FormattedError {
  const lookalike = closest(error.params.property, undeclaredKeys(error, undefined).keys)
  const message = defaultMessages.required(error, wordingOf())
  return fault(error, lookalike ? message + insteadOf(lookalike, wordingOf()) : message)
}

function extraKey(error: Problem<'additionalProperties'>, meant: string | undefined): FormattedError {
  return fault(error, defaultMessages.additionalProperties(error, wordingOf()), meant)
}

/** An extra key that is a misspelling of the one that its object misses. */
function misspeltKey(
  extra: Problem<'additionalProperties'>,
  missing: Problem<'required'>,
): FormattedError | undefined {
  const meant = meantBy(extra)
  const isMeant =
    meant === missing.params.property && parentOf(extra.instanceLocation) === missing.instanceLocation
  return meant && isMeant ? extraKey(extra, meant) : undefined
}

/** The fault of an object whose tag is that of no branch, or of just one. */
function faultByTag(union: UnionProblem): FormattedError | undefined {
  const { value, branches, params, keywordLocation, absoluteKeywordLocation } = union
  const { tag } = params
  if (!tag?.present || tag.secret || !isObject(value) || tag.selects.length > 1 || isAmbiguous(union))
    return undefined
  const allowed = tag.listed ?? tag.allowed
  const tagError: RawError = {
    keyword: 'enum',
    params: { allowed },
    value: value[tag.property],
    instanceLocation: union.instanceLocation + pointerStep(tag.property),
    keywordLocation,
    absoluteKeywordLocation,
  }
  const [index] = tag.selects
  if (index === undefined) return branches.some(mayHaveOwnText) ? undefined : faultOf(tagError)

  // Other branches have a say in what is wanted of the object as a whole, and of its tag.
  const isOwn = ({ keyword, instanceLocation: at }: RawError): boolean =>
    keyword === 'required' || (at !== union.instanceLocation && at !== tagError.instanceLocation)
  const errors = branches[index]
  return isListed(allowed, tagError.value) && errors?.every(isOwn) ? loneFault(errors) : undefined
}

function mayHaveOwnText(branch: readonly RawError[]): boolean {
  return branch.some((error) => error.errorMessage !== undefined || isUnion(error))
}
