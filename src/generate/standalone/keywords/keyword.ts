import type { SchemaNode } from '../../../core/graph/node.js'
import type { BooleanCode } from '../code/condition.js'
import type { Lines } from '../code/statements.js'

/** A value that generated code holds. */
export interface Variable {
  /** The expression for it. */
  readonly name: string
  /** The types that it can have. */
  readonly types: number
  /** How many levels it lies below the value of the function. */
  readonly level: 0 | 1
  /**
   * Whether TypeScript still takes it for `unknown`. Once it is narrowed, a test that a second subschema makes
   * of it may be a compile error, so that subschema is called instead of written in place.
   */
  readonly isFresh: boolean
}

/** What a keyword may ask while its code is being written. */
export interface CodeScope {
  /** The subschema that the keyword belongs to. */
  readonly node: SchemaNode
  /** Whether the user has a module of formats. */
  readonly hasCustomFormats: boolean
  /** Whether a subschema's check must be told how much depth is left. */
  needsDepth(node: SchemaNode): boolean
  /** The depth that is left at a level, as an expression. */
  depth(level: 0 | 1): string
  /** The scope of another subschema, in a function with a parameter `depth`. */
  enter(node: SchemaNode): CodeScope
  /** Whether a value passes a subschema. */
  passes(node: SchemaNode, subject: Variable): BooleanCode
  /** Moves a condition on `value` into a function of its own, and returns the call. */
  apart(condition: BooleanCode): BooleanCode
  /** An expression for the errors of a subschema at a place, or `undefined` if it can have none. */
  errors(node: SchemaNode, place: string): string | undefined
  /** Declares a constant at the top of the file, unless it is there already, and returns its name. */
  constant(role: string, initializer: string, type?: string): string
  /** Like `constant`, for one that a subschema has at most one of. It is written after the present function. */
  lazyConstant(role: string, initializer: () => string, type: string): string
}

/** What a check must do for a keyword: see that a condition holds, or run statements that may return `false`. */
export type CheckCode = BooleanCode | Lines

/** Statements that count something, and what must hold of the count. */
export interface Tally {
  readonly lines: Lines
  readonly verdict: BooleanCode
}

/** The code of a keyword. As with its rule, it only meets values of the types that the rule is about. */
export interface Keyword<R> {
  /** Whether its check comes to a short condition on any variable, and so can be written where it is used. */
  readonly isSimple?: true
  check(rule: R, scope: CodeScope, subject: Variable): CheckCode | Tally
  /** Statements that yield the errors of `value` at the place `at`, just as the rule's `report` finds them. */
  explain(rule: R, scope: CodeScope): Lines
}

/** Whether a step is statements. */
export function isLines(step: CheckCode | Tally): step is Lines {
  return Array.isArray(step)
}
