import type { Draft } from '../../../core/graph/dialect.js'
import type { KnownIn, Resolved } from './documents.js'
import type { DraftOf, Part, ReferencedPart, Scope } from './scope.js'
import type { ValueOf } from './value.js'

/**
 * The type of the data that a schema accepts. What cannot be inferred is `unknown`.
 *
 * @typeParam S A literal `as const`, a model, a TypeBox schema or a result of `z.toJSONSchema`.
 * @typeParam Options Those that it is resolved with, as `lenient` and the draft change its meaning.
 */
export type Infer<S, Options = unknown> = Inferred<S, Options, false>

/** The type of the result of `cast`, in which a property that has a default is not optional. */
export type InferFilled<S, Options = unknown> = Inferred<S, Options, true>

type Inferred<S, Options, Filled> = 0 extends 1 & S
  ? unknown
  : S extends { readonly openapi: unknown } | { readonly swagger: unknown }
    ? unknown
    : ValueOf<[EntryPart<Options, ScopeOf<S, Options, Filled>>]>

type DraftFor<S, Options> = Options extends { readonly draft: infer Forced extends Draft }
  ? Forced
  : DraftOf<S, Options extends { readonly defaultDraft: infer Default extends Draft } ? Default : '2020-12'>

type LenientIn<Options> = 'lenient' extends keyof Options ? Options['lenient'] : false

/** One scope for each reading that the options leave possible. */
type ScopeOf<S, Options, Filled, D = DraftFor<S, Options>, Lenient = LenientIn<Options>> = D extends Draft
  ? Lenient extends unknown
    ? {
        root: S
        draft: D
        lenient: Lenient extends true ? true : false
        base: BaseOf<S, Options extends { readonly baseUri: infer Uri extends string } ? Uri : ''>
        known: KnownIn<Options>
        filled: Filled
      }
    : never
  : never

type BaseOf<S, Uri extends string> = S extends { readonly $id: infer Id extends string }
  ? Resolved<Uri, Id>
  : Uri

type EntryPart<Options, In> = In extends Scope
  ? Options extends { readonly entrypoint: infer Pointer extends string }
    ? ReferencedPart<Pointer extends `/${string}` ? `#${Pointer}` : Pointer, In>
    : Part<In['root'], In>
  : never
