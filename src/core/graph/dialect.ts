import type { ReadKeyword } from './reader.js'

/** The drafts that the `draft` and `defaultDraft` options name. */
export type Draft = '4' | '6' | '7' | '2019-09' | '2020-12' | 'openapi-3.0'

/** Keywords by name. One that only annotates, identifies or holds definitions has no reader. */
export type Vocabulary = Readonly<Record<string, ReadKeyword | null>>

/** How to read a schema: a draft, or a custom meta-schema's choice from a draft's vocabularies. */
export interface Dialect {
  readonly draft: Draft
  /** What `$schema` would say. */
  readonly uri: string
  readonly keywords: ReadonlyMap<string, ReadKeyword | null>
  /** What a meta-schema built on this draft may list under `$vocabulary`. */
  readonly vocabularies?: ReadonlyMap<string, Vocabulary>
  readonly idKeyword: 'id' | '$id' | undefined
  /** Whether keywords beside `$ref` are ignored, as they are up to draft 7. */
  readonly refHidesSiblings: boolean
  /** Whether `format` is checked when the `formats` option does not say. */
  readonly assertsFormats: boolean
  /** Whether `uri` names a user's meta-schema, which schemas must pass as well as the draft's. */
  readonly isCustom?: true
  /** The dialect that a schema is written in, where the lenient reading reads it in this one. */
  readonly declared?: Dialect
}
