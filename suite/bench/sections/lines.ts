import { appendFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { exampleDocuments, exampleSchema } from '../example.js'
import { costsOf } from '../peak-memory.js'
import { ASSAY, inTemporaryFolder } from '../processes.js'
import type { Section } from '../section.js'
import { loadSets } from '../sets.js'
import { printTable } from '../table.js'

const BYTES = 1e9
const MAX_ROUNDS = 3

const BY_READLINE = `
  const input = require('node:fs').createReadStream(process.argv[1])
  require('node:readline').createInterface({ input, crlfDelay: Infinity }).on('line', (line) => JSON.parse(line))`

const BY_SPLITTING = `
  let rest = ''
  require('node:fs').createReadStream(process.argv[1], 'utf8').on('data', (chunk) => {
    const lines = (rest + chunk).split('\\n')
    rest = lines.pop()
    for (const line of lines) JSON.parse(line)
  })`

/** A gigabyte of JSON Lines: the example's orders, or the documents of the one set that `--sets` names, repeated. */
export const lines: Section = async ({ rounds, sets }) =>
  inTemporaryFolder((folder) => {
    const example = { name: 'example', schema: exampleSchema, documents: exampleDocuments() }
    const set = (sets.length === 1 && loadSets(sets)[0]) || example
    const [schema, data] = [join(folder, 'schema.json'), join(folder, 'data.jsonl')]
    writeFileSync(schema, JSON.stringify(set.schema))
    const block = Buffer.from(set.documents.map((document) => `${JSON.stringify(document)}\n`).join(''))
    for (let written = 0; written < BYTES; written += block.length) appendFileSync(data, block)

    const programs = {
      'assay validate': [ASSAY, 'validate', '--no-formats', '-s', schema, data],
      'readline and JSON.parse': ['-e', BY_READLINE, data],
      'split and JSON.parse': ['-e', BY_SPLITTING, data],
    }
    const costs = costsOf(programs, Math.min(rounds, MAX_ROUNDS), folder)
    const { 'assay validate': assay, ...baselines } = costs
    const fastest = Math.min(...Object.values(baselines).map(({ seconds }) => seconds))
    printTable(
      `1 GB of JSON Lines (${set.name})`,
      ['program', 'seconds', 'ratio to the faster reader', 'peak MB'],
      Object.entries(costs).map(([name, { seconds, megabytes }]) => [
        name,
        seconds,
        seconds / fastest,
        megabytes,
      ]),
    )
    return [
      {
        measure: '1 GB of JSON Lines, to only reading and parsing it',
        value: assay.seconds / fastest,
        limit: 1.5,
      },
      { measure: '1 GB of JSON Lines, peak memory', value: assay.megabytes, limit: 200, unit: 'MB' },
    ]
  })
