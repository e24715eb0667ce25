import type { ContainsRule } from '../../../core/keywords/contains.js'
import { isFalse } from '../../../core/keywords/false.js'
import type { ItemsRule } from '../../../core/keywords/items.js'
import type { UniqueItemsRule } from '../../../core/keywords/unique-items.js'
import { valueLiteral } from '../../syntax.js'
import { all, any, compare, holds, not, print } from '../code/condition.js'
import { block, demand, type Lines, when } from '../code/statements.js'
import type { CodeScope, Keyword } from './keyword.js'
import { child, descend, failure, literal } from './phrases.js'

/** `prefixItems` and `items`, or in older drafts `items` and `additionalItems`. */
export const items: Keyword<ItemsRule> = {
  check({ prefix, rest }, scope) {
    const first = prefix.flatMap((node, index) =>
      demand(any([compare('value.length', '<=', index), scope.passes(node, child(`value[${index}]`))])),
    )
    const others = !rest || scope.passes(rest, child('item'))
    if (typeof others === 'boolean')
      return [...demand(others || compare('value.length', '<=', prefix.length)), ...first]
    return [...first, ...eachIndex(prefix.length, ['const item = value[index]', ...demand(others)])]
  },

  explain({ prefix, rest, restKeyword }, scope) {
    const item = (index: number | string): string => `childOf(at, ${index}, value[${index}])`
    const limit = prefix.length
    return [
      ...prefix.flatMap((node, index) =>
        when(compare('value.length', '>', index), descend(scope, node, item(index))),
      ),
      ...(rest && isFalse(rest)
        ? when(compare('value.length', '>', limit), failure(restKeyword, { limit, actual: 'value.length' }))
        : eachIndex(limit, descend(scope, rest, item('index')))),
    ]
  },
}

function eachIndex(start: number, body: Lines): Lines {
  return block(`for (let index = ${start}; index < value.length; index++)`, body)
}

/** `contains`, with `minContains` and `maxContains`. */
export const contains: Keyword<ContainsRule> = {
  check(rule, scope) {
    const { min = 1, max } = rule
    // Counting on past the last number that matters cannot change the verdict.
    if (max === undefined) return min === 0 || compare(count(rule, scope, min), '>=', valueLiteral(min))
    const isInRange = all([
      min === 0 || compare('count', '>=', valueLiteral(min)),
      compare('count', '<=', valueLiteral(max)),
    ])
    return { lines: [`const count = ${count(rule, scope, max + 1)}`], verdict: isInRange }
  },

  explain(rule, scope) {
    const { min, max, node } = rule
    const schema = literal(scope, 'schema', node.site.schema)
    const bound = (keyword: 'minContains' | 'maxContains', limit: number): Lines =>
      when(
        compare('actual', keyword === 'minContains' ? '<' : '>', valueLiteral(limit)),
        failure(keyword, { limit: valueLiteral(limit), actual: 'actual', schema }),
      )
    return [
      `const actual = ${count(rule, scope)}`,
      ...(min === undefined
        ? when(compare('actual', '<', 1), failure('contains', { schema }))
        : bound('minContains', min)),
      ...(max === undefined ? [] : bound('maxContains', max)),
    ]
  },
}

function count({ node }: ContainsRule, scope: CodeScope, enough?: number): string {
  const passes = scope.passes(node, child('item'))
  const test = `(${typeof passes === 'boolean' ? '' : 'item'}) => ${print(passes)}`
  return `countMatches(value, ${test}${enough === undefined ? '' : `, ${valueLiteral(enough)}`})`
}

/** `uniqueItems`. */
export const uniqueItems: Keyword<UniqueItemsRule> = {
  check: (_rule, scope) => not(holds(`duplicatesIn(value, ${scope.depth(1)})`)),
  explain: (_rule, scope) => [
    `const duplicates = duplicatesIn(value, ${scope.depth(1)})`,
    ...when(holds('duplicates'), failure('uniqueItems', { duplicates: 'duplicates' })),
  ],
}
