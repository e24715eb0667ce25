// The types of derived models. They go by the type of the source's data, which is all that a generated model has.
// Each ends in a mapped type with no name of its own, so that a hover shows its members.
import type { HasDefaultsInside } from '../infer/defaults.js'
import type { Infer, InferFilled } from '../infer/infer.js'
import type { Model, ModelWithDefaults } from '../model.js'

/** A model, whose `cast` gives a `Filled` unless that is `never`. */
export type Derived<T, Filled> = [Filled] extends [never] ? Model<T> : ModelWithDefaults<T, Filled>

/** What has no properties to derive from: scalars, arrays and files. */
type Whole =
  string | number | bigint | boolean | null | undefined | readonly unknown[] | { arrayBuffer(): unknown }

/** A copy of an object type, which is quicker to check: the compiler runs the `as` of a mapped type again at each use. */
type PlainCopy<T> = T extends unknown ? { [K in keyof T]: T[K] } : never

/** The named members of an object, without its index signatures. */
type NamedMembers<T> = { [K in keyof T as Record<never, never> extends Record<K, 0> ? never : K]: T[K] }

type RequiredKeys<T> = keyof {
  [K in keyof NamedMembers<T> as NamedMembers<T> extends Record<K, unknown> ? K : never]: 0
}

/** A key as JSON has it. A literal may write one as a number. */
type Text<Key> = Key extends string | number ? `${Key}` : never

/** The names of the properties in any branch. If the type knows none, only the checks at run time can tell. */
export type NameIn<T> = [KnownName<T>] extends [never] ? string : KnownName<T>

type KnownName<T> = T extends Whole ? never : Text<keyof NamedMembers<T>>

export type Optional<T> = unknown extends T ? T : T extends Whole ? T : { [K in keyof T]?: T[K] }

/** The result of `cast` for a partial model: all is optional, but for the properties that a default fills in. */
export type FilledPartial<Filled, T> = Filled extends Whole
  ? Filled
  : PlainCopy<Partial<Filled> & Pick<Filled, Defaulted<Filled, T> & keyof Filled>>

type Defaulted<Filled, T> = T extends unknown
  ? Filled extends T
    ? Exclude<RequiredKeys<Filled>, RequiredKeys<T>>
    : never
  : never

export type Picked<T, Name> = unknown extends T
  ? T
  : T extends Whole
    ? T
    : PlainCopy<{ [K in keyof T as Text<K> extends Name ? K : never]: T[K] }>

export type Omitted<T, Name> = unknown extends T
  ? T
  : T extends Whole
    ? T
    : PlainCopy<{ [K in keyof T as Text<K> extends Name ? never : K]: T[K] }>

/** An optional property may be removed with `null`. A required one cannot be set to it. */
export type Patch<T> = unknown extends T
  ? T
  : T extends Whole
    ? T
    : {
        [K in keyof T]?: [T[K]] extends [undefined]
          ? never
          : Record<never, never> extends Pick<T, K>
            ? Patch<T[K]> | null
            : Patch<Exclude<T[K], null>>
      }

export type ExtendedModel<T, Filled, Extension> = Derived<
  Extended<T, Infer<Extension>, DeclaredIn<Extension>>,
  [Filled, Extract<HasDefaultsInside<Extension>, true>] extends [never, never]
    ? never
    : Extended<[Filled] extends [never] ? T : Filled, InferFilled<Extension>, DeclaredIn<Extension>>
>

/** The names whose schemas an extension gives. One that it only requires keeps the source's type. */
type DeclaredIn<Extension> = Exclude<KnownName<Infer<Extension>>, OnlyRequired<Extension>>

type OnlyRequired<Extension> = Extension extends { readonly required: readonly (infer Name)[] }
  ? Exclude<
      Name,
      Extension extends { readonly properties: infer Properties } ? Text<keyof Properties> : never
    >
  : never

type Extended<T, Added, Declared> = unknown extends T
  ? Added
  : T extends Whole
    ? Extract<T, Added> | (Added extends Whole ? Extract<Added, T> : never)
    : unknown extends Added
      ? T
      : WithAdded<T, Exclude<Added, Whole>, Declared>

type WithAdded<T, Added, Declared> = Added extends unknown
  ? MergedMembers<KeysOf<T> & KeysOf<Added> & Signatures<T>, T, Added, Declared>
  : never

/** The named keys, and which of them are optional. The values are placeholders. */
type KeysOf<T> = { [K in keyof NamedMembers<T>]: 0 }

/** The index signatures of an object, which have to admit whatever is added to it. */
type Signatures<T> = string extends keyof T ? Record<string, 0> : unknown

/** @typeParam Keys Has the keys of both, each required if either requires it. */
type MergedMembers<Keys, T, Added, Declared> = Keys extends unknown
  ? {
      [K in keyof Keys]: string extends K
        ? unknown
        : Text<K> extends Declared
          ? MemberOf<Added, K>
          : MemberOf<T, K>
    }
  : never

type MemberOf<T, K> = K extends keyof T ? Required<T>[K] : never

/** Refuses a required name that neither the source nor the extension has. */
export type RequiresKnown<Extension, T> = Extension extends
  | { readonly $ref: unknown }
  | { readonly allOf: unknown }
  ? unknown
  : string extends OnlyRequired<Extension>
    ? unknown
    : [Exclude<OnlyRequired<Extension>, NameIn<T>>] extends [never]
      ? unknown
      : { readonly unknownProperty: Exclude<OnlyRequired<Extension>, NameIn<T>> }
