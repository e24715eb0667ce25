import { LimitError } from 'json-assay'
import { type ContenderName, contenders } from '../contenders.js'
import { askOnce, defineJob, Timeout } from '../jobs.js'
import type { Section, Target } from '../section.js'
import type { SchemaObject } from '../sets.js'
import { figure, printTable } from '../table.js'
import { hostileLoad } from './hostile-load.js'

const PATIENCE_SECONDS = 5
const OPERATORS = ['add', 'subtract', 'multiply', 'divide']

interface Case {
  name: string
  schema: SchemaObject
  document: unknown
  valid: boolean
  /** The most milliseconds that it should take. */
  limit: number
  /** Whether a `LimitError` is a fair answer. */
  mayGiveUp?: boolean
}

/** Each branch lists `args` first, so a validator that goes in order descends before it can rule one out. */
function grammarCases(toldApartBy: 'const' | 'required'): Case[] {
  const expression = { $ref: '#/$defs/expression' }
  const args = { type: 'array', items: expression }
  const branches = OPERATORS.map((op) =>
    toldApartBy === 'const'
      ? { type: 'object', properties: { args, op: { const: op } }, required: ['args', 'op'] }
      : { type: 'object', properties: { args }, required: ['args', op] },
  )
  const schema = { ...expression, $defs: { expression: { oneOf: [{ type: 'number' }, ...branches] } } }
  return [true, false].map((valid) => {
    let document: unknown = valid ? 1 : 'one'
    for (let depth = 0; depth < 30; depth++) {
      const op = String(OPERATORS[depth % OPERATORS.length])
      document = { args: [document, 2], ...(toldApartBy === 'const' ? { op } : { [op]: true }) }
    }
    const name = `grammar by \`${toldApartBy}\`, ${valid ? 'valid' : 'innermost value wrong'}`
    return { name, schema, document, valid, limit: 50 }
  })
}

function doublingCases(): Case[] {
  const $defs: SchemaObject = { level0: { type: 'string', minLength: 2 } }
  for (let level = 1; level <= 40; level++) {
    const previous = { $ref: `#/$defs/level${level - 1}` }
    $defs[`level${level}`] = { allOf: [previous, previous] }
  }
  return [true, false].map((valid) => ({
    name: `40 doubling \`allOf\`, ${valid ? 'valid' : 'invalid'}`,
    schema: { $ref: '#/$defs/level40', $defs },
    document: valid ? 'ab' : 'a',
    valid,
    limit: 1000,
    mayGiveUp: true,
  }))
}

const start = defineJob('hostile', (prepare) => async ({ schema, document, valid, mayGiveUp }: Case) => {
  // The first schema of a process pays for the meta-schema, which is the `cold` section's business.
  await prepare({ type: 'string' })
  const before = performance.now()
  try {
    if ((await prepare(schema))(document) !== valid) throw new Error('wrong verdict')
    return { milliseconds: performance.now() - before, note: '' }
  } catch (error) {
    if (!(mayGiveUp && error instanceof LimitError)) throw error
    return { milliseconds: performance.now() - before, note: ' (LimitError)' }
  }
})

async function attempt(
  name: ContenderName,
  hostileCase: Case,
): Promise<{ milliseconds: number; shown: string }> {
  try {
    const { milliseconds, note } = await askOnce(start(name), hostileCase, PATIENCE_SECONDS)
    return { milliseconds, shown: figure(milliseconds) + note }
  } catch (error) {
    if (!(error instanceof Error) || (contenders[name].ours && !(error instanceof Timeout))) throw error
    return { milliseconds: Number.POSITIVE_INFINITY, shown: error.message.slice(0, 40) }
  }
}

/** Schemas that take exponential time if walked naively: from the schema to the answer, in a new process. */
const hostileSchemas: Section = async ({ chosen }) => {
  const names = chosen('assay', 'assay-validate', 'ajv', 'ata', 'cfworker')
  const rows: string[][] = []
  const targets: Target[] = []
  for (const hostileCase of [...grammarCases('const'), ...grammarCases('required'), ...doublingCases()]) {
    const row = [hostileCase.name]
    const ourTimes: number[] = []
    for (const name of names) {
      const { milliseconds, shown } = await attempt(name, hostileCase)
      row.push(shown)
      if (contenders[name].ours) ourTimes.push(milliseconds)
    }
    rows.push(row)
    if (ourTimes.length > 0) {
      targets.push({
        measure: hostileCase.name,
        value: Math.max(...ourTimes),
        limit: hostileCase.limit,
        unit: 'ms',
      })
    }
  }
  printTable('Hostile schemas: milliseconds', ['case', ...names.map((name) => contenders[name].label)], rows)
  return targets
}

/** Hostile schemas, unless only some requests are asked for, and then hostile requests. */
export const hostile: Section = async (settings) => [
  ...(settings.requests.test('') ? await hostileSchemas(settings) : []),
  ...(await hostileLoad(settings)),
]
