import type { ContractFailure } from './results.js'

/** RFC 9457 has a problem of the type `about:blank` take the phrase of its status for a title. */
const TITLES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  404: 'Not Found',
  405: 'Method Not Allowed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  500: 'Internal Server Error',
}

/** A failure as a response of RFC 9457, with its faults under `errors`. */
export function problem(failure: ContractFailure): Response {
  const { status, headers, text } = problemParts(failure)
  return new Response(text, { status, headers })
}

export function problemParts(failure: ContractFailure): {
  status: number
  headers: Record<string, string>
  text: string
} {
  if (failure.valid !== false) throw new TypeError('problem() takes a result that is not valid.')
  const { status, errors, allow } = failure
  const body = { type: 'about:blank', title: TITLES[status], status, detail: summaryOf(failure), errors }
  const headers = { 'content-type': 'application/problem+json', ...(allow && { allow: allow.join(', ') }) }
  return { status, headers, text: JSON.stringify(body) }
}

/** The first fault with its place, and how many more there are. */
export function summaryOf({ errors: [first, ...others], truncated }: ContractFailure): string {
  if (!first) return ''
  const place = first.path === '#' ? first.in : `${first.in} ${first.path}`
  const more = others.length > 0 ? ` (and ${truncated ? 'at least ' : ''}${others.length} more)` : ''
  return `${place}: ${first.message}${more}`
}
