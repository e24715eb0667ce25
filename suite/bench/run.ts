import { writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { drawChart, type Panel } from './chart.js'
import { type ContenderName, contenders } from './contenders.js'
import { serveJob } from './jobs.js'
import type { Section, Settings, Target } from './section.js'
import { accuracy } from './sections/accuracy.js'
import { cold } from './sections/cold.js'
import { errors } from './sections/errors.js'
import { fastify } from './sections/fastify.js'
import { generating } from './sections/generate.js'
import { gitHubTraffic } from './sections/github-traffic.js'
import { growth } from './sections/growth.js'
import { hostile } from './sections/hostile.js'
import { inference } from './sections/inference.js'
import { lines } from './sections/lines.js'
import { memory } from './sections/memory.js'
import { openapi } from './sections/openapi.js'
import { largeParsers, parsers } from './sections/parsers.js'
import { payloadRows, payloads } from './sections/payloads.js'
import { size } from './sections/size.js'
import { startup } from './sections/startup.js'
import { turnover } from './sections/turnover.js'
import { versions, versionsTime } from './sections/versions.js'
import { warm } from './sections/warm.js'
import { setNames } from './sets.js'
import { figure, printTable } from './table.js'

const sections = {
  warm,
  payloads,
  turnover,
  errors,
  fastify,
  accuracy,
  cold,
  memory,
  size,
  growth,
  hostile,
  generate: generating,
  startup,
  parsers,
  'large-parsers': largeParsers,
  lines,
  inference,
  versions,
  'versions-time': versionsTime,
  openapi,
  'github-traffic': gitHubTraffic,
} satisfies Record<string, Section>

/** They are slow, or need packages that are installed apart, so they run only when they are named. */
const ON_REQUEST = [
  'large-parsers',
  'lines',
  'inference',
  'versions',
  'versions-time',
  'openapi',
  'github-traffic',
]

const USAGE = `Usage: npm run bench -- [SECTION...] [options]

Sections: ${Object.keys(sections).join(', ')} (default: all but ${ON_REQUEST.join(', ')})

  --only A,B    contenders: ${Object.keys(contenders).join(', ')}
  --sets A,B    sets of $ASSAY_DATA/benchmark and $ASSAY_DATA/payloads
  --rows A,B    rows of the payloads section: ${payloadRows.join(', ')}
  --mix A,B     configuration sets that also run in the payloads section's processes (default: all)
  --requests R  hostile requests whose "caller: name" matches this pattern, such as '^cast: .*form'
  --rounds N    timed rounds (default: 11)
  --chart FILE  draw the warm and payloads sections as an SVG

To compare with another build of json-assay, set ASSAY_BASELINE to its folder: it runs as \`baseline\`.`

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    sets: { type: 'string' },
    rows: { type: 'string' },
    mix: { type: 'string' },
    requests: { type: 'string', default: '' },
    rounds: { type: 'string', default: '11' },
    chart: { type: 'string' },
    help: { type: 'boolean' },
    job: { type: 'string' },
  },
})

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`)
  process.exit(2)
}

/** The wanted names, or all the known ones if none is wanted. */
function choose<Name extends string>(what: string, known: Name[], wanted: string[] = []): Name[] {
  if (wanted.length === 0) return known
  return wanted.map(
    (name) => known.find((each) => each === name) ?? refuse(`There is no ${what} named ${name}.`),
  )
}

async function main(): Promise<void> {
  const only = choose('contender', keysOf(contenders), values.only?.split(',')).filter(
    (name) => name !== 'baseline' || process.env.ASSAY_BASELINE,
  )
  const chosenSections = choose('section', keysOf(sections), positionals).filter(
    (name) => !ON_REQUEST.includes(name) || positionals.includes(name),
  )
  const wantedSets = choose('set', [...setNames(), ...setNames('payloads')], values.sets?.split(','))
  const among = (known: string[]) =>
    choose(
      'set',
      known,
      known.filter((name) => wantedSets.includes(name)),
    )
  const panels: Panel[] = []
  const settings: Settings = {
    rounds: /^[1-9]\d*$/.test(values.rounds) ? Number(values.rounds) : refuse('--rounds takes a count.'),
    sets: among(setNames()),
    payloads: among(setNames('payloads')),
    rows: choose('row', payloadRows, values.rows?.split(',')),
    mix: choose('set', setNames(), values.mix?.split(',')),
    requests: new RegExp(values.requests),
    chosen: (...names) => names.filter((name) => only.includes(name)),
    plot: (title, results) => panels.push({ title, results }),
  }
  console.log(
    `Node ${process.version}, ${cpus()[0]?.model}, ${cpus().length} cores, ${settings.rounds} rounds\n`,
  )
  if (!process.env.ASSAY_DATA) console.log('ASSAY_DATA is not set, so this runs on one example schema.\n')

  const targets: Target[] = []
  for (const name of chosenSections) targets.push(...(await sections[name](settings)))
  if (values.chart) writeFileSync(values.chart, drawChart(panels))
  const rows = targets
    .filter(({ value }) => !Number.isNaN(value))
    .map(({ measure, value, limit, unit = '×' }) => [
      measure,
      `${figure(value)} ${unit}`,
      `${limit} ${unit}`,
      value <= limit ? 'met' : 'MISSED',
    ])
  if (rows.length > 0) printTable('Targets', ['measure', 'measured', 'at most', 'result'], rows)
}

function keysOf<Key extends string>(table: Record<Key, unknown>): Key[] {
  return Object.keys(table) as Key[]
}

if (values.help) console.log(USAGE)
else if (values.job) await serveJob(values.job, positionals[0] as ContenderName, positionals[1] === 'true')
else await main()
