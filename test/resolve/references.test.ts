import { describe, expect, test, vi } from 'vitest'
import { getFragment, resolve, resolveFragment, valid, validFragment } from '../../src/entries/index.js'
import { DRAFT_URIS } from '../arbitraries.js'

const HOME = 'https://shop.test'
const onlyNull = { type: 'null' }
const verdicts = (root) => [valid(root, null), valid(root, 1)]

describe('an id that is embedded in a known document', () => {
  const price = { $id: `${HOME}/price`, ...onlyNull }

  test.for([
    ['in a list of schemas', 'price', [{ $id: `${HOME}/kit`, $defs: { price } }]],
    ['under an applicator', 'price', { kit: { anyOf: [{ not: price }] } }],
    ['in JSON text', 'price', { kit: JSON.stringify({ items: price }) }],
    ['relative to the key', 'a/b', { [`${HOME}/kit`]: { items: { $id: 'a/b', ...onlyNull } } }],
    ['relative to another id', 'a/b/', { kit: { $id: `${HOME}/a/`, items: { $id: 'b/', ...onlyNull } } }],
    ['relative, at the top', 'a/price', { [`${HOME}/a/kit`]: { $id: 'price', ...onlyNull } }],
    ['with an anchor', 'a#b', { kit: { items: { $id: `${HOME}/a`, not: { $anchor: 'b', ...onlyNull } } } }],
    ['as a URN', 'urn:shop:price', { kit: { items: { $id: 'urn:shop:price', ...onlyNull } } }],
    ['in draft 4', 'price', { kit: { $schema: DRAFT_URIS[4], items: { id: price.$id, ...onlyNull } } }],
    ['in OpenAPI', 'price', { kit: { openapi: '3.1.0', components: { schemas: { price } } } }],
    ['spelt otherwise', 'price', { kit: { items: { ...price, $id: 'HTTPS://Shop.test:443/./pric%65#' } } }],
    [
      'after a broken document that only mentions it',
      'price',
      {
        broken: { $schema: 'urn:none', examples: [{ id: 'price' }] },
        [`${HOME}/kit`]: { not: { ...price, $id: 'price' } },
      },
    ],
  ])('is found %s', ([, $ref, schemas]) => {
    expect(verdicts(resolve({ $ref }, { baseUri: `${HOME}/`, schemas }))).toEqual([true, false])
    expect(verdicts(resolveFragment(resolve({}, { baseUri: `${HOME}/`, schemas }), $ref))).toEqual([
      true,
      false,
    ])
  })

  test.for(['const', 'default', 'x-unknown'])('is not found under %s', (keyword) => {
    const schemas = { kit: { [keyword]: price } }
    expect(() => resolve({ $ref: price.$id }, { schemas })).toThrow('is unknown')
  })

  test('is not asked of the resolver, and opens no other document', () => {
    const remoteResolver = vi.fn()
    const loop = { $schema: `${HOME}/meta` }
    loop.not = loop
    resolve({ $ref: price.$id }, { schemas: { loop, kit: { not: price } }, remoteResolver })
    expect(remoteResolver).not.toHaveBeenCalled()
  })

  test('does not open a document whose ids only end alike', () => {
    const schemas = { kit: { $schema: 'urn:none', not: { $id: `${HOME}/old/price` } } }
    expect(() => resolve({ $ref: price.$id }, { schemas })).toThrow('is unknown')
  })

  test('is not looked for while every reference finds its document', () => {
    const get = vi.fn()
    const other = Object.defineProperty({}, 'not', { get, enumerable: true })
    resolve({ allOf: [{ $ref: price.$id }, { $ref: DRAFT_URIS[7] }] }, { schemas: { price, other } })
    expect(get).not.toHaveBeenCalled()
  })

  test('has the fault of its document reported', () => {
    const schemas = { kit: { $schema: 'urn:none', not: price } }
    expect(() => resolve({ $ref: price.$id }, { schemas })).toThrow('not a known dialect')
  })
})

describe('URIs that are equal', () => {
  const spellings = ['http://shop.test', 'http://shop.test:80/', 'HTTP://SHOP.test/a/..']

  test.for(spellings.flatMap((a) => spellings.map((b) => [a, b])))(
    '%s and %s are one document',
    ([key, $ref]) => {
      expect(verdicts(resolve({ $ref }, { schemas: { [key]: onlyNull } }))).toEqual([true, false])
      expect(verdicts(resolve({ $ref, $defs: { a: { $id: key, ...onlyNull } } }))).toEqual([true, false])
    },
  )

  test('are asked for once', () => {
    const remoteResolver = vi.fn(() => onlyNull)
    resolve({ allOf: spellings.map(($ref) => ({ $ref })) }, { remoteResolver })
    expect(remoteResolver).toHaveBeenCalledOnce()
  })
})

