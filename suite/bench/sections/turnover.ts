import { isObject } from '../../../src/core/json/types.js'
import type { Check, Prepare } from '../contenders.js'
import { defineJob } from '../jobs.js'
import { Results } from '../results.js'
import type { Section } from '../section.js'
import { type DataSet, loadSets } from '../sets.js'
import { mean, rotated } from '../statistics.js'

/** One round of a scenario. It answers how many documents it has judged. */
type Round = () => Promise<number>

type Scenario = (sets: DataSet[], prepare: Prepare) => Promise<Round>

interface Validator {
  check: Check
  documents: unknown[]
}

let variants = 0

/** A validator for a schema like that of one of the sets, but whose properties have names that no other has. */
async function nextValidator(sets: DataSet[], prepare: Prepare): Promise<Validator> {
  const variant = variants++
  const { schema, documents } = sets[variant % sets.length] ?? { schema: {}, documents: [] }
  const names = new Set<string>()
  const text = JSON.stringify({ schema, documents: documents.slice(0, 4) }, (key, value) => {
    if (key === 'properties' && isObject(value)) for (const name of Object.keys(value)) names.add(name)
    return value
  })
  const renamed: DataSet = JSON.parse(
    text.replace(/"(\w+)"/g, (quoted, name: string) => (names.has(name) ? `"${name}_${variant}"` : quoted)),
  )
  return { check: await prepare(renamed.schema), documents: renamed.documents }
}

function judge({ check, documents }: Validator, turn: number): void {
  if (!check(documents[turn % documents.length])) throw new Error('A valid document was refused.')
}

const inTurn: Scenario = async (sets, prepare) => {
  const validators: Validator[] = []
  while (validators.length < 1000) validators.push(await nextValidator(sets, prepare))
  const turns = 50
  return async () => {
    for (let turn = 0; turn < turns; turn++) for (const validator of validators) judge(validator, turn)
    return turns * validators.length
  }
}

function comingAndGoing(uses: number): Scenario {
  return async (sets, prepare) => async () => {
    for (const _ of sets) {
      const validator = await nextValidator(sets, prepare)
      for (let turn = 0; turn < uses; turn++) judge(validator, turn)
    }
    return uses * sets.length
  }
}

const SCENARIOS: Record<string, Scenario> = {
  '1,000 schemas in turn': inTurn,
  'each dropped after 1,000 uses': comingAndGoing(1000),
  'each dropped after 10,000 uses': comingAndGoing(10_000),
  'each dropped after 50,000 uses': comingAndGoing(50_000),
}

const start = defineJob('turnover', (prepare) => {
  let round: Round | undefined
  return async ({ scenario, sets }: { scenario: string; sets: string[] }) => {
    round ??= await SCENARIOS[scenario]?.(loadSets(sets, 'payloads'), prepare)
    const before = performance.now()
    const documents = await round?.()
    return ((performance.now() - before) * 1e6) / (documents ?? Number.NaN)
  }
})

/**
 * Many schemas, for which readers of their own are no gain. Each scenario has a new process, and every round counts
 * from the first, because what a reader costs is paid when it is new.
 */
export const turnover: Section = async ({ chosen, payloads, rounds }) => {
  const names = chosen('assay', 'baseline')
  const results = new Results(names, Object.keys(SCENARIOS), mean)
  for (const scenario of Object.keys(SCENARIOS)) {
    const runners = await Promise.all(names.map(async (name) => ({ name, worker: await start(name) })))
    try {
      for (let round = 0; round < rounds; round++) {
        for (const { name, worker } of rotated(runners, round))
          await results.record(name, scenario, worker.ask({ scenario, sets: payloads }))
      }
    } finally {
      for (const { worker } of runners) worker.stop()
    }
  }
  results.print('Many schemas: nanoseconds a document (ratio to the baseline)', 'baseline')
  return [
    {
      measure: 'many schemas, at worst, to the baseline',
      value: results.worstRatio('assay', 'baseline'),
      limit: 1,
    },
  ]
}
