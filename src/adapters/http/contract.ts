import { resolvedForm } from '../../core/api/resolve.js'
import { extraFormats } from '../../core/formats/extra.js'
import { checkLimit } from '../../core/graph/limits.js'
import { topOf } from '../../core/graph/site.js'
import { asLimitError } from '../../core/graph/walk.js'
import { createLinker } from '../../core/resolve/graph.js'
import type { Limits, ResolveOptions } from '../../core/resolve/options.js'
import { Checker } from './checker.js'
import { type ExpressMiddleware, expressMiddleware } from './express.js'
import { checkedFetch, type Fetch } from './fetch.js'
import { type HonoMiddleware, honoMiddleware } from './hono.js'
import { incomingOf, type PlainRequest, type PlainResponse, targetOf } from './incoming.js'
import { type MiddlewareOptions, valuesOf } from './middleware.js'
import { operationsOf } from './operations.js'
import type { BodyLimits } from './preparation.js'
import type { ContractResult, OperationTypes, UntypedOperations } from './results.js'

/** The options of {@link contract}, which include those of `resolve`. */
export interface ContractOptions extends Omit<ResolveOptions, 'entrypoint'> {
  /** What comes before each path, in place of the paths of the document's servers. */
  basePath?: string
  /** Holds each branch of a union with a `discriminator` to its tag, as `lenient` does among other things. */
  enforceDiscriminators?: boolean
  limits?: Partial<Limits & BodyLimits>
}

/** An OpenAPI document that checks requests and responses. Its functions need no `this`. */
export interface Contract<Operations extends OperationTypes<Operations> = UntypedOperations> {
  /** Finds a request's operation, and reads and checks its parameters and body. A web `Request` stays unread. */
  readonly checkRequest: (request: Request | PlainRequest) => Promise<ContractResult<Operations, 'request'>>
  /** Checks the status, headers and body of the response to a request. A web `Response` stays unread. */
  readonly checkResponse: (
    request: Pick<PlainRequest, 'method' | 'url'>,
    response: Response | PlainResponse,
  ) => Promise<ContractResult<Operations, 'response'>>
  /** Middleware that answers a bad request with a problem, and leaves the result of a good one at `req.openapi`. */
  readonly express: (options?: MiddlewareOptions) => ExpressMiddleware
  /** The same for Hono, which has the result at `c.get('openapi')`. */
  readonly hono: (options?: MiddlewareOptions) => HonoMiddleware
  /**
   * The values that the middleware has read, with the types of one operation.
   *
   * @param request Express's request, or Hono's context.
   * @throws {TypeError} If the request was not checked as that operation.
   */
  readonly values: <Id extends keyof Operations & string>(
    request: object,
    operationId: Id,
  ) => Operations[Id]['request']
  /** A `fetch` that rejects with a `ContractError` before it sends a bad request, and after it gets a bad response. */
  readonly fetch: (fetch?: (request: Request) => Response | Promise<Response>) => Fetch
  /**
   * Resolves every operation now, for a start or a test that is to fail on a fault anywhere in the document.
   *
   * @throws {SchemaError} The first such fault.
   */
  readonly resolveAll: () => Promise<void>
}

const MEBIBYTE = 2 ** 20

/**
 * Reads an OpenAPI 3.0 to 3.2 or Swagger 2.0 document. An operation is resolved when it is first asked for, and a fault
 * of the document there is thrown then, as a `SchemaError`. Nothing that a client sends is.
 *
 * @param document An object, JSON text, or what `resolve` or `loadSchema` made of one.
 */
export function contract<Operations extends OperationTypes<Operations> = UntypedOperations>(
  document: object | string,
  options?: ContractOptions,
): Contract<Operations>
export function contract(document: object | string, options: ContractOptions = {}): Contract {
  const checker = checkerOf(document, options)
  return {
    checkRequest: async (request) => checker.request(targetOf(request), incomingOf(request)),
    checkResponse: async (request, response) =>
      checker.response(targetOf(request), response.status, incomingOf(response)),
    express: (middlewareOptions = {}) => expressMiddleware(checker, middlewareOptions),
    hono: (middlewareOptions = {}) => honoMiddleware(checker, middlewareOptions),
    values: valuesOf,
    fetch: (send = (request) => fetch(request)) => checkedFetch(checker, send),
    async resolveAll() {
      for (const operation of (await checker.operations).all)
        await Promise.all([operation.request(), operation.responses()])
    },
  }
}

function bodyLimitsFrom({ maxBodyBytes, maxUploadBytes, maxParts }: Partial<BodyLimits>): BodyLimits {
  return {
    maxBodyBytes: checkLimit('maxBodyBytes', maxBodyBytes ?? MEBIBYTE, 0),
    maxUploadBytes: checkLimit('maxUploadBytes', maxUploadBytes ?? 32 * MEBIBYTE, 0),
    maxParts: checkLimit('maxParts', maxParts ?? 1000),
  }
}

function checkerOf(document: object | string, given: ContractOptions): Checker {
  // A resolved document is read again, as it was not linked with OpenAPI's formats, nor were its operations.
  const resolved = resolvedForm(document)
  const earlier = resolved?.linker.settings
  const { basePath, formats, enforceDiscriminators, ...options } = {
    ...earlier,
    onWarning: undefined,
    ...given,
  }
  const limits = { ...earlier?.limits, ...given.limits }
  const { int32, int64 } = extraFormats
  const linker = createLinker({
    ...options,
    ...(enforceDiscriminators && !options.lenient && { onlyRepair: 'discriminator' }),
    limits,
    formats: formats !== false && { int32, int64, ...(typeof formats === 'object' && formats) },
    asApi: true,
  })
  for (const [key, answer] of resolved?.linker.catalog.sources.answers ?? [])
    linker.catalog.sources.answers.set(key, answer)

  try {
    const source = resolved ? topOf(resolved.base).schema : document
    const operations = operationsOf(source, linker, { basePath, limits: bodyLimitsFrom(limits) })
    return new Checker(operations, linker.settings.limits)
  } catch (error) {
    throw asLimitError(error)
  }
}
