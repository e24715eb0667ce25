import { fullFormats } from 'ajv-formats/dist/formats.js'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { assayValidator } from '../../src/entries/fastify.js'
import { runs } from '../runs.js'

const time = ['23:59:60Z', '12:30:00.5+01:00', '00:59:60+0100', '12:30:00-01', '12:30:00']
const dateTime = ['2028-02-29T12:30:00Z', '2030-01-31 12:30:00.25+0100', '2030-12-31t23:59:59']
const SAMPLES = {
  date: ['2028-02-29', '2030-12-31'],
  time,
  'iso-time': time,
  'date-time': dateTime,
  'iso-date-time': dateTime,
  duration: ['P1Y2DT3H4S', 'P1W', 'PT1M'],
  email: ['a.b+c@d-e.example.com', 'a@b.c', 'a@localhost'],
  hostname: ['a-b.example.com.', 'xn--a', 'a'],
  ipv4: ['192.0.2.255'],
  ipv6: ['2001:db8::1', '::ffff:192.0.2.1'],
  url: [
    'https://me:pw@a-b.example.com:8080/a?b#c',
    'ftp://192.0.2.1/',
    'http://10.0.0.1',
    'http://ü.de',
    'http://localhost',
  ],
  uuid: ['urn:uuid:123e4567-e89b-12d3-a456-426614174000', '123E4567-e89b-12d3-a456-426614174000'],
  'json-pointer': ['/a~0/1'],
  'json-pointer-uri-fragment': ['#/a~1/%20', '#'],
  byte: ['YQ==', 'YWI=', 'YWJj'],
  uri: ['https://me@example.com:80/a?b=c#d', 'urn:a:b', 'mailto:a@b.c', 'a:b'],
}

test.each(Object.entries(SAMPLES))('%s judges near misses as ajv-formats does', (format, samples) => {
  const ours = assayValidator()()({ schema: { format } })
  const { validate = fullFormats[format] } = fullFormats[format]
  const theirs = (text) => (validate instanceof RegExp ? validate.test(text) : validate(text))
  const edit = fc.tuple(fc.nat(50), fc.nat(2), fc.constantFrom('', ...'0169aTZ.-+:/@?#=~%_ "'))
  const edited = (text, [at, cut, insert]) => text.toSpliced(at % (text.length + 1), cut, insert)
  const texts = fc
    .sample(fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 2 })), {
      seed: 12,
      numRuns: runs(5000),
    })
    .map(([sample, edits]) => edits.reduce(edited, [...sample]).join(''))
    // It takes a path for a login if an `@` follows, and so checks the wrong host.
    .filter((text) => format !== 'url' || !/\/\/.*\/.*@/.test(text))
  expect([...new Set(texts)].filter((text) => ours(text) !== theirs(text))).toEqual([])
  expect(new Set(texts.map(theirs)).size).toBe(2)
})
