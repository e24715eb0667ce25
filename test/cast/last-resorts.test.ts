import { describe, expect, test } from 'vitest'
import { cast } from '../../src/entries/index.js'
import { boolean, closed, integer, list, object, string } from './schemas.js'

const castForm = (schema, query) => cast(schema, new URLSearchParams(query))
const gives = (schema, query, value) => expect(castForm(schema, query)).toStrictEqual({ valid: true, value })
const paths = ({ errors }) => errors.map(({ path }) => path)

const address = closed({ town: { ...string, minLength: 1 }, zip: integer })

describe('a group whose fields are all blank', () => {
  const form = object({ to: address, stops: list(address), trip: closed({ to: address }), age: integer })

  test.each([
    ['to.town=&to.zip=', {}],
    ['trip.to.town=&trip.to.zip=', {}],
    ['stops[0][town]=&stops[1][town]=Oslo&stops[1][zip]=1', { stops: [{ town: 'Oslo', zip: 1 }] }],
  ])('is absent in %s', (query, value) => gives(form, query, value))

  test('is absent as an object too, but an empty object is no blank group', () => {
    expect(cast(form, { to: { town: '', zip: Number.NaN } }).value).toEqual({})
    expect(cast(form, { to: {} }).valid).toBe(false)
  })

  test('stays if it passes', () => gives(object({ to: object({ zip: integer }) }), 'to.zip=', { to: {} }))

  test('is told what it lacks if it is required, or if one field is filled', () => {
    expect(paths(castForm(closed({ to: address }), 'to.town=&to.zip='))).toEqual(['#/to', '#/to'])
    expect(paths(castForm(form, 'to.town=Oslo&to.zip='))).toEqual(['#/to'])
  })

  test('is not blamed for the fault of another field', () => {
    expect(paths(castForm(form, 'to.town=&age=x'))).toEqual(['#/age'])
  })
})

describe('a blank field that may be null', () => {
  const limit = { type: ['integer', 'null'] }

  test.each([
    ['is null if it is required', closed({ limit }), 'limit=', { limit: null }],
    [
      'is null as a group too',
      closed({ to: { anyOf: [address, { type: 'null' }] } }),
      'to.zip=',
      { to: null },
    ],
    ['is absent if it is optional', object({ limit }), 'limit=', {}],
    ['gets its default first', closed({ limit: { ...limit, default: 5 } }), 'limit=', { limit: 5 }],
    [
      'does not win over a branch that passes without it',
      { anyOf: [closed({ limit }), object({})] },
      'limit=',
      {},
    ],
  ])('%s', (_, schema, query, value) => gives(schema, query, value))

  test('is missing if it was not sent', () => expect(castForm(closed({ limit }), '').valid).toBe(false))
})

describe('a checkbox and its hidden twin', () => {
  const form = object({ a: boolean })

  test.each(['a=0&a=1', 'a=true&a=false', 'a=&a=on'])('%s is true', (query) =>
    gives(form, query, { a: true }),
  )

  test.each(['a=0&a=1&a=1', 'a=0&a=2'])('%s is refused', (query) =>
    expect(castForm(form, query).valid).toBe(false),
  )

  test('are a list where one is wanted', () =>
    gives(object({ a: list(boolean) }), 'a=0&a=1', { a: [false, true] }))
})

test.each([
  [{ ...string, format: 'date-time' }, '2030-05-06T08:00:00+02:00', '2030-05-06T08:00:00+02:00'],
  [{ anyOf: [{ ...string, format: 'time' }, { type: 'null' }] }, '08:00:00.5+02:00', '08:00:00.5+02:00'],
  [string, '08:00:00+02:00', '08:00:00 02:00'],
])('under %j, the unencoded %s is %s', (a, text, value) => gives(object({ a }), `a=${text}`, { a: value }))
