import { expect, test } from 'vitest'
import { unrolled } from '../../src/core/patterns/unrolled.js'

test.for([
  [/^\d{4}-[a\]]{2}$/u, /^\d\d\d\d-[a\]][a\]]$/u],
  [/\w{2}?x/iu, /\w\wx/iu],
])('%s is written out', ([expression, written]) => expect(unrolled(expression)).toEqual(written))

test.for([/\\d{4}/u, /\[a\]{4}/u, /[\d{4}]/u, /\u{41}/u, /\d{4,5}/u, /\d{400}/u, /(a)\1\d{0}1/u])(
  '%s stays as it is',
  (expression) => expect(unrolled(expression)).toEqual(expression),
)
