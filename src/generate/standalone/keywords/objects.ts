import type { SchemaNode } from '../../../core/graph/node.js'
import { Type } from '../../../core/json/types.js'
import type { DependenciesRule } from '../../../core/keywords/dependencies.js'
import { isFalse } from '../../../core/keywords/false.js'
import { PropertiesRule } from '../../../core/keywords/properties.js'
import type { PropertyNamesRule } from '../../../core/keywords/property-names.js'
import { RequiredRule } from '../../../core/keywords/required.js'
import { stringLiteral } from '../../syntax.js'
import { all, any, holds, not } from '../code/condition.js'
import { eachMember } from '../code/member-loop.js'
import { block, choose, demand, type Lines, when } from '../code/statements.js'
import type { Keyword, Variable } from './keyword.js'
import { checkObject } from './object-check.js'
import { array, descend, failure, has, literal, matches, narrowed, placeOf, VALUE } from './phrases.js'

const KEY: Variable = { name: 'key', types: Type.string, level: 1, isFresh: false }

/** Runs statements for each `key` of the value, with its place as `here`. */
export function eachKey(body: Lines): Lines {
  if (body.length === 0) return []
  return block('for (const key of keysOf(value))', ['const here = childOf(at, key, value[key])', ...body])
}

/** `properties`, `patternProperties` and `additionalProperties`. */
export const properties: Keyword<PropertiesRule> = {
  check: (rule, scope) => checkObject(rule, scope.node.rule(RequiredRule)?.names ?? [], scope),

  explain(rule, scope) {
    const { patterns, additional } = rule
    const declared = [...rule.properties.keys()]
    const apply = (node: SchemaNode | undefined): Lines => descend(scope, node, 'here')
    const refuse = (): Lines => {
      const sources = patterns.map(({ source }) => source)
      const params = {
        property: 'key',
        declared: literal(scope, 'names', declared),
        patterns: literal(scope, 'sources', sources),
      }
      return failure('additionalProperties', params, { place: 'here' })
    }
    const isMatch = patterns.map(({ source }) => matches(scope, source, 'key'))
    return eachKey(
      choose(
        'key',
        declared.map((key) => [stringLiteral(key), rule.schemasFor(key).flatMap(apply)]),
        [
          ...patterns.flatMap(({ node }, index) => when(isMatch[index] ?? false, apply(node))),
          ...when(not(any(isMatch)), additional && isFalse(additional) ? refuse() : apply(additional)),
        ],
      ),
    )
  },
}

/** `required`. Beside `properties`, it is checked in the same pass. */
export const required: Keyword<RequiredRule> = {
  check: ({ names }, scope) =>
    scope.node.rule(PropertiesRule) !== undefined || checkObject(undefined, names, scope),
  explain: ({ names, declared }, scope) =>
    eachMissing(
      names,
      failure('required', { property: 'property', declared: literal(scope, 'names', declared) }),
    ),
}

function eachMissing(names: readonly string[], body: Lines): Lines {
  if (names.length === 0) return []
  const isMissing = not(holds('hasProperty(value, property)'))
  return block(`for (const property of ${array(names.map(stringLiteral))})`, when(isMissing, body))
}

/** `propertyNames`. */
export const propertyNames: Keyword<PropertyNamesRule> = {
  check: ({ node }, scope) => eachMember(demand(scope.passes(node, KEY))),
  explain: ({ node }, scope) =>
    eachKey(
      when(not(scope.passes(node, KEY)), [
        `const errors = ${scope.errors(node, placeOf(scope, node, 'childOf(at, key, key)'))}`,
        "yield Object.assign(fail(here, 'propertyNames', { property: key }), { branches: [collect(at, errors)] })",
      ]),
    ),
}

/** `dependentRequired`, `dependentSchemas` and `dependencies`. */
export const dependencies: Keyword<DependenciesRule> = {
  check: (rule, scope) =>
    rule.dependencies.flatMap(({ trigger, demand: wanted }) => {
      const isMet =
        'site' in wanted ? scope.passes(wanted, narrowed(VALUE, Type.object)) : all(wanted.map(has))
      return demand(any([not(has(trigger)), isMet]))
    }),

  explain(rule, scope) {
    const keyword = rule.keyword === 'dependencies' ? 'dependencies' : 'dependentRequired'
    return rule.dependencies.flatMap(({ trigger, demand: wanted }) =>
      when(
        has(trigger),
        'site' in wanted
          ? descend(scope, wanted)
          : eachMissing(
              wanted,
              failure(keyword, { property: 'property', requiredBy: stringLiteral(trigger) }),
            ),
      ),
    )
  },
}
