import { resolve as resolveUri } from 'uri-js'
import { expect, test } from 'vitest'
import { resolve } from '../../dist/index.js'

test.for([
  'https://Bücher.example:443/a/../é.json',
  'http://[0:0::1]/%7ea?b c',
  'urn:UUID:6E8BC430-9C3A-11D9-9669-0800200C9A66',
  'mailto:a@Bücher.example',
  'wss://a.example:443',
  '../b c.json',
])('the part of uri-js in the build reads %s as the whole package does', (reference) => {
  const baseUri = 'https://example.com/x/y.json'
  const asked = []
  resolve({ $ref: reference }, { baseUri, remoteResolver: (uri) => asked.push(uri) > 0 })
  expect(asked).toEqual([resolveUri(baseUri, reference)])
})
