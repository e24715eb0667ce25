// How each draft spells each rule.
import { mayApply } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { canonicalScalar, jsonEqual } from '../json/equal.js'
import { portable } from '../patterns/translate.js'
import { type AnyRule, type RuleOf, ruleOf } from '../shape/rules.js'
import { isScalar } from '../shape/values.js'
import { keywordsAt } from './copied.js'
import type { Keywords } from './keywords.js'
import { literalOf } from './literal.js'
import { assertExact, spellBound } from './numbers.js'
import { DraftLacksError, type WriteContext } from './target.js'

/**
 * The keywords that say in a draft what a rule of a node demands. References are left to the writer, which knows
 * where they lead.
 *
 * @throws {SchemaError} If the draft has no way to say it.
 */
export function spell(
  rule: Exclude<AnyRule, { kind: 'ref' }>,
  node: SchemaNode,
  target: WriteContext,
): Keywords {
  const entries = Object.entries(keywordsFor(rule, node, target)).filter(([, value]) => value !== undefined)
  const [lacking] = entries.find(([keyword]) => !target.dialect.keywords.has(keyword)) ?? []
  if (lacking && rule.kind !== 'custom') throw new DraftLacksError(node.site, `"${lacking}"`, target.dialect)
  return Object.fromEntries(entries)
}

function keywordsFor(
  rule: Exclude<AnyRule, { kind: 'ref' }>,
  node: SchemaNode,
  target: WriteContext,
): Keywords {
  const { site } = node
  switch (rule.kind) {
    case 'false':
      return { not: {} }
    case 'type': {
      const names = [...new Set(rule.names)]
      return { type: names.length === 1 ? names[0] : names }
    }
    case 'enum':
      assertExact(rule.values, rule.keyword, site, target)
      return spellEnum(rule, target)
    case 'bound':
      return spellBound(rule, site, target)
    case 'multipleOf':
      assertExact(rule.divisor, rule.kind, site, target)
      return { multipleOf: rule.divisor }
    case 'length':
    case 'count':
      return { [rule.keyword]: Math.min(rule.limit, Number.MAX_VALUE) }
    case 'pattern':
      return { pattern: portable(rule.source) }
    case 'uniqueItems':
      return { uniqueItems: true }
    case 'required':
      return { required: unlessEmpty(rule.names) }
    case 'allOf':
      return { allOf: unlessEmpty(rule.branches) }
    case 'union':
      return { [rule.keyword]: rule.branches }
    case 'if':
      return { if: rule.condition, then: rule.whenTrue, else: rule.whenFalse }
    case 'properties':
      return spellProperties(rule, node)
    case 'items':
      return target.dialect.keywords.has('prefixItems') || rule.prefix.length === 0
        ? { prefixItems: unlessEmpty(rule.prefix), items: rule.rest }
        : { items: rule.prefix, additionalItems: asFlag(rule.rest) }
    case 'dependencies':
      return spellDependencies(rule, target)
    case 'contains':
      return spellContains(rule, target)
    case 'unevaluatedItems':
      assertContainsEvaluates(node, target)
      return { unevaluatedItems: rule.node }
    case 'unevaluatedProperties':
    case 'not':
    case 'propertyNames':
      return { [rule.kind]: rule.node }
    case 'custom':
      return { [rule.keyword]: keywordsAt(site)[rule.keyword] }
    case 'format':
    case 'content':
      // They are copied, as they also annotate where they are not checked.
      return {}
  }
}

/** Several validators refuse an `enum` that is empty or repeats a value, as draft 4 does. */
function spellEnum({ keyword, values }: RuleOf<'enum'>, { dialect }: WriteContext): Keywords {
  if (values.length === 0) return { not: {} }
  if (keyword === 'const' && dialect.keywords.has('const')) return { const: values[0] }
  const scalars = new Set<unknown>()
  const isFirst = (value: unknown, index: number): boolean => {
    if (!isScalar(value)) return values.findIndex((other) => jsonEqual(other, value)) === index
    const isNew = !scalars.has(canonicalScalar(value))
    scalars.add(canonicalScalar(value))
    return isNew
  }
  return { enum: values.filter(isFirst) }
}

function spellProperties(
  { properties, patterns, additional }: RuleOf<'properties'>,
  node: SchemaNode,
): Keywords {
  // Two patterns may have one translation, and a name that matches is then held to both schemas.
  const byPattern = new Map<string, SchemaNode[]>()
  for (const { source, node: schema } of patterns) {
    const pattern = portable(source)
    byPattern.set(pattern, [...(byPattern.get(pattern) ?? []), schema])
  }
  const joined = [...byPattern].map(([pattern, allOf]) => [pattern, allOf.length > 1 ? { allOf } : allOf[0]])
  const isListed = properties.size > 0 || 'properties' in keywordsAt(node.site)
  return {
    properties: isListed ? Object.fromEntries(properties) : undefined,
    patternProperties: joined.length > 0 ? Object.fromEntries(joined) : undefined,
    additionalProperties: asFlag(additional),
  }
}

function spellDependencies({ dependencies }: RuleOf<'dependencies'>, { dialect }: WriteContext): Keywords {
  const where = (test: (demand: unknown) => boolean): Keywords | undefined => {
    const chosen = unlessEmpty(dependencies.filter(({ demand }) => test(demand)))
    return chosen && Object.fromEntries(chosen.map(({ trigger, demand }) => [trigger, demand]))
  }
  // Draft 4 refuses an empty list of names.
  if (!dialect.keywords.has('dependentSchemas'))
    return { dependencies: where((demand) => !Array.isArray(demand) || demand.length > 0) }
  return {
    dependentRequired: where(Array.isArray),
    dependentSchemas: where((demand) => !Array.isArray(demand)),
  }
}

function spellContains({ node, min, max }: RuleOf<'contains'>, { dialect }: WriteContext): Keywords {
  if (!dialect.keywords.has('minContains') && max === undefined) {
    if (min === 0) return {}
    if (min === 1) return { contains: node }
  }
  return { contains: node, minContains: min, maxContains: max }
}

/** Before 2020-12, nothing can make `unevaluatedItems` pass over the items that `contains` has matched. */
function assertContainsEvaluates(node: SchemaNode, { dialect }: WriteContext): void {
  if (dialect.keywords.has('prefixItems')) return
  if ([...mayApply(node)].some((part) => ruleOf(part, 'contains')?.evaluates))
    throw new DraftLacksError(node.site, '"unevaluatedItems" with "contains"', dialect)
}

/** Draft 4, which has no boolean schemas, does have a flag that closes an object or a tuple. */
function asFlag(node: SchemaNode | undefined): SchemaNode | boolean | undefined {
  return node && (literalOf(node) ?? node)
}

function unlessEmpty<T>(list: readonly T[]): readonly T[] | undefined {
  return list.length > 0 ? list : undefined
}
