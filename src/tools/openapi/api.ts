import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { SchemaError } from '../../core/errors/schema-error.js'
import type { SchemaNode } from '../../core/graph/node.js'
import type { Site } from '../../core/graph/site.js'
import type { Linker } from '../../core/resolve/linker.js'
import { assertSound } from '../../core/resolve/soundness.js'
import { whenFetched } from '../../core/resolve/sources.js'
import { type Direction, variantsByDirection } from '../../core/resolve/variants.js'
import type { WrittenSchema } from './media.js'
import { type Message, requestOf, responsesOf } from './messages.js'
import { ApiReader } from './reader.js'
import { type Route, routesIn } from './routes.js'

/**
 * The operations of an OpenAPI or Swagger document, each read and linked when it is asked for. Like `Linker.link`, the
 * methods yield when there are documents to fetch. They throw the `SchemaError` of the first fault in what they read.
 */
export class Api {
  private readonly nodes = new WeakMap<WrittenSchema, SchemaNode>()
  private readonly variants = variantsByDirection()

  /** @param top The top of the document, as `catalog.addRoot` gives it. */
  constructor(
    readonly top: Site,
    readonly linker: Linker,
  ) {
    if (top.resource.document.isOpenApi) return
    const reason = 'This is no OpenAPI document: it needs "openapi", from 3.0 on, or "swagger": "2.0".'
    throw new SchemaError('invalid-schema', top, reason)
  }

  routes(section: 'paths' | 'webhooks' = 'paths'): Generator<void, Route[]> {
    return this.read((reader) => routesIn(reader, section))
  }

  *request(route: Route): Generator<void, Message> {
    const request = yield* this.read((reader) => requestOf(reader, route))
    yield* this.link([request])
    return request
  }

  *responses(route: Route): Generator<void, Map<string, Message>> {
    const responses = yield* this.read((reader) => responsesOf(reader, route))
    yield* this.link([...responses.values()])
    return responses
  }

  /**
   * A schema of a message that has been read, as it applies in one direction.
   *
   * @throws {SchemaError} If it reaches a fault.
   */
  schemaOf(written: WrittenSchema, direction: Direction): ResolvedSchema {
    const node = this.nodeOf(written)
    assertSound(node)
    return new ResolvedSchema(this.variants[direction].of(node), written.top, this.linker)
  }

  private read<T>(action: (reader: ApiReader) => T): Generator<void, T> {
    return whenFetched(() => {
      const reader = new ApiReader(this.top, this.linker.catalog)
      const result = action(reader)
      const obstacle = reader.pending ?? reader.faults[0] ?? reader.lesserFaults[0]
      if (obstacle) throw obstacle
      return result
    })
  }

  private *link(messages: readonly Message[]): Generator<void> {
    for (const { parameters, media } of messages) {
      const schemas = [
        ...parameters.map(({ schema }) => schema),
        ...media.flatMap(({ schema, itemSchema }) => [schema, itemSchema]),
      ]
      for (const schema of schemas) if (schema) this.nodeOf(schema)
    }
    yield* this.linker.link()
  }

  private nodeOf(written: WrittenSchema): SchemaNode {
    const node = this.nodes.get(written) ?? this.linker.nodeFor(siteOf(written, this.linker))
    this.nodes.set(written, node)
    return node
  }
}

/** The site of a schema. It is indexed now if it is put together, or stands in a file that is no OpenAPI document. */
export function siteOf({ top, pointer, value }: WrittenSchema, { catalog: { indexer } }: Linker): Site {
  return indexer.siteOf(value) ?? indexer.index(value, top, pointer, false)
}
