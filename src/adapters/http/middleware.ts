// What the middleware for each framework has in common.
import type { Checker, RequestResult } from './checker.js'
import type { Incoming, RequestTarget } from './incoming.js'
import type { ContractFailure, RequestValue } from './results.js'

/** The options of `express()` and `hono()`. */
export interface MiddlewareOptions {
  /**
   * With `true`, a response that breaks the document is replaced by a problem with the status 500. A function is told
   * of such a response instead, which then goes out as it is.
   */
  readonly responses?: boolean | ((failure: ContractFailure) => void) | undefined
  /** Hands on a request for a path that the document does not have, unchecked, in place of answering 404. */
  readonly passUnknownPaths?: boolean | undefined
}

/** Where a handler finds the result: a property of Express's request, and a variable of Hono's context. */
export const RESULT_KEY = 'openapi'

/** The values that the middleware has left on Express's request or in Hono's context. */
export function valuesOf(request: object, operationId: string): RequestValue {
  const holder: { req?: unknown; get?(key: string): RequestResult; [RESULT_KEY]?: RequestResult } = request
  const result = holder.req ? holder.get?.(RESULT_KEY) : holder[RESULT_KEY]
  if (result?.valid && result.operationId === operationId) return result.value
  throw new TypeError(
    result
      ? `The request was checked as ${result.operationId}, and not as ${operationId}.`
      : 'The request has not been checked. Put the middleware before this handler, and its path into the document.',
  )
}

export function isHandedOn({ status }: ContractFailure, { passUnknownPaths }: MiddlewareOptions): boolean {
  return status === 404 && passUnknownPaths === true
}

/** Checks a handler's response, and returns the failure to send in its place, if any. */
export async function replacementFor(
  checker: Checker,
  { responses }: MiddlewareOptions,
  target: RequestTarget,
  status: number,
  response: Incoming,
): Promise<ContractFailure | undefined> {
  // The framework gives this answer to a conditional request, in place of one that the document describes.
  if (status === 304) return undefined
  // A client must not learn from the errors what the response was not to show.
  const result = await checker.response(target, status, response, responses === true)
  if (result.valid) return undefined
  if (typeof responses !== 'function') return result
  responses(result)
  return undefined
}
