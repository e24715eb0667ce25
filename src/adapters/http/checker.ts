import { responseFor } from '../../tools/openapi/messages.js'
import type { ReceivedBody } from './body.js'
import { BodyFault } from './bytes.js'
import { type CallLimits, Faults } from './faults.js'
import type { Incoming, RequestTarget } from './incoming.js'
import type { Operations } from './operations.js'
import type { ContractFailure, ContractFault, ContractResult, UntypedOperations } from './results.js'

export type RequestResult = ContractResult<UntypedOperations, 'request'>
export type ResponseResult = ContractResult<UntypedOperations, 'response'>

/** HTTP gives these no body, whatever the document says. */
const BODILESS = [204, 205, 304]

/** Checks whole requests and responses, whatever they came as. */
export class Checker {
  constructor(
    readonly operations: Promise<Operations>,
    private readonly limits: CallLimits,
  ) {}

  async request(target: RequestTarget, incoming: Incoming): Promise<RequestResult> {
    const match = (await this.operations).router.find(target.method, target.path)
    if (!match.found) return unrouted(match.allow)
    const operationId = match.found.id
    const { parameters, body } = await match.found.request()
    const received = await body.receive(incoming)
    const faults = new Faults(this.limits, [target, ...contentsOf(incoming, received)])
    const value = {
      path: parameters.path(match.captures, faults),
      query: parameters.query(target.query, faults),
      headers: parameters.headers(incoming.headers, faults),
      cookies: parameters.cookies(incoming.headers.get('cookie') ?? '', faults),
      body: await body.check(received, faults),
    }
    return faults.isEmpty ? { valid: true, operationId, value } : faults.toFailure(faults.status, operationId)
  }

  /** @param redact Keeps the response's values out of the messages. */
  async response(
    target: RequestTarget,
    status: number,
    incoming: Incoming,
    redact = false,
  ): Promise<ResponseResult> {
    const match = (await this.operations).router.find(target.method, target.path)
    if (!match.found) return unrouted(match.allow)
    const operationId = match.found.id
    const responses = await match.found.responses()
    const response = responseFor(responses, status)
    if (!response) {
      const declared = responses.size > 0 ? `It has ${[...responses.keys()].join(', ')}.` : 'It has none.'
      const message = `The operation has no response ${status}. ${declared}`
      return { ...failureOf(500, { in: 'status', path: '#', code: 'status', message }), operationId }
    }
    const hasBody = target.method !== 'HEAD' && !BODILESS.includes(status)
    const received = hasBody ? await response.body.receive(incoming) : undefined
    const faults = new Faults(this.limits, contentsOf(incoming, received), redact)
    const value = {
      status,
      headers: response.parameters.headers(incoming.headers, faults),
      body: await response.body.check(received, faults),
    }
    return faults.isEmpty ? { valid: true, operationId, value } : faults.toFailure(500, operationId)
  }
}

function contentsOf({ headers }: Incoming, received: ReceivedBody | BodyFault | undefined): unknown[] {
  return [...headers.values(), received instanceof BodyFault ? undefined : received?.body]
}

function unrouted(allow: readonly string[]): ContractFailure {
  if (allow.length === 0)
    return failureOf(404, { in: 'path', path: '#', code: 'route', message: 'No operation has this path.' })
  const message = `This path takes only ${allow.join(', ')}.`
  return { ...failureOf(405, { in: 'method', path: '#', code: 'method', message }), allow }
}

function failureOf(status: number, fault: ContractFault): ContractFailure {
  return { valid: false, status, errors: [fault], truncated: false }
}
