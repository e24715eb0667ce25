import fc from 'fast-check'
import { expect, test } from 'vitest'
import { builtInFormats as formats } from '../../src/core/formats/built-in.js'

const pad = (number) => String(number).padStart(2, '0')

function isCalendarDay(text) {
  const time = Date.parse(`${text}T00:00:00Z`)
  return (
    /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(text)
  )
}

const isAscii = (text) => /^\p{ASCII}*$/u.test(text)

// Each format has well-formed strings, and a plain statement of its rule that shares no short cut with it.
const plainRules = {
  date: [['2024-02-29', '1999-12-31', '2100-02-28', '2031-04-30'], isCalendarDay],
  'date-time': [
    ['2024-02-29T23:59:60Z', '2031-11-30T06:45:10.250+02:00', '1999-01-31T19:00:59Z'],
    (text) => /^.{10}T/i.test(text) && isCalendarDay(text.slice(0, 10)) && formats.time(text.slice(11)),
  ],
  email: [
    ['a.b+c@d-e.f1', '_@a', `${'a'.repeat(64)}@b`, `a@${'b'.repeat(63)}`],
    (text) => isAscii(text) && formats['idn-email'](text),
  ],
  uri: [
    ['https://a.b:80/c%2Fd?e=f#g', 'git://h?%41', 'http://'],
    (text) => /^[a-z][a-z\d+.-]*:/i.test(text) && formats['uri-reference'](text),
  ],
  // A letter outside ASCII is a literal, and rules out the short cut.
  'uri-template': [['https://a.b/{c}/d{?e,f_1}', '{/a}'], (text) => formats['uri-template'](`é${text}`)],
  uuid: [
    ['01234567-89ab-cdef-0123-456789ABCDEF'],
    (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
  ],
  ipv4: [
    ['0.10.199.255', '1.2.3.25'],
    (text) =>
      /^\d+(\.\d+){3}$/.test(text) && text.split('.').every((part) => part < 256 && `${+part}` === part),
  ],
}

const characters = [...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)), '', 'é', 'İ', '٣']

test.for(Object.entries(plainRules))(
  '%s agrees with its plain rule near well-formed strings',
  ([format, [texts, rule]]) => {
    const edits = (text) =>
      [...text, ''].flatMap((_, at) =>
        characters.flatMap((put) => [0, 1].map((cut) => text.slice(0, at) + put + text.slice(at + cut))),
      )
    const once = texts.flatMap(edits)
    const twice = fc
      .sample(fc.nat(once.length - 1), { seed: 1, numRuns: 3 })
      .flatMap((index) => edits(once[index]))
    expect(texts.filter(formats[format])).toEqual(texts)
    expect([...once, ...twice].filter((text) => formats[format](text) !== rule(text))).toEqual([])
  },
)

test.for([1900, 2000, 2023, 2024])('date-time has the days of the calendar in %i', (year) => {
  const days = Array.from(
    { length: 14 * 33 },
    (_, index) => `${year}-${pad(index % 14)}-${pad(Math.floor(index / 14))}`,
  )
  expect(days.filter((day) => formats['date-time'](`${day}T12:00:00Z`))).toEqual(days.filter(isCalendarDay))
})
