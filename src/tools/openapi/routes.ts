import type { ApiObject, ApiReader } from './reader.js'

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']

/** An operation, as far as it is known without reading what it sends and receives. */
export interface Route {
  /** As it is sent: `GET`. */
  readonly method: string
  /** The template, such as `/pets/{id}`, or the name of a webhook. */
  readonly path: string
  /** The operation's own, or else its method and path: `GET /pets/{id}`. */
  readonly operationId: string
  readonly operation: ApiObject
  /** Its path item. One that is a reference comes after what it refers to, as it adds to that. */
  readonly items: readonly ApiObject[]
}

/** The operations under `paths` or `webhooks`. */
export function routesIn(reader: ApiReader, section: 'paths' | 'webhooks'): Route[] {
  return reader.at(reader.root, section).flatMap((written) => {
    const items = [...new Set([written, ...reader.resolved(written)])].reverse()
    const operations = items.flatMap((item) => operationsOf(reader, item))
    // An operation that is a reference is followed by what it refers to.
    const byMethod = new Map(operations.map((operation) => [methodOf(operation), operation]))
    return [...byMethod].map(([method, operation]) => {
      const { operationId } = operation.value
      const path = written.key
      const isNamed = typeof operationId === 'string'
      return { method, path, operationId: isNamed ? operationId : `${method} ${path}`, operation, items }
    })
  })
}

/** The operations of one path item, each under the key of its method. */
export function operationsOf(reader: ApiReader, item: ApiObject): ApiObject[] {
  const operations = reader
    .at(item)
    .filter(({ key }) => METHODS.includes(key))
    .flatMap((operation) => reader.resolved(operation))
  return [...operations, ...reader.at(item, 'additionalOperations')]
}

/** The key of an additional operation is its method, letter for letter. */
function methodOf({ key }: ApiObject): string {
  return METHODS.includes(key) ? key.toUpperCase() : key
}
