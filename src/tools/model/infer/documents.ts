// The documents of the option `schemas`, and the URIs that lead to them.

/** A document, and a URI that it is known by. */
export interface KnownDocument<Uri = string, S = unknown> {
  readonly uri: Uri
  readonly schema: S
}

/** The literal documents of some options, each under its key and under its id. */
export type KnownIn<Options> = Options extends { readonly schemas: infer Schemas }
  ? 0 extends 1 & Schemas
    ? never
    : Schemas extends readonly (infer S)[]
      ? ById<S>
      : { [Key in keyof Schemas]: Under<Key, Schemas[Key]> | ById<Schemas[Key]> }[keyof Schemas]
  : never

type ById<S> = S extends { readonly $id: infer Id } | { readonly id: infer Id } ? Under<Id, S> : never

type Under<Uri, S> = Uri extends string
  ? string extends Uri
    ? never
    : KnownDocument<Resolved<'', Uri>, S>
  : never

/** A reference as a URI with no fragment. It knows the usual forms: absolute, `/path`, `name`, `./name` and `../name`. */
export type Resolved<Base extends string, Ref extends string> = Ref extends `${infer Address}#${string}`
  ? Resolved<Base, Address>
  : Ref extends ''
    ? Base
    : Ref extends `${string}:${string}`
      ? Ref
      : Ref extends `/${string}`
        ? `${Origin<Base>}${Ref}`
        : Within<Folder<Base>, Ref>

type Within<Path extends string, Ref extends string> = Ref extends `./${infer Rest}`
  ? Within<Path, Rest>
  : Ref extends `../${infer Rest}`
    ? Within<Path extends `${infer Inner}/` ? Folder<Inner> : Path, Rest>
    : `${Path}${Ref}`

type Origin<Uri> = Uri extends `${infer Scheme}://${infer Host}/${string}` ? `${Scheme}://${Host}` : ''

/** A URI up to its last slash. */
type Folder<Uri> = Uri extends `${infer Step}/${infer Rest}` ? `${Step}/${Folder<Rest>}` : ''
