import type { SchemaNode } from '../../../core/graph/node.js'
import { Type, typeOf } from '../../../core/json/types.js'
import type { UnionRule } from '../../../core/keywords/any-of-one-of.js'
import { EnumRule } from '../../../core/keywords/enum.js'
import { shapeOf } from '../../../core/shape/shape.js'
import { contested } from '../../../core/shape/type-verdicts.js'
import { findTag, type Tag } from '../../../core/shape/union-tag.js'
import { stringLiteral, valueLiteral } from '../../syntax.js'
import { any, type BooleanCode, compare, print } from '../code/condition.js'
import { choose, demand, type Lines, when } from '../code/statements.js'
import { typeTest } from '../code/type-test.js'
import type { CodeScope, Keyword, Variable } from './keyword.js'
import { array, joined, literal, narrowed, placeOf, record, VALUE } from './phrases.js'
import { isOneOf } from './values.js'

/** Each case of a `switch` on a tag repeats the branches that have none, which must not make the code quadratic. */
const MOST_REPEATED = 2000

/** `anyOf` and `oneOf`. */
export const union: Keyword<UnionRule> = {
  check(rule, scope, subject) {
    const tag = subject.types & shapeOf(scope.node).types & Type.object && findTag(rule.branches)
    if (!tag || tag.branchesByValue.size * tag.untagged.length > MOST_REPEATED)
      return among(rule, rule.branches, scope, subject)
    return when(
      typeTest(subject.name, Type.object, subject.types),
      dispatch(rule, tag, scope, narrowed(subject, Type.object)),
      demand(among(rule, rule.branches, scope, narrowed(subject, subject.types & ~Type.object))),
    )
  },

  explain({ keyword, branches, tag, keys }, scope) {
    const parts = record({
      keyword: stringLiteral(keyword),
      verdicts: array(branches.map((branch) => print(scope.passes(branch, VALUE)))),
      branches: `() => ${array(branches.map((branch) => scope.errors(branch, placeOf(scope, branch)) ?? '[]'))}`,
      tag: tag ? scope.constant('tag', tagLiteral(tag), 'TagTable') : undefined,
      keys: keys && keyword === 'oneOf' ? literal(scope, 'keys', keys) : undefined,
    })
    return [`yield* unionErrors(at, ${parts})`]
  },
}

/** The verdict of a union of just these branches. */
function among(
  { keyword }: UnionRule,
  branches: readonly SchemaNode[],
  scope: CodeScope,
  subject: Variable,
): BooleanCode {
  const possible = branches.filter((branch) => shapeOf(branch).types & subject.types)
  const types = possible.map((branch) => shapeOf(branch).types)
  const values = subject.isFresh && constantsOf(possible)
  if (values && (keyword === 'anyOf' || new Set(values).size === values.length))
    return isOneOf(values, scope, subject)

  // A branch that says what a value is not leaves it narrowed for the next one.
  const isNarrowing = types.some((mask) => mask & Type.other)
  const verdicts = possible.map((branch) => scope.passes(branch, isNarrowing ? narrowed(subject) : subject))
  // Branches that share no type cannot match together.
  if (keyword === 'anyOf' || !(contested(types) & subject.types)) return joined(scope, any, verdicts)
  return compare(verdicts.map((verdict) => `Number(${print(verdict)})`).join(' + '), '===', 1)
}

/** The strings that the branches allow, if that is all that they do, as when each value has its own description. */
function constantsOf(branches: readonly SchemaNode[]): unknown[] | undefined {
  const lists = branches.map((branch) => {
    const values = branch.rule(EnumRule)?.values
    const isPlain = branch.rules.filter(({ kind }) => kind !== 'type').length === 1
    return isPlain && shapeOf(branch).types === Type.string ? values : undefined
  })
  return lists.includes(undefined) ? undefined : lists.flat().filter((value) => typeof value === 'string')
}

/** A branch whose constants lack the tag's value would fail on that property, so it need not be tried. */
function dispatch(rule: UnionRule, tag: Tag, scope: CodeScope, subject: Variable): Lines {
  const only = (indexes: readonly number[]): Lines =>
    demand(
      among(
        rule,
        indexes.flatMap((index) => rule.branches[index] ?? []),
        scope,
        subject,
      ),
    )
  const cases = [...tag.branchesByValue].map(([value, indexes]): [string, Lines] => [
    valueLiteral(value),
    only([...indexes, ...tag.untagged]),
  ])
  cases.push(['undefined', only(tag.optional)])
  const property = stringLiteral(tag.property)
  // An inherited tag counts as absent. That matters only if a branch would then pass that the tag rules out.
  const isAlwaysRequired = tag.optional.every((index) => tag.untagged.includes(index))
  const read = isAlwaysRequired ? `${subject.name}[${property}]` : `propertyOf(${subject.name}, ${property})`
  const hasIntegers = [...tag.branchesByValue.keys()].some((value) => typeOf(value) === Type.integer)
  return choose(hasIntegers ? `canonicalScalar(${read})` : read, cases, only(tag.untagged))
}

function tagLiteral({ property, branchesByValue, untagged, optional, allowed }: Tag): string {
  return record({
    property: stringLiteral(property),
    branchesByValue: `/* @__PURE__ */ new Map<unknown, number[]>(${valueLiteral([...branchesByValue])})`,
    untagged: valueLiteral(untagged),
    optional: valueLiteral(optional),
    allowed: valueLiteral(allowed),
  })
}
