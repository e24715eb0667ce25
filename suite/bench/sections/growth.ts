import { resolve, validate } from 'json-assay'
import { allocatedBytes } from '../heap.js'
import { askOnce, defineJob } from '../jobs.js'
import { longShapes, longString } from '../long-strings.js'
import type { Section } from '../section.js'
import type { SchemaObject } from '../sets.js'
import { median, millisecondsPerCall } from '../statistics.js'
import { printTable } from '../table.js'

/** A ratio of costs says nothing when the larger is below these. */
const NEGLIGIBLE = { milliseconds: 0.01, bytes: 100_000 }

interface Case {
  /** The larger size. The smaller is a tenth of it. */
  size: number
  /** Builds the input, and returns the work, which answers whether its result was right. */
  build(size: number): () => boolean
}

const list = <T>(size: number, item: (index: number) => T) =>
  Array.from({ length: size }, (_, index) => item(index))
const keyed = (size: number, item: (index: number) => unknown) =>
  Object.fromEntries(list(size, (index) => [`key${index}`, item(index)]))

function validating(schema: SchemaObject, data: unknown): () => boolean {
  const root = resolve(schema)
  const parsed = JSON.parse(JSON.stringify(data))
  return () => validate(root, parsed).valid
}

function resolvingAndValidating(schema: SchemaObject, data: unknown): () => boolean {
  return () => validate(resolve(schema), data).valid
}

const record = { type: 'object', properties: { id: { type: 'integer' } }, required: ['id'] }
const records = (size: number) => list(size, (id) => ({ id, tags: [`tag${id}`] }))

const cases: Record<string, Case> = {
  'array length': { size: 100_000, build: (size) => validating({ items: record }, records(size)) },
  'object width': {
    size: 50_000,
    build: (size) => validating({ additionalProperties: { type: 'integer' } }, keyed(size, Number)),
  },
  '`uniqueItems` on objects': {
    size: 50_000,
    build: (size) => validating({ uniqueItems: true }, records(size)),
  },
  '`enum` size, with `resolve`': {
    size: 50_000,
    build(size) {
      const values = list(size, (index) => `value${index}`)
      return resolvingAndValidating({ items: { enum: values } }, values)
    },
  },
  'definitions, with `resolve`': {
    size: 10_000,
    build: (size) =>
      resolvingAndValidating(
        {
          properties: keyed(size, (index) => ({ $ref: `#/$defs/key${index}` })),
          $defs: keyed(size, () => structuredClone(record)),
        },
        keyed(size, (id) => ({ id })),
      ),
  },
  errors: {
    size: 50_000,
    build(size) {
      const root = resolve({ items: { type: 'string' } }, { limits: { maxErrors: size + 1 } })
      const data = list(size, Number)
      return () => {
        const result = validate(root, data)
        return !result.valid && result.errors.length === size
      }
    },
  },
}

for (const [format, shapes] of Object.entries(longShapes)) {
  cases[`string length, \`${format}\``] = {
    size: 1_000_000,
    build(size) {
      const root = resolve({ format })
      const samples = shapes.map((shape) => ({ text: longString(shape, size), valid: shape[3] }))
      return () =>
        samples.every(({ text, valid }) => validate(root, text, { errorFormatter: false }).valid === valid)
    },
  }
}

function measure({ name, rounds }: { name: string; rounds: number }) {
  const { size, build } = cases[name] as Case
  const atSize = (size: number) => {
    const work = build(size)
    const run = () => {
      if (!work()) throw new Error(`The result for ${name} was wrong at size ${size}.`)
    }
    millisecondsPerCall(run, 50)
    return { run, times: [] as number[], bytes: [] as number[] }
  }
  const sizes = [atSize(size / 10), atSize(size)] as const
  for (let round = 0; round < rounds; round++) {
    for (const { run, times, bytes } of sizes) {
      times.push(millisecondsPerCall(run, 10))
      bytes.push(allocatedBytes(run))
    }
  }
  const cost = ({ times, bytes }: (typeof sizes)[0]) => ({
    milliseconds: median(times),
    bytes: median(bytes),
  })
  return { small: cost(sizes[0]), large: cost(sizes[1]) }
}

// The engine would otherwise remember the smaller `regex` string from one call to the next.
const start = defineJob('growth', () => measure, ['--no-compilation-cache'])

/** What ten times the size costs. Linear work gives 10, or somewhat more as it outgrows a cache; quadratic, 100. */
export const growth: Section = async ({ rounds }) => {
  const rows: { name: string; size: number; large: typeof NEGLIGIBLE; time?: number; memory?: number }[] = []
  for (const [name, { size }] of Object.entries(cases)) {
    const { small, large } = await askOnce(start('assay'), { name, rounds })
    const ratio = (cost: keyof typeof NEGLIGIBLE) =>
      large[cost] < NEGLIGIBLE[cost] ? undefined : large[cost] / small[cost]
    rows.push({ name, size, large, time: ratio('milliseconds'), memory: ratio('bytes') })
  }
  printTable(
    'Growth: the cost at a size, and its ratio to the cost at a tenth (a dash where the cost is negligible)',
    ['what grows', 'size', 'ms', 'time ratio', 'kB allocated', 'memory ratio'],
    rows.map(({ name, size, large, time, memory }) => [
      name,
      size,
      large.milliseconds,
      time,
      large.bytes / 1000,
      memory,
    ]),
  )
  return (['time', 'memory'] as const).map((cost) => ({
    measure: `ten times the size, worst ${cost}`,
    value: Math.max(...rows.map((row) => row[cost] ?? 0)),
    limit: 20,
  }))
}
