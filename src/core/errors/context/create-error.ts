import { childAt } from '../../json/pointer.js'
import { isObject, typeName } from '../../json/types.js'
import type { CustomError, RawError, UnionTag } from '../raw.js'
import { type Context, type Instance, NO_CONTEXT } from './context.js'

/** Where an error walk stands, in the data and in the schema. */
export interface WalkPosition extends Instance {
  readonly keywordLocation: string
  /** The references followed, if any. */
  readonly refTrace: string[] | undefined
  readonly context: Context
}

/** An error of any keyword, with the `params` that its context looks at. */
type AnyError = CustomError<
  string,
  { tag?: UnionTag; declared?: object; property?: string; requiredBy?: string }
>

/**
 * The raw error of a keyword, before {@link addContext}.
 *
 * @param step The JSON Pointer from the subschema to the keyword.
 */
export function createError(
  { value, instanceLocation, keywordLocation, refTrace }: WalkPosition,
  keyword: string,
  params: object,
  step: string,
  absoluteKeywordLocation: string,
): RawError {
  const error: AnyError = {
    keyword,
    params,
    value,
    instanceLocation,
    keywordLocation: keywordLocation + step,
    absoluteKeywordLocation,
  }
  if (refTrace) error.refTrace = refTrace
  // The callers' signatures tie each keyword to its params.
  return error as RawError
}

/** Adds to an error what the way to its keyword knows about it. */
export function addContext(raw: RawError, context: Context): void {
  if (context === NO_CONTEXT) return
  const error = raw as AnyError
  Object.assign(error, context.trail)
  if (context.notes?.withheld) error.withheld = context.notes.withheld
  addKeywordText(error, context)
  addGists(error, context)
  addNames(error, context)
}

function addKeywordText(error: AnyError, { notes }: Context): void {
  const { keyword, params } = error
  const entry = childAt(notes?.keywordTexts, keyword)
  const text = isObject(entry) ? childAt(entry, `${params.requiredBy ?? params.property}`) : entry
  if (typeof text !== 'string' || text === '') return
  error.errorMessage = text
  error.errorMessageLocation = undefined
}

function addGists(error: AnyError, { notes }: Context): void {
  const isCount = error.keyword === 'minContains' || error.keyword === 'maxContains'
  const gists = childAt(notes?.gists, isCount ? 'contains' : error.keyword)
  if (!Array.isArray(gists)) return
  error.gists = gists
  error.actual = typeName(error.value)
}

/** What the other subschemas of an object know of its properties. */
function addNames(error: AnyError, { notes, said, parent }: Context): void {
  const { keyword, params } = error
  const declared = said?.declared ?? parent?.declared
  if (params.declared && declared) error.declaredAround = declared

  const listed = params.tag && childAt(said?.listed, params.tag.property)
  if (params.tag && Array.isArray(listed)) params.tag.listed = listed

  const partners = keyword === 'unevaluatedProperties' && childAt(notes?.partners, `${params.property}`)
  if (!Array.isArray(partners)) return
  const partner = partners.find((name) => childAt(parent?.value, name) === undefined)
  if (partner) error.partner = partner
}
