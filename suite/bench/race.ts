import type { Check, ContenderName } from './contenders.js'
import { defineJob } from './jobs.js'
import { Results } from './results.js'
import type { DataSet } from './sets.js'
import { millisecondsPerCall, rotated } from './statistics.js'

const WARM_UP_ROUNDS = 4
const SAMPLE_MILLISECONDS = 10

type Question = { load: DataSet; verdict: boolean } | { time: string }

const start = defineJob('race', (prepare) => {
  const passes = new Map<string, { pass(): void; documents: number }>()
  return async (question: Question) => {
    if ('load' in question) {
      const { name, schema, documents } = question.load
      const check = await prepare(schema)
      const pass = () => checkAll(check, documents, question.verdict)
      pass()
      passes.set(name, { pass, documents: documents.length })
      return 0
    }
    const loaded = passes.get(question.time)
    if (!loaded) throw new Error(`${question.time} is not loaded.`)
    // Another process has just had the processor's caches.
    loaded.pass()
    return (millisecondsPerCall(loaded.pass, SAMPLE_MILLISECONDS) * 1e6) / loaded.documents
  }
})

function checkAll(check: Check, documents: unknown[], verdict: boolean): void {
  let wrong = 0
  for (let index = 0; index < documents.length; index++) if (check(documents[index]) !== verdict) wrong++
  if (wrong > 0) throw new Error(`wrong on ${wrong} of ${documents.length} documents`)
}

/**
 * Times warm validators, in nanoseconds a document. Each has one process that holds every schema, and they take
 * turns set by set. A peer sits out a set if it refuses the schema or does not give every document the verdict.
 */
export async function race(
  names: ContenderName[],
  sets: DataSet[],
  verdict: boolean,
  rounds: number,
): Promise<Results> {
  const runners = await Promise.all(
    names.map(async (name) => ({ name, worker: await start(name), accepted: new Set<DataSet>() })),
  )
  const results = new Results(
    names,
    sets.map((set) => set.name),
  )
  try {
    for (const { name, worker, accepted } of runners) {
      for (const set of sets) {
        try {
          await worker.ask({ load: set, verdict })
          accepted.add(set)
        } catch (cause) {
          results.sitOut(name, set.name, cause)
        }
      }
    }
    for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
      for (const set of sets) {
        for (const { name, worker, accepted } of rotated(runners, round)) {
          if (!accepted.has(set)) continue
          const time = await worker.ask({ time: set.name })
          if (round >= WARM_UP_ROUNDS) results.add(name, set.name, time)
        }
      }
    }
    return results
  } finally {
    for (const { worker } of runners) worker.stop()
  }
}