describe('a resolved fragment', () => {
  const inner = { $id: `${HOME}/a/inner`, $defs: { x: { $anchor: 'x', ...onlyNull } } }
  const schemas = { [`${HOME}/a/next`]: onlyNull, [`${HOME}/other`]: { $defs: inner.$defs } }
  const root = resolve({ $id: `${HOME}/root`, $defs: { x: { $anchor: 'x' }, inner, plain: {} } }, { schemas })

  test.for(['#/$defs/x', '#x', 'next', { $ref: '#/$defs/x' }])('reads %j against its own base', (ref) => {
    for (const fragment of [resolveFragment(root, inner.$id), getFragment(root, '#/$defs/inner')])
      expect([validFragment(fragment, ref, null), validFragment(fragment, ref, 1)]).toEqual([true, false])
  })

  test('of another document has the base of that one', () => {
    expect(validFragment(resolveFragment(root, 'other'), '#/$defs/x', 1)).toBe(false)
  })

  test('with no id has the base around it', () => {
    expect(validFragment(resolveFragment(root, '#/$defs/plain'), '#/$defs/x', 1)).toBe(true)
  })
})

describe('a file that an OpenAPI 3.0 document refers to', () => {
  const schemas = {
    api: { openapi: '3.0.3', components: { schemas: { Nick: { $ref: 'alias' } } } },
    alias: { $ref: 'nick' },
    nick: { $id: 'urn:nick', type: 'string', nullable: true },
  }
  const properties = { viaApi: { $ref: 'api#/components/schemas/Nick' }, direct: { $ref: 'nick' } }

  test.for([
    ['after', properties],
    [
      'before',
      { direct: { allOf: [{ $ref: 'alias' }] }, viaApi: { allOf: [{ allOf: [properties.viaApi] }] } },
    ],
  ])('is read as 3.0, also when a plain schema reaches it %s', ([, properties]) => {
    const root = resolve({ properties }, { schemas })
    expect([valid(root, { viaApi: null }), valid(root, { direct: null })]).toEqual([true, false])
  })

  test('has the repairs for an API, unless it declares a draft', () => {
    const reach = (nick) => resolve(properties.viaApi, { lenient: true, schemas: { ...schemas, nick } })
    expect(valid(reach({ properties: {} }), 1)).toBe(false)
    expect(valid(reach({ $schema: DRAFT_URIS[7], properties: {} }), 1)).toBe(true)
  })
})

describe('$self', () => {
  const api = (openapi) => ({ openapi, $self: 'v2/api', components: { schemas: { A: { $ref: 'b' } } } })
  const options = {
    baseUri: `${HOME}/api`,
    entrypoint: '/components/schemas/A',
    schemas: { [`${HOME}/v2/b`]: onlyNull, [`${HOME}/b`]: {} },
  }

  test('is the base from OpenAPI 3.2 on', () => {
    expect(verdicts(resolve(api('3.2.0'), options))).toEqual([true, false])
    expect(verdicts(resolve(api('3.1.1'), options))).toEqual([true, true])
  })

  test('names a document in a list of schemas', () => {
    const document = { openapi: '3.2.0', $self: `${HOME}/api`, components: { schemas: { A: onlyNull } } }
    const root = resolve({ $ref: `${HOME}/api#/components/schemas/A` }, { schemas: [document] })
    expect(verdicts(root)).toEqual([true, false])
  })
})

describe('a reference under a nested id', () => {
  const moved = `The id at #/items has moved the base of this reference to ${HOME}/a/item.`
  const nested = ($ref) => ({ $defs: { x: {} }, items: { $id: `${HOME}/a/item`, not: { $ref } } })
  const failing = () => {
    throw new Error('offline.')
  }

  test.for([
    ['#/$defs/x', {}],
    ['#x', {}],
    ['other.json', {}],
    ['other.json', { remoteResolver: failing }],
  ])('%s is refused with the id that moved its base', ([$ref, options]) => {
    expect(() => resolve(nested($ref), options)).toThrow(moved)
  })

  test('has no word of that if it is absolute', () => {
    expect(() => resolve(nested(`${HOME}/b`))).toThrow(/option\.$/)
  })
})
