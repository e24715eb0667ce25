import { isObject } from '../../src/core/json/types.js'
import { closedObject } from './example.js'
import type { DataSet } from './sets.js'

const $schema = 'http://json-schema.org/draft-07/schema#'

/** Draws whole numbers below a bound, the same ones in every run. */
function seededDraw(): (below: number) => number {
  let state = 1
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * below)
  }
}

function hundred<T>(make: (index: number) => T): T[] {
  return Array.from({ length: 100 }, (_, index) => make(index))
}

/** A row of a table: 24 columns, each with only a type. */
export function wideRow(): DataSet {
  const kinds: [string, (row: number) => unknown][] = [
    ['integer', (row) => row],
    ['string', (row) => `cell ${row}`],
    ['number', (row) => row + 0.5],
    ['boolean', (row) => row % 2 === 0],
  ]
  const columns = [...'abcdef'].flatMap((group) =>
    kinds.map(([type, cell]) => ({ name: `${type}_${group}`, type, cell })),
  )
  return {
    name: 'row of 24 columns',
    schema: {
      $schema,
      ...closedObject(Object.fromEntries(columns.map(({ name, type }) => [name, { type }]))),
    },
    documents: hundred((row) => Object.fromEntries(columns.map(({ name, cell }) => [name, cell(row)]))),
  }
}

/** A form of six fields, all sent as text. Two have defaults, and are sometimes left out. */
export function flatForm(): DataSet {
  const properties = {
    name: { type: 'string', minLength: 1, maxLength: 80 },
    city: { type: 'string' },
    age: { type: 'integer', minimum: 13 },
    height: { type: 'number' },
    plan: { type: 'string', enum: ['free', 'team'], default: 'free' },
    newsletter: { type: 'boolean', default: false },
  }
  return {
    name: 'form of six fields',
    schema: { $schema, type: 'object', properties, required: ['name', 'age'] },
    documents: hundred((index) => ({
      name: `Visitor number ${index}`,
      city: ['Lisbon', 'Osaka', 'Nairobi'][index % 3],
      age: String(18 + (index % 60)),
      height: String((150 + (index % 45)) / 100),
      plan: index % 4 ? 'team' : undefined,
      newsletter: index % 3 ? 'true' : undefined,
    })),
  }
}

/** Well-formed strings of the six formats that request bodies use most. */
export function formatSets(): DataSet[] {
  const draw = seededDraw()
  const text = (alphabet: string, length: number) =>
    Array.from({ length }, () => alphabet[draw(alphabet.length)]).join('')
  const word = () => text('abcdefghijklmnopqrstuvwxyz', 3 + draw(7))
  const instant = () => new Date(1.6e12 + draw(2e11)).toISOString()
  const samples: Record<string, (index: number) => string> = {
    'date-time': (index) => instant().replace(/\..*/, (tail) => [tail, 'Z', '+02:00'][index % 3] ?? tail),
    date: () => instant().slice(0, 10),
    uri: (index) =>
      `https://${word()}.example.com/${word()}/${draw(1e6)}${['', '', '?page=2', '?q=a%20b#top'][index % 4]}`,
    email: (index) => `${word()}${index % 2 ? `.${word()}` : ''}@${word()}.example`,
    uuid: () => [8, 4, 4, 4, 12].map((length) => text('0123456789abcdef', length)).join('-'),
    ipv4: () => [256, 256, 256, 256].map(draw).join('.'),
  }
  return Object.entries(samples).map(([format, make]) => ({
    name: format,
    schema: { format },
    documents: hundred(make),
  }))
}

/** The same sets, with the keys of every object reversed, or shuffled afresh for each object. */
export function reordered(sets: DataSet[], order: 'reverse' | 'random'): DataSet[] {
  const draw = seededDraw()
  const copy = (value: unknown): unknown => {
    if (!isObject(value)) return Array.isArray(value) ? value.map(copy) : value
    const entries: [string, unknown][] = []
    for (const [key, member] of Object.entries(value))
      entries.splice(order === 'random' ? draw(entries.length + 1) : 0, 0, [key, copy(member)])
    return Object.fromEntries(entries)
  }
  return sets.map((set) => ({ ...set, documents: set.documents.map(copy) }))
}
