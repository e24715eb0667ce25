import fc from 'fast-check'
import idna from 'idn-hostname'
import { expect, test } from 'vitest'
import { decodePunycode } from '../../src/core/formats/punycode.js'

test('decodes what an independent encoder wrote', () => {
  const unit = fc.oneof(
    fc.constantFrom('a', '-', '7', 'é', '\x80'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  )
  fc.assert(
    fc.property(fc.string({ unit }), (text) => decodePunycode(idna.punycode.encode(text)) === text),
    { seed: 1, numRuns: 2000 },
  )
})

test.for([
  ['a number cut short', 'bcher-kv'],
  ['a delimiter with nothing before it', '-tda'],
  ['a code point beyond Unicode', `${'9'.repeat(50)}a`],
])('refuses %s', ([, text]) => {
  expect(decodePunycode(text)).toBeUndefined()
})
