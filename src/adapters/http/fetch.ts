import type { Checker } from './checker.js'
import { incomingOf, targetOf } from './incoming.js'
import { summaryOf } from './problem.js'
import type { ContractFailure, ContractFault } from './results.js'

/** What a checked `fetch` rejects with, when a request or its response breaks the document. */
export class ContractError extends Error {
  override readonly name = 'ContractError'
  readonly errors: ContractFault[]

  /** @param response The answer, with its body unread. Absent if the request was at fault, and so was not sent. */
  constructor(
    readonly result: ContractFailure,
    readonly response?: Response,
  ) {
    const subject = response ? 'response' : 'request'
    const operation = result.operationId === undefined ? '' : ` of ${result.operationId}`
    super(`The ${subject}${operation} breaks the OpenAPI document. ${summaryOf(result)}`)
    this.errors = result.errors
  }
}

export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>

export function checkedFetch(
  checker: Checker,
  send: (request: Request) => Response | Promise<Response>,
): Fetch {
  return async (input, init) => {
    const request = new Request(input, init)
    const target = targetOf(request)
    const asked = await checker.request(target, incomingOf(request))
    request.signal.throwIfAborted()
    if (!asked.valid && !asked.errors.every(isLeftToBrowser)) throw new ContractError(asked)

    const response = await send(request)
    // After a redirect, the answer is that of another operation, or of another server.
    if (response.redirected || response.type === 'opaqueredirect') return response
    const answered = await checker.response(target, response.status, incomingOf(response))
    if (answered.valid) return response
    request.signal.throwIfAborted()
    throw new ContractError(answered, response)
  }
}

/** A browser adds the cookies itself, and drops the header from any request that a script makes. */
function isLeftToBrowser(fault: ContractFault): boolean {
  return fault.in === 'cookie' && !new Request('data:,', { headers: { cookie: 'a=b' } }).headers.has('cookie')
}
