import { asLimitError } from '../../core/graph/walk.js'
import { isObject } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { fetchingAsync, whenFetched } from '../../core/resolve/sources.js'
import { Api } from '../../tools/openapi/api.js'
import type { Message } from '../../tools/openapi/messages.js'
import type { Route } from '../../tools/openapi/routes.js'
import { basePathOf, basePathsOf } from '../../tools/openapi/servers.js'
import { BodyCheck } from './body.js'
import { ParametersCheck } from './parameters.js'
import { type BodyLimits, Preparation } from './preparation.js'
import { Router } from './router.js'

/** A request, or one of the responses, that is ready to be checked. */
export interface MessageCheck {
  readonly parameters: ParametersCheck
  readonly body: BodyCheck
}

/** An operation. Its request and its responses are each resolved when they are first asked for. */
export interface Operation {
  readonly id: string
  readonly request: () => Promise<MessageCheck>
  /** By status, by range and under `default`. */
  readonly responses: () => Promise<ReadonlyMap<string, MessageCheck>>
}

export interface Operations {
  readonly all: readonly Operation[]
  readonly router: Router<Operation>
}

export interface OperationSettings {
  readonly basePath: string | undefined
  readonly limits: BodyLimits
}

/** The limits are there to guard a server from its clients. */
const NO_LIMITS = {
  maxBodyBytes: Number.POSITIVE_INFINITY,
  maxUploadBytes: Number.POSITIVE_INFINITY,
  maxParts: Number.POSITIVE_INFINITY,
}

/** The operations of a document. Unless files must be fetched for that, a fault in its paths is thrown at once. */
export function operationsOf(
  document: unknown,
  linker: Linker,
  settings: OperationSettings,
): Promise<Operations> {
  const work = open(document, linker, settings)
  const first = work.next()
  if (first.done) return Promise.resolve(first.value)
  const operations = fetchingAsync(linker.catalog.sources, resumed(work))
  // Each check gets the failure. Until there is one, it must not count as unhandled.
  operations.catch(() => {})
  return operations
}

/** Work that has yielded once already. */
function* resumed<T>(work: Generator<void, T>): Generator<void, T> {
  yield
  return yield* work
}

function* open(
  source: unknown,
  linker: Linker,
  { basePath, limits }: OperationSettings,
): Generator<void, Operations> {
  const api = new Api(yield* whenFetched(() => linker.catalog.addRoot(source)), linker)
  const forRequests = new Preparation(api, 'request', limits)
  const forResponses = new Preparation(api, 'response', NO_LIMITS)
  const onDemand = inTurns(linker)

  const operationOf = (route: Route): Operation => ({
    id: route.operationId,
    request: onDemand(function* () {
      return checkOf(yield* api.request(route), forRequests)
    }),
    responses: onDemand(function* () {
      const responses = yield* api.responses(route)
      return new Map([...responses].map(([status, response]) => [status, checkOf(response, forResponses)]))
    }),
  })

  const document = isObject(api.top.schema) ? api.top.schema : {}
  const router = new Router<Operation>()
  const all = (yield* api.routes()).map((route) => {
    const operation = operationOf(route)
    // Some documents tell two operations of one path apart by a fragment, which no request has.
    const path = route.path.replace(/#.*/s, '')
    for (const base of basePath === undefined ? basePathsOf(document, route) : [basePathOf(basePath)]) {
      router.add(route.method, base + path, operation)
      if (path === '/' && base !== '') router.add(route.method, base, operation)
    }
    return operation
  })
  return { all, router }
}

function checkOf(message: Message, preparation: Preparation): MessageCheck {
  return {
    parameters: new ParametersCheck(message.parameters, preparation),
    body: new BodyCheck(message, preparation),
  }
}

/** Makes functions that do some work on their first call. A linker takes one piece of work at a time, so they queue. */
function inTurns(linker: Linker): <T>(work: () => Generator<void, T>) => () => Promise<T> {
  let last: Promise<unknown> = Promise.resolve()
  return <T>(work: () => Generator<void, T>) => {
    let result: Promise<T> | undefined
    return () => {
      if (!result) {
        result = last
          .then(() => fetchingAsync(linker.catalog.sources, work()))
          .catch((error: unknown) => Promise.reject(asLimitError(error)))
        last = result.catch(() => {})
      }
      return result
    }
  }
}
