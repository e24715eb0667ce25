import type { Check } from '../contenders.js'
import { liveBytes } from '../heap.js'
import { askOnce, defineJob } from '../jobs.js'
import { Results } from '../results.js'
import type { Section } from '../section.js'
import { type DataSet, loadSets } from '../sets.js'

const COPIES = 2
const DROPPED = 10_000

// The engine would otherwise share code between copies, and add or discard code while the heap is being read.
const STEADY_HEAP = [
  '--expose-gc',
  '--no-compilation-cache',
  '--no-flush-bytecode',
  '--no-opt',
  '--no-sparkplug',
  '--single-threaded-gc',
]

const startHolding = defineJob(
  'held',
  (prepare) => {
    async function bytesHeld(schemaText: string, documents: unknown[]): Promise<number> {
      const held: Check[] = []
      const hold = async () => {
        const check = await prepare(JSON.parse(schemaText))
        // What is built on first use counts too.
        for (const document of documents) check(document)
        held.push(check)
      }
      await hold()
      const before = liveBytes()
      for (let copy = 0; copy < COPIES; copy++) await hold()
      return (liveBytes() - before) / (held.length - 1)
    }
    // An application may share one Ajv between schemas, so what an empty schema holds is not counted.
    const overheads = new Map<string, number>()
    return async ({ schema, documents }: DataSet) => {
      const empty = JSON.stringify({ $schema: schema.$schema })
      if (!overheads.has(empty)) await bytesHeld(empty, documents)
      const overhead = overheads.get(empty) ?? (await bytesHeld(empty, documents))
      overheads.set(empty, overhead)
      return ((await bytesHeld(JSON.stringify(schema), documents)) - overhead) / 1000
    }
  },
  STEADY_HEAP,
)

const startDropping = defineJob(
  'dropped',
  (prepare) => async (count: number) => {
    // No two share an id, a key, a pattern or a value, so a cache keyed by any of these would grow.
    async function useAndDrop(from: number): Promise<void> {
      for (let serial = from; serial < from + count; serial++) {
        const key = `key${serial}`
        const check = await prepare({
          $id: `https://example.com/${key}`,
          properties: { [key]: { $ref: `#/$defs/${key}` } },
          $defs: { [key]: { pattern: `^${key}[a-z]+$`, enum: [`${key}a`, serial] } },
        })
        if (!check({ [key]: `${key}a` }) || check({ [key]: key })) throw new Error('A verdict was wrong.')
      }
    }
    // Two batches bring the engine's own tables to their working size, and the third is measured.
    const live: number[] = []
    for (let batch = 0; batch < 3; batch++) {
      await useAndDrop(batch * count)
      live.push(liveBytes())
    }
    return Number(live[2]) - Number(live[1])
  },
  STEADY_HEAP,
)

/** The heap that a prepared schema holds, with any copy of the schema that it keeps, and what is left after it. */
export const memory: Section = async ({ chosen, sets }) => {
  const results = new Results(chosen('assay', 'ajv'), sets)
  for (const name of results.names) {
    const worker = await startHolding(name)
    for (const set of loadSets(sets)) await results.record(name, set.name, worker.ask(set))
    worker.stop()
  }
  results.print('Heap held by a schema: kB (ratio to Ajv)', 'ajv')
  const left = await askOnce(startDropping('assay-validate'), DROPPED)
  return [
    { measure: 'heap held by all the schemas, to Ajv', value: results.totalRatio('assay', 'ajv'), limit: 1 },
    // Less than one pointer a schema: what remains is the noise of the reading.
    {
      measure: 'heap left by each of 10,000 dropped schemas',
      value: left / DROPPED,
      limit: 4,
      unit: 'bytes',
    },
  ]
}
