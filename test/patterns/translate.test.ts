import fc from 'fast-check'
import { expect, test } from 'vitest'
import { asWritten, toRegExp } from '../../src/core/patterns/translate.js'
import { resolve, valid } from '../../src/entries/index.js'
import { TRANSLATED } from './translated.js'

test.for(TRANSLATED)('%s: %s', ([, pattern, matching, others]) => {
  const [values, names] = [resolve({ pattern }), resolve({ patternProperties: { [pattern]: false } })]
  const texts = [...matching, ...others]
  expect(asWritten(pattern)).toBeUndefined()
  expect(texts.filter((text) => valid(values, text))).toEqual(matching)
  expect(texts.filter((text) => valid(names, { [text]: 1 }))).toEqual(others)
})

test.for([
  ['an escape that engines read differently', '^\\h+$', '\\h has no translation'],
  ['an escape of another engine', '\\Ga', '\\G has no translation'],
  ['an anchor in a class', '[\\A]', '\\A has no translation'],
  ['an unknown POSIX class', '[[:vowel:]]', '[:vowel:] has no translation'],
  ['a negated POSIX class', '[[:^alpha:]]', '[:^alpha:] has no translation'],
  ['a block of Unicode', '\\p{InGreek}', '\\p{InGreek} has no translation'],
  ['an intersection', '[a-z&&[^aeiou]]', 'nested class'],
  ['a subtraction', '[a-z-[aeiou]]', 'nested class'],
  ['a possessive quantifier', 'a++', 'Nothing to repeat'],
  ['an atomic group', '(?>a)', 'Invalid group'],
  ['a flag that engines read differently', '(?m)a', 'Invalid group'],
  ['a flag in the middle', 'a(?i)b', 'Invalid group'],
  ['a reference to no group', '(a)\\2', 'Invalid escape'],
  ['an open class', '[a\\_', 'Unterminated'],
  ['a backslash at the end', 'a\\', 'at end of pattern'],
])('%s is refused with its place', ([, pattern, reason]) => {
  const attempt = () => resolve({ properties: { a: { pattern } } })
  expect(attempt).toThrow('#/properties/a/pattern')
  expect(attempt).toThrow(reason)
})

test('a pattern that the u flag accepts stays as it is', () => {
  for (const source of ['[[:alpha:]', '[:alpha:]', '\\p{Alpha}', '[^]', '[a&&b]', '(?=a)']) {
    expect(toRegExp(source)).toEqual(new RegExp(source, 'u'))
  }
})

test('the regex option gets each pattern as it was written', () => {
  const seen = []
  const regex = (pattern) => ({ test: () => seen.push(pattern) > 0 })
  valid(resolve({ pattern: '(?i)\\Aa\\h' }, { regex }), 'a')
  expect(seen).toEqual(['(?i)\\Aa\\h'])
})

test('what only JavaScript has without the u flag keeps its meaning', () => {
  const inClass = fc.constantFrom(...'a z 0 - - . + ^ { \\w \\d \\- \\_ \\] \\1 \\b'.split(' '))
  const piece = fc.oneof(
    fc.constantFrom(...'a 1 , - { } ] * ? | ^ $ . \\_ \\- \\, \\{ \\d \\055 {2} (?=a) (?!a) (a)'.split(' ')),
    fc.array(inClass, { maxLength: 5 }).map((members) => `[a${members.join('')}]`),
  )
  const texts = ['', ...'az015-.,+^{}]_/\x01\b', 'aa', 'a{', '{1', 'a{1', '{1}', 'a-', '1,', 'a]']
  for (const pieces of fc.sample(fc.array(piece, { maxLength: 4 }), { seed: 1, numRuns: 3000 })) {
    const source = pieces.join('')
    let old: RegExp
    try {
      old = new RegExp(source)
    } catch {
      continue
    }
    if (/\{,1+\}/.test(source)) continue
    const translated = toRegExp(source)
    const differing = texts.filter((text) => translated.test(text) !== old.test(text))
    expect(differing, source).toEqual([])
  }
})
