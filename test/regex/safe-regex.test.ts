import fc from 'fast-check'
import { RE2JS } from 're2js'
import { expect, test } from 'vitest'
import { re2Matcher } from '../../src/core/patterns/re2.js'
import { SafeMatcher } from '../../src/core/patterns/safe-matcher.js'
import { toRegExp } from '../../src/core/patterns/translate.js'
import { LimitError, resolve, valid } from '../../src/entries/index.js'
import { safeRegex } from '../../src/entries/regex.js'
import { randomPattern } from '../patterns/random-pattern.js'
import { TRANSLATED } from '../patterns/translated.js'
import { runs } from '../runs.js'
import { disagreements } from './engines.js'

const many = (text, count = 5000) => text.repeat(count)

// The built-in engine would take years on each of the texts that fail.
test.for([
  ['nested repeats', '^(a+)+$', many('a'), `${many('a')}!`],
  [
    'an optional separator',
    '^([a-z_]+[.]?)*$',
    'shop.orders',
    'shop_orders_archive_customer_events_production-1',
  ],
  ['branches that overlap', '^\\{(.|\\s)*\\}$', `{${many(' ')}}`, `{${many(' ')}`],
  ['counted repeats', '^(\\w{1,20} ?){1,20}$', many('a', 300), `${many('a', 300)}!`],
  ['repeats in a row', '^a*a*a*a*a*a*$', many('a'), `${many('a')}!`],
  ['empty branches', `^${many('(|)', 60)}a`, 'a', 'b'],
  ['a translated pattern', '(?i)\\A([[:alpha:]]+\\_?)*\\z', many('aB'), `${many('aB')}!`],
  ['letters beyond ASCII', '^(\\p{Script=Greek}|[α-ω])+$', many('β'), `${many('β')}!`],
  ['letters that fold together', '(?i)^(é|É)+$', many('é'), `${many('é')}!`],
  ['a look-ahead beside the repeat', '^((\\.(?!\\.)/)?\\w+/?)+$', many('a'), `${many('a')}!`],
  ['a look-ahead around it', '^(?=(a+)+$)', many('a'), `${many('a')}!`],
  ['a look-behind', '(?<=^(a+)+)!', `${many('a', 100)}!`, `b${many('a')}!`],
  ['a count that the library refuses', '^(a+){1,1500}$', many('a', 100), `${many('a', 100)}!`],
])('%s cannot make it hang', ([, pattern, good, bad]) => {
  const root = resolve({ pattern }, { regex: safeRegex })
  expect([valid(root, good), valid(root, bad)]).toEqual([true, false])
})

test('a risky pattern with a back-reference gives a verdict while it can, and then names itself', () => {
  const root = resolve({ pattern: '^(a+)+\\1$' }, { regex: safeRegex })
  expect([valid(root, many('a', 100)), valid(root, 'aaaaaaaaaaaa!')]).toEqual([true, false])
  expect(() => valid(root, `${many('a', 100)}!`)).toThrow(
    expect.objectContaining({ constructor: LimitError, message: expect.stringContaining('^(a+)+') }),
  )
})

test('a pattern with no translation is refused with its place', () => {
  expect(() => resolve({ pattern: '\\h' }, { regex: safeRegex })).toThrow('#/pattern')
})

test.for([
  ['^[a-z]+(-[a-z]+)*$', many('a-'), false],
  ['^\\S+(\\s+\\S+)*$', many('a\u3000'), false],
  ['^\\p{L}+(\\s\\p{L}+)*$', many('é '), false],
  ['^(\\d+(,|$))+$', many('1,'), false],
  ['^.{1,65535}$', many('a'), false],
  ['(\\w+\\s?)+', many('a'), false],
  ['.*\\.json$', many('a', 200), false],
  ['.*\\.json$', many('a'), true],
  ['^(a+)+$', 'aaaa', false],
  ['^(a+)+$', many('a', 30), true],
])('%s loads the library only if the text needs it (%#)', ([pattern, text, isNeeded]) => {
  let isLoaded = false
  const load = () => {
    isLoaded = true
    return RE2JS
  }
  new SafeMatcher(pattern, { linear: (term) => re2Matcher(term, load) }).test(text)
  expect(isLoaded).toBe(isNeeded)
})

test('every engine agrees on the translated patterns', () => {
  for (const [, pattern, matching, others] of TRANSLATED) {
    expect(disagreements(toRegExp(pattern), [...matching, ...others])).toEqual([])
  }
})

test('every engine agrees on random patterns', () => {
  const letter = fc.constantFrom(...'aaabbA1 \n\r\u2028\u00a0\u212a😀', '\ud83d')
  const texts = fc.array(fc.string({ unit: letter, maxLength: 6 }), { minLength: 10, maxLength: 10 })
  fc.assert(
    fc.property(randomPattern, fc.constantFrom('u', 'u', 'iu', 'su'), texts, (source, flags, samples) => {
      for (const anchored of [source, `^(?:${source})$`]) {
        expect(disagreements(new RegExp(anchored, flags), samples)).toEqual([])
      }
    }),
    { seed: 1, numRuns: runs(500) },
  )
})
