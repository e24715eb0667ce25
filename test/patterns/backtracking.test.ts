import fc from 'fast-check'
import { expect, test } from 'vitest'
import { automatonOf } from '../../src/core/patterns/automaton.js'
import { Backtracking } from '../../src/core/patterns/backtracking.js'
import { UNICODE_END } from '../../src/core/patterns/characters.js'
import { roughPaths } from '../../src/core/patterns/rough-paths.js'
import { BacktrackingSearch } from '../../src/core/patterns/search.js'
import { parse } from '../../src/core/patterns/syntax.js'
import { lint } from '../../src/entries/index.js'
import { runs } from '../runs.js'
import { randomPattern } from './random-pattern.js'

test.for([
  ['^(a+)+$', ['slow-pattern']],
  ['^([a-z_]+[.]?)*$', ['slow-pattern']],
  ['^(.|\\s)*$', ['slow-pattern']],
  ['^(\\w{1,20} ?){1,20}$', ['slow-pattern']],
  ['^\\d*\\d*\\d*\\d*$', ['slow-pattern']],
  ['^(?=(a+)+$)', ['slow-pattern']],
  ['^(\\p{L}|\\p{Script=Greek})+$', ['slow-pattern']],
  ['\\A(a+)+\\z', ['unportable-pattern', 'slow-pattern']],
  ['^\\_$', ['unportable-pattern']],
  ['\\h', ['invalid-schema']],
  ['.*\\.json$', []],
  ['^\\S+@\\S+\\.\\S+$', []],
  ['(a+)+', []],
  ['^[a-z]+(-[a-z]+)*$', []],
  ['^\\S+(\\s+\\S+)*$', []],
  ['^(\\d+(,|$))+$', []],
  ['^(?=.*\\d)(?=.*[a-z])((?!--).)*$', []],
  ['^(["\']).*\\1$', []],
  ['(\\w)\\1+', []],
])('lint finds in %s: %j', ([pattern, codes]) => {
  const found = (schema) => lint(schema).map(({ code, location }) => [code, location.split('/')[1]])
  expect(found({ pattern })).toEqual(codes.map((code) => [code, 'pattern']))
  expect(found({ patternProperties: { [pattern]: {} } })).toEqual(
    codes.map((code) => [code, 'patternProperties']),
  )
})

test('lint shows how it reads a pattern that is not portable', () => {
  expect(lint({ pattern: '(?i)\\A[[:digit:]]{,2}' })[0].message).toContain('/^[0-9]{0,2}/iu')
})

test('plain backtracking ends soon on every text that either bound allows', () => {
  const texts = ['a', 'b', 'ab', 'aab', 'a ', '😀'].flatMap((part) =>
    ['!', 'b'].map((end) => part.repeat(40) + end),
  )
  const outcomes = { allowed: 0, refused: 0 }
  for (const body of fc.sample(randomPattern, { seed: 2, numRuns: runs(1000) })) {
    const syntax = parse(new RegExp(`^(?:${body})+$`, 'u'))
    const backtracking = new Backtracking(automatonOf(syntax, 'outline'), 500, UNICODE_END)
    // With back-references, the search remembers nothing, and so tries what the built-in engine does.
    const plain = { ...automatonOf(syntax, 'exact'), hasReferences: true }
    for (const text of texts) {
      const isAllowed = roughPaths(syntax, text.length) <= 500 || backtracking.allows(text.length)
      outcomes[isAllowed ? 'allowed' : 'refused']++
      if (isAllowed) expect(new BacktrackingSearch(plain, new Map(), text).verdict(), body).toBeDefined()
    }
  }
  expect(Math.min(outcomes.allowed, outcomes.refused)).toBeGreaterThan(runs(1000))
})
