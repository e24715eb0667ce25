import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { generate } from 'json-assay/generate'
import { storeSchemas } from '../../schemastore.js'
import type { Section, Target } from '../section.js'
import { geometricMean, median, rotated } from '../statistics.js'
import { printTable } from '../table.js'

/** A round takes about a quarter of a minute. */
const MOST_ROUNDS = 3

const SIZES = [250, 1000, 4000]

/** `assay generate` beside json-schema-to-typescript, and as its input grows. Neither writes its files. */
export const generating: Section = async ({ rounds }) => [
  ...(process.env.ASSAY_DATA ? await onSchemaStore(Math.min(rounds, MOST_ROUNDS)) : []),
  ...(await asInputGrows(Math.min(rounds, MOST_ROUNDS))),
]

async function milliseconds(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await action()
  return performance.now() - start
}

/** From the path of a schema to source text. The totals cover the schemas that all three take. */
async function onSchemaStore(rounds: number): Promise<Target[]> {
  const { compileFromFile } = await import('json-schema-to-typescript')
  // Like ours, it is to declare every definition, and to stay off the network.
  const options = { unreachableDefinitions: true, $refOptions: { resolve: { http: false as const } } }
  const contenders = Object.entries<(path: string) => Promise<unknown>>({
    'json-assay': (path) => generate(path),
    'json-schema-to-typescript': (path) => compileFromFile(path, options),
    'json-schema-to-typescript, unformatted': (path) => compileFromFile(path, { ...options, format: false }),
  }).map(([name, run]) => ({ name, run, times: [] as number[] }))

  for (const [index, { path }] of storeSchemas().entries()) {
    for (const { run, times } of rotated(contenders, index)) {
      const samples: number[] = []
      while (samples.length < rounds)
        samples.push(await milliseconds(() => run(path)).catch(() => Number.NaN))
      times.push(median(samples))
    }
  }
  const common = (times: number[]): number[] =>
    times.filter((_, index) => contenders.every((other) => !Number.isNaN(other.times[index])))
  const total = (times: number[]): number => common(times).reduce((sum, time) => sum + time, 0)
  const ours = contenders[0]?.times ?? []
  printTable(
    `Generating from ${common(ours).length} SchemaStore schemas`,
    ['generator', 'failed', 'total ms', 'geometric mean ms'],
    contenders.map(({ name, times }) => [
      name,
      `${times.filter(Number.isNaN).length} of ${times.length}`,
      total(times),
      geometricMean(common(times)),
    ]),
  )
  return contenders.slice(1).map(({ name, times }) => ({
    measure: `Generating, to ${name}`,
    value: total(ours) / total(times),
    limit: 1,
  }))
}

/** A schema that refers to its neighbour and to two far ones, so that every schema reaches every other. */
function component(index: number, count: number, address: (name: string) => string): object {
  const link = (other: number): object => ({ $ref: address(`Part${other % count}`) })
  return {
    type: 'object',
    required: ['id', 'name'],
    properties: {
      id: { type: 'string', format: 'uuid', readOnly: true },
      name: { type: 'string', description: `The name of part ${index}.` },
      next: link(index + 1),
      children: { type: 'array', items: link(index * 7 + 3) },
      byName: { type: 'object', additionalProperties: link(index * 13 + 5) },
    },
  }
}

/** Each writes so many schemas into a folder, and returns what to generate from. */
const INPUTS: Record<string, (folder: string, count: number) => string> = {
  'OpenAPI components'(folder, count) {
    const schemas = Object.fromEntries(
      Array.from({ length: count }, (_, index) => [
        `Part${index}`,
        component(index, count, (name) => `#/components/schemas/${name}`),
      ]),
    )
    writeFileSync(join(folder, 'api.json'), JSON.stringify({ openapi: '3.0.3', components: { schemas } }))
    return join(folder, 'api.json')
  },
  files(folder, count) {
    for (let index = 0; index < count; index++) {
      const schema = component(index, count, (name) => `${name}.json`)
      writeFileSync(join(folder, `Part${index}.json`), JSON.stringify(schema))
    }
    return folder
  },
}

async function asInputGrows(rounds: number): Promise<Target[]> {
  const rows: { input: string; count: number; time: number; bytes: number }[] = []
  for (const [input, write] of Object.entries(INPUTS)) {
    for (const count of SIZES) {
      const folder = mkdtempSync(join(tmpdir(), 'assay-bench-'))
      try {
        const path = write(folder, count)
        const { files } = await generate(path)
        const times: number[] = []
        while (times.length < rounds) times.push(await milliseconds(() => generate(path)))
        const bytes = files.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0)
        rows.push({ input, count, time: median(times), bytes })
      } finally {
        rmSync(folder, { recursive: true })
      }
    }
  }
  printTable(
    'Generating from schemas that all refer to each other',
    ['input', 'ms', 'ms a schema', 'bytes a schema'],
    rows.map(({ input, count, time, bytes }) => [`${count} ${input}`, time, time / count, bytes / count]),
  )
  return Object.keys(INPUTS).flatMap((input) => {
    const [small, , large] = rows.filter((row) => row.input === input)
    if (!small || !large) return []
    const growth = (measure: 'time' | 'bytes'): number =>
      large[measure] / large.count / (small[measure] / small.count)
    const range = `a schema, ${large.count} ${input} to ${small.count}`
    return [
      { measure: `Generating time ${range}`, value: growth('time'), limit: 2 },
      { measure: `Generated bytes ${range}`, value: growth('bytes'), limit: 1.1 },
    ]
  })
}
