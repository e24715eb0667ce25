import { isIPv4, isIPv6 } from 'node:net'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { builtInFormats } from '../../src/core/formats/built-in.js'
import { longShapes, longString } from '../../suite/bench/long-strings.js'
import { runs } from '../runs.js'

const megabytes = runs(10)
const label = 'a'.repeat(63)
const longestName = `${label}.${label}.${label}.${'a'.repeat(61)}`

// Each format has strings that it accepts, then strings that it refuses.
const cases = {
  date: [
    ['0000-02-29', '2000-02-29', '9999-12-31'],
    ['1900-02-29', '2031-04-31', '2031-4-01', '2031-04-01\n'],
  ],
  time: [
    ['00:00:00z', '05:44:60.5+05:45', '23:59:60.123456Z', '00:00:60+00:01'],
    ['10:00:00', '10:00Z', '10:00:00.Z', '10:00:00+0100', '23:59:60-00:01'],
  ],
  'date-time': [
    ['2031-07-09t06:45:10-03:00', '2017-01-01T00:59:60+01:00'],
    ['2031-07-09 06:45:10Z', '2031-02-30T06:45:10Z', '2031-07-09T'],
  ],
  'date-time-utc': [
    ['2031-07-09T06:45:10Z', '2031-07-09T06:45:10.5z'],
    ['2031-07-09T06:45:10+00:00', '2031-07-09T06:45:10', '2031-13-09T06:45:10Z'],
  ],
  duration: [
    ['P3W', 'P1M2DT3M4S', 'P1YT1S'],
    ['P', 'P1DT', 'P1W1D', 'P1Y1D', 'PT1.5S', 'p1d'],
  ],
  email: [
    ['a@b', "!#$%&'*+-/=?^_`{|}~@x.y", '""@x.y', '"a\\"@"@x.y', 'a@[010.0.0.1]', 'a@[ipv6:1::2]'],
    [
      'a',
      'a@b.',
      'a@-b',
      'a(b)@c',
      '"a"b@c',
      '"a\\"@c',
      'é@b',
      'a@b\n',
      'a@[::1]',
      'a@[1.2.3.4.',
      `${label}aa@b`,
    ],
  ],
  'idn-email': [
    ['é@bücher.example', '"é é"@b', `${'é'.repeat(32)}@b`, 'é@[IPv6:::1]'],
    ['é', 'é.@b', '"\\é"@b', '\ud800@b', `${'é'.repeat(33)}@b`, 'é@☃.example'],
  ],
  hostname: [
    ['1.2.3.4', 'r3--sn.example', 'XN--BCHER-KVA.example', 'r3--sn.xn--bcher-kva', longestName],
    ['', 'a.', 'a..b', 'a-.b', 'a_b', 'bücher.example', 'xn--a', 'xn--n3h', `${label}a`, `${longestName}a`],
  ],
  'idn-hostname': [
    ['Bücher.example', 'straße.example', '例え。テスト', 'עברית.example', 'r3--sn.bücher', 'col·lecció.cat'],
    ['', 'é.', '-é', 'éé--a', 'é é', '☃.example', 'a\u200db', 'a·b', 'aב', '\ud800', 'é'.repeat(60)],
  ],
  ipv4: [
    ['0.0.0.0', '199.249.250.255'],
    ['1.2.3', '1.2.3.4.', '01.2.3.4', '1.2.3.260'],
  ],
  ipv6: [
    ['::', '1:2:3:4:5:6:7::', '::1.2.3.4', 'FFFF:ffff:ffff:ffff:ffff:ffff:255.255.255.255'],
    ['', ':', ':::', '1.2.3.4::', '1:2:3:4::5:6:7:8', '::1%eth0'],
  ],
  uri: [
    ['a:', 'a://', 'file:///a', 'a://u:p@h:/?/?#/?', 'a://[v7.a:b]:1', 'a://[::1]'],
    ['', '/a', 'a://h:x', 'a://[]', 'a://[::1]x', 'a://[v7.%41]', 'a:b#c#d', 'a:?b[]=1', 'a:é', 'a:b\n'],
  ],
  'uri-reference': [
    ['', '?a:b', 'a/b:c', '//h', '///'],
    [':', 'a_b:c', '//a@b@c', '%4', 'a b'],
  ],
  iri: [
    ['a://é/😀?\ue000#é', 'a:?\u{10fffd}'],
    [
      'é:a',
      'a:\ue000',
      'a:?#\u{f0000}',
      'a:\ud800',
      'a:\ufffd',
      'a:\u{1fffe}',
      'a:\u202e',
      'a:\x85',
      'a://[v1.é]',
    ],
  ],
  'iri-reference': [
    ['é', '//é:1'],
    ['é:a', '//a:é', 'é%'],
  ],
  'uri-template': [
    ['{a}{b}', '{?a.b,c*,d:9999}', 'é{%C3%A9}'],
    ['{', '{a{b}}', '{a-b}', '{a.}', '{..a}', '{a*:1}', '{é}', '{%4}', '%{a}', 'a|b', '{a\n}'],
  ],
  uuid: [['01234567-89ab-cdef-0123-456789ABCDEF'], ['{01234567-89ab-cdef-0123-456789abcdef}', '']],
  'json-pointer': [
    ['', '//', '/~01'],
    ['a', '#/a', '/~'],
  ],
  'relative-json-pointer': [
    ['0', '10#', '0-1', '1+2/a', '0+1#'],
    ['', '00', '0-', '0#/a', '0/~'],
  ],
  regex: [
    ['', '^\\p{L}[\\P{sc=Greek}]$', 'a\\-b\\@', '[\\!-\\/]', '\\\\p', '\\u{1F600}'],
    ['(', '\\', '\\Z', '\\p{Nothing}', '[\\p{L}-z]', 'a{2,1}', '[\\/-\\!]'],
  ],
}

