import type { SchemaNode } from '../graph/node.js'
import type { AllOfRule } from '../keywords/all-of.js'
import type { UnionRule } from '../keywords/any-of-one-of.js'
import type { ContainsRule } from '../keywords/contains.js'
import type { ContentRule } from '../keywords/content.js'
import type { CustomRule } from '../keywords/custom.js'
import type { DependenciesRule } from '../keywords/dependencies.js'
import type { EnumRule } from '../keywords/enum.js'
import type { FalseRule } from '../keywords/false.js'
import type { FormatRule } from '../keywords/format.js'
import type { ConditionalRule } from '../keywords/if-then-else.js'
import type { ItemsRule } from '../keywords/items.js'
import type { CountRule } from '../keywords/min-max-count.js'
import type { LengthRule } from '../keywords/min-max-length.js'
import type { BoundRule } from '../keywords/minimum-maximum.js'
import type { MultipleOfRule } from '../keywords/multiple-of.js'
import type { NotRule } from '../keywords/not.js'
import type { PatternRule } from '../keywords/pattern.js'
import type { PropertiesRule } from '../keywords/properties.js'
import type { PropertyNamesRule } from '../keywords/property-names.js'
import type { RefRule } from '../keywords/ref.js'
import type { RequiredRule } from '../keywords/required.js'
import type { TypeRule } from '../keywords/type.js'
import type { UnevaluatedItemsRule, UnevaluatedPropertiesRule } from '../keywords/unevaluated.js'
import type { UniqueItemsRule } from '../keywords/unique-items.js'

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
