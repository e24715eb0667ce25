import type { SchemaNode } from '../graph/node.js'
import type { AllOfRule } from './all-of.js'
import type { UnionRule } from './any-of-one-of.js'
import type { ContainsRule } from './contains.js'
import type { ContentRule } from './content.js'
import type { CustomRule } from './custom.js'
import type { DependenciesRule } from './dependencies.js'
import type { EnumRule } from './enum.js'
import type { FalseRule } from './false.js'
import type { FormatRule } from './format.js'
import type { ConditionalRule } from './if-then-else.js'
import type { ItemsRule } from './items.js'
import type { CountRule } from './min-max-count.js'
import type { LengthRule } from './min-max-length.js'
import type { BoundRule } from './minimum-maximum.js'
import type { MultipleOfRule } from './multiple-of.js'
import type { NotRule } from './not.js'
import type { PatternRule } from './pattern.js'
import type { PropertiesRule } from './properties.js'
import type { PropertyNamesRule } from './property-names.js'
import type { RefRule } from './ref.js'
import type { RequiredRule } from './required.js'
import type { TypeRule } from './type.js'
import type { UnevaluatedItemsRule, UnevaluatedPropertiesRule } from './unevaluated.js'
import type { UniqueItemsRule } from './unique-items.js'

/** Every class of rule, as a union discriminated by `kind`. */
export type AnyRule =
  | AllOfRule
  | BoundRule
  | ConditionalRule
  | ContainsRule
  | ContentRule
  | CountRule
  | CustomRule
  | DependenciesRule
  | EnumRule
  | FalseRule
  | FormatRule
  | ItemsRule
  | LengthRule
  | MultipleOfRule
  | NotRule
  | PatternRule
  | PropertiesRule
  | PropertyNamesRule
  | RefRule
  | RequiredRule
  | TypeRule
  | UnevaluatedItemsRule
  | UnevaluatedPropertiesRule
  | UnionRule
  | UniqueItemsRule

/** A node's rules, for code that reads the graph and wants the compiler to check that it handles them all. */
export function rulesOf(node: SchemaNode): readonly AnyRule[] {
  return node.rules as readonly AnyRule[]
}
