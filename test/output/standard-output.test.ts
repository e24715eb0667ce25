import { expect, test } from 'vitest'
import {
  basicFormatter,
  detailedFormatter,
  flagFormatter,
  standardOutput,
  validate,
} from '../../src/entries/index.js'

const polygon = {
  $id: 'https://example.com/polygon',
  items: { $ref: '#/$defs/point' },
  minItems: 3,
  $defs: {
    point: {
      title: 'Point',
      properties: {
        x: { type: 'number', readOnly: true },
        y: { anyOf: [{ type: 'number' }, { type: 'null' }] },
      },
      required: ['x'],
    },
  },
}
const broken = [{ x: 1 }, { y: 'up' }]

/** A line for each unit, indented by its depth. */
const outline = (unit, indent = '') => [
  `${indent}${unit.keywordLocation} at #${unit.instanceLocation}`,
  ...(unit.errors ?? unit.annotations ?? []).flatMap((child) => outline(child, `${indent}  `)),
]

test('flag is the verdict alone', () => {
  expect([1, []].map((data) => standardOutput(polygon, data, 'flag'))).toEqual([
    { valid: true },
    { valid: false },
  ])
})

test('basic lists the errors of every branch', () => {
  expect(outline(standardOutput(polygon, broken, 'basic'))).toEqual([
    ' at #',
    '  /items/$ref/properties/y/anyOf at #/1/y',
    '  /items/$ref/properties/y/anyOf/0/type at #/1/y',
    '  /items/$ref/properties/y/anyOf/1/type at #/1/y',
    '  /items/$ref/required at #/1',
    '  /minItems at #',
  ])
})

test('detailed nests them as the schema does, without the nodes that have one child', () => {
  const output = standardOutput(polygon, broken, 'detailed')
  expect(outline(output)).toEqual([
    ' at #',
    '  /items/$ref at #/1',
    '    /items/$ref/properties/y/anyOf at #/1/y',
    '      /items/$ref/properties/y/anyOf/0/type at #/1/y',
    '      /items/$ref/properties/y/anyOf/1/type at #/1/y',
    '    /items/$ref/required at #/1',
    '  /minItems at #',
  ])
  expect(output.errors[0].absoluteKeywordLocation).toBe('https://example.com/polygon#/$defs/point')
})

test('valid data has annotations in their place', () => {
  expect(outline(standardOutput(polygon, [{ x: 1 }, 1, 1], 'detailed'))).toEqual([
    ' at #',
    '  /items at #',
    '    /items/$ref at #/0',
    '      /items/$ref/title at #/0',
    '      /items/$ref/properties/x/readOnly at #/0/x',
    '    /items/$ref/title at #/1',
    '    /items/$ref/title at #/2',
  ])
})

test.each([
  ['flag', flagFormatter],
  ['basic', basicFormatter],
  ['detailed', detailedFormatter],
])('the %s formatter gives the same for invalid data', (format, errorFormatter) => {
  expect(validate(polygon, broken, { errorFormatter }).errors).toEqual(
    standardOutput(polygon, broken, format),
  )
})

test('an unknown format is refused', () => {
  expect(() => standardOutput(true, 1, 'verbose')).toThrow('must be flag, basic or detailed')
})

test.each([
  ['errors', 'x'],
  ['annotations', 1],
])('detailed holds the %s of a recursive union as deep as data may be', (kind, leaf) => {
  const branch = (key) => ({ title: key, type: 'object', properties: { of: { $ref: '#' } }, required: [key] })
  const data = Array.from({ length: 200 }).reduce((of) => ({ of, a: 1 }), leaf)
  const output = standardOutput({ oneOf: [{ type: 'integer' }, branch('a'), branch('b')] }, data, 'detailed')
  expect(outline(output).length).toBeGreaterThan(200)
  expect(output).toHaveProperty(kind)
})

test('detailed nests errors more deeply than the call stack goes', () => {
  const at = (keywordLocation) => ({ keywordLocation, instanceLocation: '', absoluteKeywordLocation: 'a' })
  const error = { keyword: 'false', params: {}, ...at('/allOf/0'.repeat(5000)) }
  expect(detailedFormatter.format([error]).errors).toHaveLength(1)
})
