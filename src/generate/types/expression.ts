import type { Declaration } from '../plan/declaration.js'
import type { Composition } from './composition.js'

/** A TypeScript type. */
export type TypeExpression =
  | AtomType
  | { readonly kind: 'name'; readonly declaration: Declaration }
  /** A declared object without some of its members. */
  | { readonly kind: 'omit'; readonly declaration: Declaration; readonly keys: readonly string[] }
  /** A type of the platform, which a model of the same name would hide. */
  | { readonly kind: 'global'; readonly name: string }
  /** The method that every object inherits under a name. */
  | { readonly kind: 'inherited'; readonly key: string }
  | ArrayType
  /** An array that the compiler is to resolve only when it is used. */
  | { readonly kind: 'deferred'; readonly array: ArrayType }
  | ObjectType
  | { readonly kind: 'union' | 'intersection'; readonly parts: readonly TypeExpression[] }

/** A keyword or a literal. */
export interface AtomType {
  readonly kind: 'atom'
  readonly text: string
  /** For a literal, the keyword that takes it in. */
  readonly widened?: string
  /** For a literal, what its schema says of it. */
  readonly comment?: string
}

/** An array, or a tuple if it has a prefix. */
export interface ArrayType {
  readonly kind: 'array'
  readonly prefix: readonly TypeExpression[]
  /** How many items of the prefix must be there. */
  readonly required: number
  readonly rest: TypeExpression
}

export interface ObjectType {
  readonly kind: 'object'
  readonly members: readonly TypeMember[]
  readonly indexes: readonly IndexSignature[]
  /** The schemas whose properties it spells out. */
  readonly source?: Composition
}

export interface TypeMember {
  readonly key: string
  readonly type: TypeExpression
  readonly isOptional: boolean
  readonly comment?: string
}

/** The type of every key that starts with `prefix`, which holds only word characters, dots and hyphens. */
export interface IndexSignature {
  readonly prefix: string
  readonly type: TypeExpression
}

export function atom(text: string, widened?: string): AtomType {
  return { kind: 'atom', text, widened }
}

export const UNKNOWN = atom('unknown')
export const NEVER = atom('never')
export const OBJECT = atom('object')
export const UNDEFINED = atom('undefined')
export const BLOB: TypeExpression = { kind: 'global', name: 'Blob' }

/** An array of any length. */
export function arrayOf(rest: TypeExpression): ArrayType {
  return { kind: 'array', prefix: [], required: 0, rest }
}

/** An object with any keys. */
export function mapOf(type: TypeExpression): ObjectType {
  return { kind: 'object', members: [], indexes: [{ prefix: '', type }] }
}

/** A union, flat and without the members that others take in. */
export function union(types: readonly TypeExpression[]): TypeExpression {
  if (types.length < 2) return types[0] ?? NEVER
  const parts = flattened('union', types)
  if (parts.length < 2) return parts[0] ?? NEVER
  if (parts.includes(UNKNOWN)) return UNKNOWN
  const keywords = new Set(parts.map((part) => part.kind === 'atom' && part.text))
  const kept = parts.filter(
    (part) => part !== NEVER && !(part.kind === 'atom' && keywords.has(part.widened ?? '')),
  )
  return kept.length > 1 ? { kind: 'union', parts: kept } : (kept[0] ?? NEVER)
}

/**
 * A union in which `string` or `number` does not swallow the known values beside it. `string & {}` has the same
 * values as `string`, but the compiler keeps the literals, and an editor offers them.
 *
 * @param isKnown Whether a named type lists values of a keyword.
 */
export function openUnion(
  types: readonly TypeExpression[],
  isKnown: (declaration: Declaration, keyword: string) => boolean,
): TypeExpression {
  const parts = flattened('union', types)
  const lists = (keyword: string): boolean =>
    parts.some((part) =>
      part.kind === 'name'
        ? isKnown(part.declaration, keyword)
        : part.kind === 'atom' && part.widened === keyword,
    )
  return union(
    parts.map((part) =>
      part.kind === 'atom' && ['string', 'number'].includes(part.text) && lists(part.text)
        ? atom(`(${part.text} & {})`, part.text)
        : part,
    ),
  )
}

/** An intersection, flat and without the members that say nothing. */
export function intersection(types: readonly TypeExpression[]): TypeExpression {
  const parts = flattened('intersection', types).filter((part) => part !== UNKNOWN)
  if (parts.includes(NEVER)) return NEVER
  return parts.length > 1 ? { kind: 'intersection', parts } : (parts[0] ?? UNKNOWN)
}

function flattened(kind: 'union' | 'intersection', types: readonly TypeExpression[]): TypeExpression[] {
  const parts = new Map<unknown, TypeExpression>()
  for (const type of types) {
    for (const part of type.kind === kind ? type.parts : [type])
      parts.set(part.kind === 'atom' ? part.text : part.kind === 'name' ? part.declaration : part, part)
  }
  return [...parts.values()]
}
