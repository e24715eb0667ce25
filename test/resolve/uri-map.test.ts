import { expect, test } from 'vitest'
import { documentUri } from '../../src/core/resolve/uri.js'
import { uriKey } from '../../src/core/resolve/uri-map.js'

test.for([
  ['http://example.com:80/a', 'http://example.com/a', true],
  ['https://example.com:443/a?b', 'https://example.com/a?b', true],
  ['https://example.com:0443/a', 'https://example.com:/a', true],
  ['http://example.com', 'http://example.com/', true],
  ['http://example.com?a', 'http://example.com:80/?a', true],
  ['HTTP://Example.COM/%7ea/./b/../%c3%a9', 'http://example.com/~a/%C3%A9', true],
  ['http://u:p@[::1]:80/a', 'http://u:p@[::1]/a', true],
  ['http://example.com:443/a', 'http://example.com/a', false],
  ['https://example.com:80/a', 'https://example.com/a', false],
  ['http://example.com/a', 'https://example.com/a', false],
  ['http://example.com/a', 'http://example.com/A', false],
  ['http://example.com/a', 'http://example.com/a/', false],
  ['http://example.com/a%2Fb', 'http://example.com/a/b', false],
  ['http://example.com/a:80', 'http://example.com/a', false],
])('%s is %s: %s', ([one, other, isSame]) => {
  expect(uriKey(documentUri(one)) === uriKey(documentUri(other))).toBe(isSame)
})
