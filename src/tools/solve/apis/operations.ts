import type { ResolvedSchema } from '../../../core/api/resolved-schema.js'
import { SchemaError } from '../../../core/errors/schema-error.js'
import { extraFormats } from '../../../core/formats/extra.js'
import { isObject } from '../../../core/json/types.js'
import type { ResolveOptions } from '../../../core/resolve/options.js'
import { fetchingAsync } from '../../../core/resolve/sources.js'
import { Api } from '../../openapi/api.js'
import type { Message } from '../../openapi/messages.js'
import type { Route } from '../../openapi/routes.js'
import { basePathsOf } from '../../openapi/servers.js'

export interface ComparedOperation {
  readonly api: Api
  readonly route: Route
  /** `GET /pets/{id}`, or `POST webhook newPet`. */
  readonly name: string
  /** Whether the API sends the request, and its client the response. */
  readonly isWebhook: boolean
  readonly basePaths: readonly string[]
  /** Its messages, or the fault that keeps them from being read. */
  readonly messages: OperationMessages | SchemaError
}

export interface OperationMessages {
  readonly request: Message
  readonly responses: ReadonlyMap<string, Message>
}

/** The operations of a document, each under a key that it shares with its other versions. */
export interface ComparedOperations {
  readonly api: Api
  readonly byKey: ReadonlyMap<string, ComparedOperation>
}

/** The options under which to resolve an OpenAPI document: those that `contract` checks messages under. */
export function apiOptions({ formats, ...options }: ResolveOptions): ResolveOptions {
  const { int32, int64 } = extraFormats
  return {
    ...options,
    asApi: true,
    formats: formats !== false && { int32, int64, ...(typeof formats === 'object' && formats) },
  }
}

/** @throws {SchemaError} If it is no OpenAPI document, or its paths cannot be read. */
export function operationsOf({ node, linker }: ResolvedSchema): Promise<ComparedOperations> {
  return fetchingAsync(linker.catalog.sources, read(new Api(node.site, linker)))
}

/** The names of a path's parameters, in order. Templates that differ only in these are one path. */
export function templateNames(path: string): string[] {
  return Array.from(path.matchAll(TEMPLATE), ([name]) => name.slice(1, -1))
}

const TEMPLATE = /\{[^{}]*\}/g

function* read(api: Api): Generator<void, ComparedOperations> {
  const document = isObject(api.top.schema) ? api.top.schema : {}
  const byKey = new Map<string, ComparedOperation>()
  for (const section of ['paths', 'webhooks'] as const) {
    const isWebhook = section === 'webhooks'
    for (const route of yield* api.routes(section)) {
      const name = `${route.method} ${isWebhook ? 'webhook ' : ''}${route.path}`
      const basePaths = isWebhook ? [] : basePathsOf(document, route)
      const messages = yield* messagesOf(api, route)
      const key = name.replace(TEMPLATE, '{}')
      // Some documents do tell two paths apart by those names alone.
      byKey.set(byKey.has(key) ? name : key, { api, route, name, isWebhook, basePaths, messages })
    }
  }
  return { api, byKey }
}

function* messagesOf(api: Api, route: Route): Generator<void, OperationMessages | SchemaError> {
  try {
    return { request: yield* api.request(route), responses: yield* api.responses(route) }
  } catch (error) {
    if (error instanceof SchemaError) return error
    throw error
  }
}
