import type { Draft } from '../../../core/graph/dialect.js'
import type { DraftOf, Part, Scope, Target } from './scope.js'
import type { ValueOf } from './value.js'

/**
 * The type of the data that a schema accepts. What cannot be inferred is `unknown`.
 *
 * @typeParam S A literal `as const`, a model, a TypeBox schema or a result of `z.toJSONSchema`.
 * @typeParam Options Those that it is resolved with, as `lenient` and the draft change its meaning.
 */
export type Infer<S, Options = unknown> = 0 extends 1 & S
  ? unknown
  : S extends { readonly openapi: unknown } | { readonly swagger: unknown }
    ? unknown
    : ValueOf<[Entry<Options, ScopeOf<S, DraftFor<S, Options>, LenientIn<Options>>>]>

type DraftFor<S, Options> = Options extends { readonly draft: infer Forced extends Draft }
  ? Forced
  : DraftOf<S, Options extends { readonly defaultDraft: infer Default extends Draft } ? Default : '2020-12'>

type LenientIn<Options> = 'lenient' extends keyof Options ? Options['lenient'] : false

/** One scope for each reading that the options leave possible. */
type ScopeOf<S, D, Lenient> = D extends Draft
  ? Lenient extends true
    ? { root: S; draft: D; lenient: true }
    : { root: S; draft: D; lenient: false }
  : never

type Entry<Options, In> = In extends Scope
  ? Options extends { readonly entrypoint: infer Pointer extends string }
    ? Target<Pointer extends `/${string}` ? `#${Pointer}` : Pointer, In>
    : Part<In['root'], In>
  : never
