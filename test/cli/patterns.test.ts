import { expect, test } from 'vitest'
import { inFolder } from '../node/scratch.js'
import { findings } from './assay.js'

const TYPO = 'shop_orders_archive_customer_events_production-1'

test.for([
  ['a leading flag', '(?i)^(on|off)$', 'ON', 0, []],
  ['a needless escape', '^[\\p{L}\\p{N}\\_\\-]+$', 'abc', 0, []],
  ['a pattern that backtracks', '^([a-z_]+[.]?)*$', TYPO, 1, ['d.json:1:1 pattern']],
  ['one with a look-ahead', '^(?!x)([a-z_]+[.]?)*$', TYPO, 1, ['d.json:1:1 pattern']],
  ['one with a back-reference', '^([a-z_]+[.]?)*\\1$', TYPO, 2, ['d.json:1:1 limit']],
])('assay validate ends soon, and rightly, on %s', async ([, pattern, text, code, places]) => {
  inFolder({ 's.json': { pattern }, 'd.json': JSON.stringify(text) })
  expect(await findings('validate -s s.json d.json')).toMatchObject({ code, places })
})

test('after one refusal, a pattern gives up sooner, and still judges easy values', async () => {
  const costly = JSON.stringify(`${'a'.repeat(13)}!`)
  inFolder({
    's.json': { pattern: '^([a-z_]+[.]?)*\\1$' },
    'a.json': costly,
    'b.json': JSON.stringify(TYPO),
    'c.json': costly,
    'd.json': JSON.stringify('a'.repeat(50)),
  })
  const { places } = await findings('validate -s s.json .')
  expect(places).toEqual(['a.json:1:1 pattern', 'b.json:1:1 limit', 'c.json:1:1 limit'])
})
