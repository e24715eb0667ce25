import { readFileSync } from 'node:fs'
import * as assay from 'json-assay'
import { type HostileRequest, hostileRequests, ordinaryText } from '../hostile-requests.js'
import { askOnce, defineJob } from '../jobs.js'
import type { Section, Target } from '../section.js'
import type { SchemaObject } from '../sets.js'
import { bundleStandalone } from '../standalone.js'
import { median } from '../statistics.js'
import { figure, printTable } from '../table.js'

const MEGABYTE = 1_000_000
const PATIENCE_SECONDS = 180

/** One way for a request to reach the validator. */
interface Caller {
  takes(request: HostileRequest): boolean
  /** A function from what `inputOf` makes to whether it is valid. */
  prepare(schema: SchemaObject, standalone: string): Promise<(input: unknown) => boolean>
  /** What it is handed. By default that is the parsed body, or the `URLSearchParams` of a form. */
  inputOf?(text: string): unknown
}

const isJson = ({ syntax }: HostileRequest): boolean => syntax === 'json'

function resolving(check: (root: assay.Root, input: unknown) => boolean): Caller['prepare'] {
  return async (schema) => {
    const root = assay.resolve(schema)
    return (input) => check(root, input)
  }
}

const CALLERS: Readonly<Record<string, Caller>> = {
  valid: { takes: isJson, prepare: resolving(assay.valid) },
  validate: { takes: isJson, prepare: resolving((root, input) => assay.validate(root, input).valid) },
  cast: { takes: () => true, prepare: resolving((root, input) => assay.cast(root, input).valid) },
  parameters: {
    takes: ({ syntax }) => syntax === 'form',
    inputOf: (text) => text,
    async prepare(schema) {
      const model = assay.parameterModel(assay.defineModel(schema), { kind: 'query' })
      return (input) => model.cast(input).valid
    },
  },
  Fastify: {
    // Its schemas are of draft 7.
    takes: (request) => isJson(request) && !request.schema.$schema,
    async prepare(schema) {
      const { assayValidator } = await import('json-assay/fastify')
      const check = assayValidator()({}, {})({ schema, httpPart: 'body' })
      return (input) => check(input) === true
    },
  },
  standalone: {
    takes: isJson,
    async prepare(_, standalone) {
      const { default: model } = await import(`data:text/javascript,${encodeURIComponent(standalone)}`)
      return (input) => model.validate(input).valid
    },
  },
}

interface Question {
  request: string
  caller: string
  standalone: string
}

interface Cost {
  /** The time for a megabyte, as a multiple of that of `JSON.parse` on an ordinary one. */
  parses: number
  megabytes: number
  /** The time for ten megabytes, as a multiple of that for one. */
  tenfold: number
  gaveUp: boolean
}

/** Milliseconds of the processor, which include the collector's threads. */
function timeOf(work: () => void): number {
  const before = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000
}

/** The most memory that this process has had. On Linux, `maxRSS` would start from that of its parent. */
function peakBytes(): number {
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : ''
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024
}

async function measure(question: Question): Promise<Cost> {
  const request = hostileRequests.find(({ name }) => name === question.request)
  const caller = CALLERS[question.caller]
  if (!request || !caller) throw new Error('There is no such request or caller.')
  const check = await caller.prepare(request.schema, question.standalone)
  const inputOf =
    caller.inputOf ?? (isJson(request) ? JSON.parse : (text: string) => new URLSearchParams(text))
  let gaveUp = false
  let megabytes: number | undefined
  const timeAt = (bytes: number): number => {
    // Fastify changes its input, so each call gets its own.
    const input = inputOf(request.text(bytes))
    globalThis.gc?.()
    const held = process.memoryUsage.rss()
    const time = timeOf(() => {
      try {
        if (!check(input) && request.isValid) throw new Error('wrong verdict')
      } catch (error) {
        if (request.isValid || !(error instanceof Error && error.name === 'LimitError')) throw error
        gaveUp = true
      }
    })
    megabytes ??= (peakBytes() - held) / MEGABYTE
    return time
  }

  const one = median([MEGABYTE, MEGABYTE, MEGABYTE].map(timeAt))
  const ordinary = ordinaryText(MEGABYTE)
  const parse = median(Array.from({ length: 15 }, () => timeOf(() => JSON.parse(ordinary))))
  // A call that takes less than one parse is too quick to show how it grows.
  const tenfold = timeAt(10 * MEGABYTE) / Math.max(one, parse)
  return { parses: one / parse, megabytes: megabytes ?? Number.NaN, tenfold, gaveUp }
}

const start = defineJob('hostile-load', () => measure, ['--expose-gc'])

const MEASURES = [
  { key: 'parses', title: 'time for 1 MB, to `JSON.parse` of an ordinary megabyte', limit: 50, unit: '×' },
  { key: 'megabytes', title: 'memory that 1 MB adds to the process', limit: 100, unit: 'MB' },
  { key: 'tenfold', title: 'time for 10 MB, to that for 1 MB', limit: 15, unit: '×' },
] as const

/** Hostile requests of one and ten megabytes, through each caller in a process of its own. */
export const hostileLoad: Section = async ({ requests }) => {
  const costs = new Map<string, Map<string, Cost>>()
  for (const request of hostileRequests) {
    for (const [caller, { takes }] of Object.entries(CALLERS)) {
      if (!takes(request) || !requests.test(`${caller}: ${request.name}`)) continue
      const standalone =
        caller === 'standalone'
          ? await bundleStandalone(request.schema, { formats: true, minify: false })
          : ''
      const question = { request: request.name, caller, standalone }
      const cost = await askOnce(start('assay'), question, PATIENCE_SECONDS).catch((error): Cost => {
        console.log(`${caller} failed on ${request.name}: ${error}`)
        return { parses: Infinity, megabytes: Infinity, tenfold: Infinity, gaveUp: false }
      })
      costs.set(request.name, (costs.get(request.name) ?? new Map()).set(caller, cost))
    }
  }

  const callers = Object.keys(CALLERS)
  return MEASURES.flatMap(({ key, title, limit, unit }): Target[] => {
    const cell = (cost?: Cost): string => figure(cost?.[key]) + (cost?.gaveUp ? '*' : '')
    const rows = [...costs].map(([name, row]) => [name, ...callers.map((caller) => cell(row.get(caller)))])
    printTable(`Hostile requests: ${title} (* is a LimitError)`, ['request', ...callers], rows)
    return callers.flatMap((caller) => {
      const values = [...costs.values()].flatMap((row) => row.get(caller)?.[key] ?? [])
      return values.length > 0
        ? { measure: `${caller}, worst ${title}`, value: Math.max(...values), limit, unit }
        : []
    })
  })
}
