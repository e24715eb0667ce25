import type { Infer } from '../../tools/model/infer/infer.js'
import type { FillsIn } from '../../tools/model/model.js'

/**
 * Gives a route's handler the types of its schemas, which may be models or literals.
 *
 * ```ts
 * Fastify(options).withTypeProvider<AssayTypeProvider>()
 * ```
 */
export interface AssayTypeProvider {
  readonly schema: unknown
  readonly validator: Received<this['schema']>
  readonly serializer: Infer<this['schema'], AsFastifyReads>
}

/** Draft 7 with `nullable`, and with the keywords beside a `$ref`. */
interface AsFastifyReads {
  readonly defaultDraft: '7'
  readonly lenient: true
}

/** A model's defaults are all filled in. Those of a literal are not, if they stand in a union or behind a reference. */
type Received<S> = '~filled' extends keyof S
  ? S extends FillsIn<infer Filled>
    ? Filled
    : never
  : Infer<S, AsFastifyReads>
