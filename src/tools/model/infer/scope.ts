import type { Draft } from '../../../core/graph/dialect.js'
import type { KnownDocument, Resolved } from './documents.js'

/** What the meaning of a subschema depends on. */
export interface Scope {
  /** The schema that `#` stands for. */
  readonly root: unknown
  readonly draft: Draft
  readonly lenient: boolean
  /** The URI that references are relative to. */
  readonly base: string
  /** The documents that references may lead to, as a union of `KnownDocument`. */
  readonly known: unknown
  /** Whether the type is that of the result of `cast`, which has its defaults filled in. */
  readonly filled: boolean
}

/** The scope inside a schema that has a URI of its own. */
type Inside<S, Uri extends string, In extends Scope> = {
  root: S
  draft: DraftOf<S, In['draft']>
  lenient: In['lenient']
  base: Uri
  known: In['known']
  filled: In['filled']
}

export type Unfilled<In extends Scope> = {
  [K in keyof In]: K extends 'filled' ? false : In[K]
} extends infer Plain extends Scope
  ? Plain
  : never

/** A subschema in its scope. */
export interface Part<S = unknown, In extends Scope = Scope> {
  readonly schema: S
  readonly scope: In
}

/** The part for a subschema. One with an id is the root for the references inside it. */
export type Enter<S, In extends Scope> = S extends { readonly [K in IdKeyword<In>]: `#${string}` }
  ? Part<S, In>
  : S extends { readonly [K in IdKeyword<In>]: infer Id extends string }
    ? Part<S, Inside<S, Resolved<In['base'], Id>, In>>
    : Part<S, In>

type IdKeyword<In extends Scope> = In['draft'] extends '4' ? 'id' : '$id'

/** The draft that a schema declares. */
export type DraftOf<S, Otherwise extends Draft> = S extends { readonly $schema: infer Uri }
  ? Uri extends `${string}/draft-0${infer Old extends '4' | '6' | '7'}/${string}`
    ? Old
    : Uri extends `${string}/draft/${infer Dated extends '2019-09' | '2020-12'}/${string}`
      ? Dated
      : Otherwise
  : Otherwise

/** Whether a keyword of some drafts counts. The lenient reading takes those of every draft. */
export type Knows<In extends Scope, Drafts extends Draft> = In['draft'] extends Drafts ? true : In['lenient']

/** What a reference leads to. One to a document that is not a literal leads to a schema of which nothing is known. */
export type ReferencedPart<Ref, In extends Scope> = Ref extends '#'
  ? Part<In['root'], In>
  : Ref extends `#/${infer Pointer}`
    ? Follow<Part<In['root'], In>, PercentDecoded<Pointer>>
    : [Definition<In['root'], Ref>] extends [never]
      ? Elsewhere<Ref & string, In>
      : Enter<Definition<In['root'], Ref>, In>

type Definition<Root, Ref> = WithId<DefinitionsOf<Root>, Ref> | TypeBoxDefinition<Root, Ref>

type Elsewhere<Ref extends string, In extends Scope, Uri extends string = Resolved<In['base'], Ref>> = [
  Extract<In['known'], KnownDocument<Uri>>,
] extends [never]
  ? Part<unknown, In>
  : Ref extends `#${string}`
    ? Part<unknown, In>
    : Extract<In['known'], KnownDocument<Uri>> extends KnownDocument<Uri, infer S>
      ? ReferencedPart<
          Ref extends `${string}#${infer Fragment}` ? `#${Fragment}` : '#',
          Inside<S, S extends { readonly $id: infer Id extends string } ? Resolved<Uri, Id> : Uri, In>
        >
      : never

type Follow<From extends Part, Pointer> = Pointer extends `${infer Step}/${infer Rest}`
  ? Follow<Child<From, Step>, Rest>
  : Child<From, Pointer>

type Child<From extends Part, Step> = Enter<At<From['schema'], Unescaped<Step>>, From['scope']>

/** The characters that generators percent-encode in the names of definitions. */
interface Encoded {
  '20': ' '
  '22': '"'
  '24': '$'
  '25': '%'
  '2C': ','
  '3A': ':'
  '3C': '<'
  '3E': '>'
  '5B': '['
  '5D': ']'
  '7B': '{'
  '7C': '|'
  '7D': '}'
}

type Character<Code extends string> = Code extends keyof Encoded ? Encoded[Code] : `%${Code}`

type PercentDecoded<Text extends string> =
  Text extends `${infer Before}%${infer High}${infer Low}${infer After}`
    ? `${Before}${Character<Uppercase<`${High}${Low}`>>}${PercentDecoded<After>}`
    : Text

type Unescaped<Step> = Step extends `${infer Before}~${infer Code}${infer After}`
  ? `${Before}${Code extends '1' ? '/' : '~'}${Unescaped<After>}`
  : Step

/** The member under a name, which a literal may write as a number. */
export type At<Holder, Name> = Name extends keyof Holder
  ? Holder[Name]
  : Name extends `${infer Index extends number & keyof Holder}`
    ? Holder[Index]
    : unknown

type DefinitionsOf<Root> = ValuesOf<At<Root, '$defs'>> | ValuesOf<At<Root, 'definitions'>>

export type ValuesOf<Holder> = Holder[keyof Holder]

type WithId<S, Ref> = S extends { readonly $id: Ref }
  ? S
  : S extends { readonly $anchor: infer Anchor extends string }
    ? Ref extends `#${Anchor}`
      ? S
      : never
    : never

/** TypeBox gives each definition its key as an id, but leaves that out of the type. */
type TypeBoxDefinition<Root, Ref> = Root extends { '~kind': 'Cyclic'; $defs: infer All }
  ? At<All, Ref>
  : never
