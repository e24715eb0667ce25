import type { Circumstance, RawError } from './raw.js'

/** A copy of an error, and of those in its branches, with none of the data's values. */
export function redacted({ value, ...fields }: RawError): RawError {
  const error: RawError = fields
  if (error.when) error.when = error.when.flatMap(withoutValue)
  if ('branches' in error) error.branches = error.branches.map((branch) => branch.map(redacted))
  return error
}

/** What a condition found in the value itself says nothing once the value is left out. */
function withoutValue({ is, ...circumstance }: Circumstance): Circumstance[] {
  return circumstance.property ? [circumstance] : []
}
