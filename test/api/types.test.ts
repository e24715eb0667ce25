import { expect, test } from 'vitest'
import { typeErrorsIn } from '../type-errors.js'

test('the public types say what test/api/typed.ts expects of them', () => {
  expect(typeErrorsIn(new URL('typed.ts', import.meta.url))).toEqual([])
})
