import type { Checker } from './checker.js'
import { HeldResponse, type NodeResponse } from './held-response.js'
import {
  contentOf,
  type HeadersLike,
  headersOf,
  type Incoming,
  type RequestTarget,
  targetOf,
} from './incoming.js'
import { isHandedOn, type MiddlewareOptions, RESULT_KEY, replacementFor } from './middleware.js'
import { problemParts } from './problem.js'
import type { ContractFailure } from './results.js'

/** What is used of Express's request, or of Node's own. */
export interface NodeRequest {
  readonly method?: string | undefined
  readonly url?: string | undefined
  readonly originalUrl?: string
  readonly headers: HeadersLike
  readonly readableEnded: boolean
  iterator(options: { destroyOnReturn: boolean }): AsyncIterable<Uint8Array | string>
  resume(): unknown
}

/** Middleware for Express 4 and 5, and for whatever else has Node's request and response. */
export type ExpressMiddleware = (
  request: NodeRequest,
  response: NodeResponse,
  next: (error?: unknown) => void,
) => void

export function expressMiddleware(checker: Checker, options: MiddlewareOptions): ExpressMiddleware {
  /** Returns whether the request goes on to its handler. */
  async function handle(
    request: NodeRequest,
    response: NodeResponse,
    next: (error: unknown) => void,
  ): Promise<boolean> {
    const target = targetOf({ method: request.method ?? '', url: request.originalUrl ?? request.url ?? '' })
    const result = await checker.request(target, incomingFrom(request))
    if (!result.valid) {
      if (isHandedOn(result, options)) return true
      send(result, response)
      // What is left of the body is thrown away. A client that is still sending it might not see the answer.
      request.resume()
      return false
    }
    const { body } = result.value
    // By `_body`, the parsers of Express 4 know that the body has been read.
    Object.assign(request, { [RESULT_KEY]: result }, body !== undefined && { body, _body: true })
    if (options.responses) checkWhenSent(target, response).catch(next)
    return true
  }

  async function checkWhenSent(target: RequestTarget, response: NodeResponse): Promise<void> {
    const held = new HeldResponse(response)
    let failure: ContractFailure | undefined
    try {
      await held.started
      const content = { kind: 'bytes', open: () => held.body() } as const
      const sent = { headers: headersOf(response.getHeaders()), content }
      failure = await replacementFor(checker, options, target, response.statusCode, sent)
    } catch (error) {
      held.discard()
      throw error
    }
    if (!failure) return held.release()
    held.discard()
    send(failure, response)
    held.ignoreTheRest()
  }

  return (request, response, next) => {
    handle(request, response, next).then((goesOn) => goesOn && next(), next)
  }
}

function incomingFrom(request: NodeRequest): Incoming {
  const headers = headersOf(request.headers)
  const hasBody = headers.has('transfer-encoding') || Number(headers.get('content-length') ?? 0) > 0
  const body = 'body' in request ? request.body : undefined
  // HTTP/2 needs neither header, so only a stream that has ended is judged by them.
  if (!request.readableEnded)
    return { headers, content: { kind: 'bytes', open: () => request.iterator({ destroyOnReturn: false }) } }
  if (!hasBody) return { headers, content: undefined }
  if (body === undefined)
    throw new TypeError(
      'Earlier middleware has read the body and left no req.body. Put the contract before it.',
    )
  // An earlier parser has decompressed it too.
  headers.delete('content-encoding')
  return { headers, content: contentOf(body) }
}

function send(failure: ContractFailure, response: NodeResponse): void {
  const { status, headers, text } = problemParts(failure)
  response.statusCode = status
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
  response.end(text)
}
