import { appendFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { exampleDocuments, exampleSchema } from '../example.js'
import { ASSAY, inTemporaryFolder, timeNode } from '../processes.js'
import type { Section } from '../section.js'
import { loadSets } from '../sets.js'
import { median, rotated } from '../statistics.js'
import { printTable } from '../table.js'

const BYTES = 1e9
const MAX_ROUNDS = 3

/** On Linux `maxRSS` starts from that of the parent process, so the kernel's own figure is used there. */
const REPORT_PEAK = `
  const fs = require('node:fs')
  process.on('exit', () => {
    const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : ''
    fs.writeSync(2, /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS))
  })`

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
    const [schema, data, probe] = [
      join(folder, 'schema.json'),
      join(folder, 'data.jsonl'),
      join(folder, 'peak.cjs'),
    ]
    writeFileSync(schema, JSON.stringify(set.schema))
    writeFileSync(probe, REPORT_PEAK)
    const block = Buffer.from(set.documents.map((document) => `${JSON.stringify(document)}\n`).join(''))
    for (let written = 0; written < BYTES; written += block.length) appendFileSync(data, block)

    const program = (name: string, ...args: string[]) => ({ name, args, seconds: [] as number[], peak: 0 })
    const assay = program('assay validate', ASSAY, 'validate', '--no-formats', '-s', schema)
    const baselines = [
      program('readline and JSON.parse', '-e', BY_READLINE),
      program('split and JSON.parse', '-e', BY_SPLITTING),
    ]
    const programs = [assay, ...baselines]
    for (let round = 0; round < Math.min(rounds, MAX_ROUNDS); round++) {
      for (const each of rotated(programs, round)) {
        const { milliseconds, stderr } = timeNode(['--require', probe, ...each.args, data])
        each.seconds.push(milliseconds / 1000)
        each.peak = Math.max(each.peak, (Number(stderr) * 1024) / 1e6)
      }
    }

    const fastest = Math.min(...baselines.map(({ seconds }) => median(seconds)))
    printTable(
      `1 GB of JSON Lines (${set.name})`,
      ['program', 'seconds', 'ratio to the faster reader', 'peak MB'],
      programs.map(({ name, seconds, peak }) => [name, median(seconds), median(seconds) / fastest, peak]),
    )
    return [
      {
        measure: '1 GB of JSON Lines, to only reading and parsing it',
        value: median(assay.seconds) / fastest,
        limit: 1.5,
      },
      { measure: '1 GB of JSON Lines, peak memory', value: assay.peak, limit: 200, unit: 'MB' },
    ]
  })
