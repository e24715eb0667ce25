import { expect, test } from 'vitest'
import { bundled, sizeOf } from '../../suite/bench/bundled.js'

test.for([
  ['resolve, valid', 14],
  ['defineModel', 22],
])('%s bundles to no more than %d kB gzipped', async ([names, most]) => {
  const { gzipped } = sizeOf(await bundled(`export { ${names} } from 'json-assay/mini'`))
  expect(gzipped).toBeLessThanOrEqual(most)
})
