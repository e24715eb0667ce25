import { stringLiteral } from '../../syntax.js'
import { any, compare, holds, not } from './condition.js'
import { block, choose, type Lines, leaves, when } from './statements.js'

/** A `switch` tries its cases in turn, so more names than this are first told apart by their length. */
const MOST_IN_TURN = 16

/** Engines know this form inside a `for...in`, and mostly answer it from the object's shape. */
const IS_OWN = holds('Object.prototype.hasOwnProperty.call(value, key)')

/** Runs statements for each `key` and `member` that JSON would see. */
export function eachMember(body: Lines): Lines {
  if (body.length === 0) return []
  return block('for (const key in value)', [
    'const member = value[key]',
    ...when(any([compare('member', '===', 'undefined'), not(IS_OWN)]), ['continue']),
    ...body,
  ])
}

/** Leaves `expected` at the end of a `keyChain` if the value has just those keys, in their order. */
export function followKeys(chain: string): Lines {
  const differs = any([compare('key', '!==', 'expected.name'), not(IS_OWN)])
  const body = [...when(differs, [`expected = ${chain}`, 'break']), 'expected = expected.next']
  return [`let expected = ${chain}`, ...block('for (const key in value)', body)]
}

/** The rest of the body of a loop over members: the statements for `key` if it has any, and otherwise the others. */
export function byKey(cases: readonly (readonly [string, Lines])[], others: Lines): Lines {
  const distinct = cases.filter(([, body]) => body.join() !== others.join())
  if (distinct.length <= MOST_IN_TURN) {
    return choose(
      'key',
      distinct.map(([key, body]) => [stringLiteral(key), body]),
      others,
    )
  }
  const byLength = new Map<number, [string, Lines][]>()
  for (const [key, body] of distinct) {
    const group = byLength.get(key.length) ?? []
    group.push([stringLiteral(key), leaves(body) ? body : [...body, 'continue']])
    byLength.set(key.length, group)
  }
  const groups = [...byLength].sort(([a], [b]) => a - b)
  return [
    ...choose(
      'key.length',
      groups.map(([length, group]) => [`${length}`, choose('key', group)]),
    ),
    ...others,
  ]
}
