// The language of the search. Every keyword becomes a formula over a few atoms, which "and" and "not" combine.
import type { SchemaNode } from '../../../core/graph/node.js'
import { Type } from '../../../core/json/types.js'
import type { DeterministicAutomaton } from '../regular/automaton.js'

/** Makes the first, second and further examples of a kind of string. */
export type Examples = (index: number) => string

/** A statement about a value. It is false of every type that it does not speak of. */
export type Statement =
  | { readonly kind: 'type'; readonly types: number }
  /** It is one of `values`, which are listed by their identities. */
  | { readonly kind: 'among'; readonly values: ReadonlyMap<number, unknown> }
  /** It is a number above `limit`, or equal to it if `orEqual`. */
  | { readonly kind: 'above'; readonly limit: number | bigint; readonly orEqual: boolean }
  | { readonly kind: 'multipleOf'; readonly divisor: number | bigint }
  /** It is a string of at least so many characters. */
  | { readonly kind: 'length'; readonly least: number }
  | {
      readonly kind: 'matches'
      readonly automaton: DeterministicAutomaton
      readonly examples?: Examples | undefined
    }
  /** It is an array in which at least so many of the items at `span` satisfy `item`. */
  | { readonly kind: 'items'; readonly span: IndexRange; readonly item: Formula; readonly least: number }
  /** It is an array with two equal items. */
  | { readonly kind: 'repeats' }
  /** It is an object with a property whose name satisfies `name`, and whose value satisfies `value`. */
  | { readonly kind: 'member'; readonly name: Formula; readonly value: Formula }
  /** It is an object with at least so many properties. */
  | { readonly kind: 'size'; readonly least: number }
  | ({ readonly kind: 'opaque' } & Opaque)

/** A test that can be run, but not reasoned about. */
export interface Opaque {
  readonly types: number
  test(value: unknown): boolean
  /** What to say if an answer hangs on it. */
  readonly doubt: Doubt
  readonly examples?: Examples | undefined
}

/** Why a question has no answer. */
export interface Doubt {
  /** A sentence without its full stop. */
  readonly reason: string
  readonly node: SchemaNode | undefined
}

/** The indexes from `first` to `last`, which may be infinite. */
export interface IndexRange {
  readonly first: number
  readonly last: number
}

export type Connective =
  | { readonly kind: 'and'; readonly parts: readonly Formula[] }
  | { readonly kind: 'not'; readonly negation: Formula }
  /** A formula that is worked out on demand, and so may refer to itself. Most stand for a subschema. */
  | { readonly kind: 'deferred'; readonly open: () => Formula; readonly node: SchemaNode | undefined }

interface Interned {
  readonly id: number
  /** Set once the negation has been made. */
  negation?: Formula | undefined
}

/** `Logic` makes each formula once, so that equal formulas are the same object. */
export type Formula = (Statement | Connective) & Interned
export type Atom = Statement & Interned
export type AtomOf<Kind extends Atom['kind']> = Extract<Atom, { kind: Kind }>

/** The indexes from one on. */
export function spanFrom(first: number): IndexRange {
  return { first, last: Number.POSITIVE_INFINITY }
}

/** The types of the values that an atom can be true of. */
export function typesOf(atom: Atom): number {
  switch (atom.kind) {
    case 'type':
    case 'opaque':
      return atom.types
    case 'among':
      return Type.any
    case 'above':
    case 'multipleOf':
      return Type.number
    case 'length':
    case 'matches':
      return Type.string
    case 'items':
    case 'repeats':
      return Type.array
    case 'member':
    case 'size':
      return Type.object
  }
}

/** The formulas that must all hold for this one to. */
export function conjunctsOf(formula: Formula): readonly Formula[] {
  return formula.kind === 'and' ? formula.parts : [formula]
}

/** The one string that a formula allows, if it plainly allows no other. */
export function onlyName(formula: Formula): string | undefined {
  if (formula.kind !== 'among' || formula.values.size !== 1) return undefined
  const [name] = formula.values.values()
  return typeof name === 'string' ? name : undefined
}
