import { expect, test } from 'vitest'
import { idnFormats } from '../../src/entries/idn.js'
import { longShapes, longString } from '../../suite/bench/long-strings.js'

test.for([
  ['a right-to-left label', 'idn-hostname', 'עברית.example', true],
  ['a label that starts with a digit, beside a right-to-left one', 'idn-hostname', '1a.עברית', false],
  ['the same, encoded in upper case', 'hostname', '1a.XN--5DBQZZL', false],
  ['an encoded label in upper case', 'hostname', 'a1.XN--5DBQZZL', true],
  ['a non-joiner between letters that do not join', 'idn-hostname', 'é\u200cé', false],
  ['a label that is too long once encoded', 'idn-hostname', 'é'.repeat(58), false],
  ['a label that is nothing once mapped', 'idn-hostname', '\u00ad.example', false],
  ["the root's dot", 'idn-hostname', 'bücher.example.', false],
  ['hyphens in third and fourth place of an ASCII label', 'hostname', 'r3--sn.xn--bcher-kva', true],
  ['a label outside ASCII', 'hostname', 'bücher.example', false],
  ['a mailbox', 'idn-email', 'é@bücher.example', true],
  ['a mailbox whose domain breaks the rule of direction', 'idn-email', 'é@1a.עברית', false],
])('%s', ([, format, text, expected]) => {
  expect(idnFormats[format](text)).toBe(expected)
})

test.for(Object.keys(idnFormats))('%s refuses strings of 10 MB', (format) => {
  for (const shape of longShapes[format])
    expect(idnFormats[format](longString(shape, 10_000_000))).toBe(false)
})