describe.for(Object.entries(builtInFormats))('%s', ([format, isWellFormed]) => {
  const [accepted, refused] = cases[format]

  test('accepts what its specification allows', () => {
    expect(accepted.filter((text) => !isWellFormed(text))).toEqual([])
  })

  test('refuses near misses', () => {
    expect(refused.filter(isWellFormed)).toEqual([])
  })

  test(`gives the right verdict on strings of ${megabytes} MB`, () => {
    for (const shape of longShapes[format]) {
      expect(isWellFormed(longString(shape, megabytes * 1e6)), JSON.stringify(shape)).toBe(shape[3])
    }
  })
})

test('date agrees with the calendar over a whole cycle of 400 years', () => {
  const pad = (number) => String(number).padStart(2, '0')
  const wrong = []
  for (let year = 2000; year < 2400; year++) {
    for (let month = 1; month <= 12; month++) {
      for (let day = 28; day <= 31; day++) {
        const text = `${year}-${pad(month)}-${day}`
        const exists = new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day
        if (builtInFormats.date(text) !== exists) wrong.push(text)
      }
    }
  }
  expect(wrong).toEqual([])
})

test.for([
  ['ipv4', isIPv4, '.', ['0', '9', '99', '199', '255', '256', '01', ''], 5],
  ['ipv6', isIPv6, ':', ['', '', '0', '1', 'a', 'aF', 'ffff', '12345', '1.2.3.4'], 9],
])("%s agrees with Node's", ([format, oracle, separator, parts, maxLength]) => {
  const addresses = fc.array(fc.constantFrom(...parts), { maxLength }).map((each) => each.join(separator))
  fc.assert(
    fc.property(addresses, (text) => builtInFormats[format](text) === oracle(text)),
    { seed: 1, numRuns: runs(20_000) },
  )
})

test("uri-reference agrees with a transcription of RFC 3986's grammar", () => {
  const character = (extra) => `(?:[\\w.~!$&'()*+,;=${extra}-]|%[\\da-f]{2})`
  const pchar = character(':@')
  const segments = `(?:/${pchar}*)*`
  const authority = `(?:${character(':')}*@)?(?:\\[::1\\]|${character('')}*)(?::\\d*)?`
  const part = (first) => `(?://${authority}${segments}|/(?:${pchar}+${segments})?|${first}+${segments}|)`
  const rest = `${character(':@/?')}*`
  const grammar = new RegExp(
    `^(?:[a-z][a-z\\d+.-]*:${part(pchar)}|${part(character('@'))})(?:\\?${rest})?(?:#${rest})?$`,
    'i',
  )
  const unit = fc.constantFrom('a', '1', 'a:', '//', '/', ':', '@', '?', '#', '%', '%41', '[::1]', ']', '_')
  fc.assert(
    fc.property(fc.string({ unit }), (text) => builtInFormats['uri-reference'](text) === grammar.test(text)),
    { seed: 1, numRuns: runs(20_000) },
  )
})
