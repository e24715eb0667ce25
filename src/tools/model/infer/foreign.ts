/** The type that a schema carries with it, in a tuple, or `[]` for a plain schema. */
export type Stated<S> = S extends { readonly '~standard': { readonly types?: infer Types } }
  ? // A model, a resolved schema, or a result of `z.toJSONSchema`.
    Known<NonNullable<Types>['output' & keyof NonNullable<Types>]>
  : S extends { readonly is: unknown; readonly parse: (data: unknown) => infer T }
    ? // A standalone model.
      Known<T>
    : S extends { static: unknown; params: unknown[] }
      ? // TypeBox before version 1. Later versions spell the schema out in its type, but for these two.
        Known<(S & { params: [] })['static']>
      : S extends { '~unsafe': infer T }
        ? Known<T>
        : S extends { '~kind': 'Never' }
          ? [never]
          : []

type Known<T> = [0 extends 1 & T ? unknown : T]
