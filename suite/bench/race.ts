import { type Check, type ContenderName, contenders } from './contenders.js'
import { defineJob } from './jobs.js'
import { Results } from './results.js'
import { type DataSet, loadSets } from './sets.js'
import { least, millisecondsPerCall, rotated } from './statistics.js'

const WARM_UP_ROUNDS = 4
/** Many short samples are likelier than a few long ones to include one that nothing disturbed. */
const TURNS_IN_A_ROUND = 4
const SAMPLE_MILLISECONDS = 2.5
/** A validator that takes longer than this over a set is timed on it only once a round. */
const SLOW_MILLISECONDS = 5
/** And one that takes longer than this, only in every fourth round. */
const SLOWEST_MILLISECONDS = 80

type Question =
  { hold: string } | { stir: true } | { load: DataSet; verdict: boolean; warmUp: number } | { time: string }

const start = defineJob('race', (prepare) => {
  const background: (() => void)[] = []
  const passes = new Map<string, { pass(): void; documents: number }>()

  async function hold({ schema, documents }: DataSet): Promise<void> {
    const check = await prepare(schema)
    // With formats on, not all of these are valid.
    countWrong(check, documents, true)
    const tenth = documents.filter((_, index) => index % 10 === 0)
    background.push(() => countWrong(check, tenth, true))
  }

  async function load({ name, schema, documents }: DataSet, verdict: boolean, warmUp: number): Promise<void> {
    const check = await prepare(schema)
    const pass = () => {
      const wrong = countWrong(check, documents, verdict)
      if (wrong > 0) throw new Error(`wrong on ${wrong} of ${documents.length} documents`)
    }
    const before = process.cpuUsage()
    for (let seen = 0; seen <= warmUp && process.cpuUsage(before).user < 1.5e6; seen += documents.length)
      pass()
    passes.set(name, { pass, documents: documents.length })
  }

  function time(name: string): number {
    const loaded = passes.get(name)
    if (!loaded) throw new Error(`${name} is not loaded.`)
    // Another process has just had the processor's caches, which matters unless one pass outlasts a sample.
    const first = millisecondsPerCall(loaded.pass, 0)
    const each =
      first > 2 * SAMPLE_MILLISECONDS ? first : millisecondsPerCall(loaded.pass, SAMPLE_MILLISECONDS)
    return (each * 1e6) / loaded.documents
  }

  return async (question: Question) => {
    if ('time' in question) return time(question.time)
    if ('load' in question) await load(question.load, question.verdict, question.warmUp)
    else if ('hold' in question) for (const set of loadSets([question.hold])) await hold(set)
    else for (const pass of background) pass()
    return 0
  }
})

function countWrong(check: Check, documents: unknown[], verdict: boolean): number {
  let wrong = 0
  for (let index = 0; index < documents.length; index++) if (check(documents[index]) !== verdict) wrong++
  return wrong
}

/** @param milliseconds What the last pass over a set took. */
function turnsBetween(milliseconds = 0): number {
  if (milliseconds > SLOWEST_MILLISECONDS) return WARM_UP_ROUNDS * TURNS_IN_A_ROUND
  return milliseconds > SLOW_MILLISECONDS ? TURNS_IN_A_ROUND : 1
}

export type Formats = 'off' | 'on'

/** How the processes of a race are set up. */
export interface Conditions {
  rounds: number
  /** Each validator gets a process for each of these. */
  formats?: Formats[]
  /** Configuration sets that each process also holds and runs, so that the engine's caches are mixed. */
  mix?: string[]
  /** How many documents of a set each validator sees before the rounds, within 1.5 s of processor time. */
  warmUp?: number
}

/** Which of the processes take part in a heat. By default, all do. */
export interface Entrants {
  only?: ContenderName[]
  formats?: Formats[]
}

/** Times some sets, in nanoseconds a document. A peer sits out a set that it refuses, or gets wrong. */
export type Heat = (
  sets: DataSet[],
  verdict: boolean,
  entrants?: Entrants,
) => Promise<Record<Formats, Results>>

/**
 * Starts one process for each validator, and lends them for any number of heats. They take turns set by set.
 *
 * A shared machine's cores drop to half their speed for seconds or minutes at a time. So all that is to be compared runs
 * in the same rounds, formats off and on too, and a figure is that of the quickest sample.
 */
export async function withRunners<T>(
  names: ContenderName[],
  { rounds, formats: allFormats = ['off'], mix = [], warmUp = 0 }: Conditions,
  work: (heat: Heat) => Promise<T>,
): Promise<T> {
  const all = await Promise.all(
    names.flatMap((name) =>
      allFormats.map(async (formats) => ({ name, formats, worker: await start(name, formats === 'on') })),
    ),
  )

  const heat: Heat = async (sets, verdict, { only = names, formats = allFormats } = {}) => {
    const runners = all
      .filter((runner) => only.includes(runner.name) && formats.includes(runner.formats))
      .map((runner) => ({ ...runner, accepted: new Set<DataSet>(), passes: new Map<DataSet, number>() }))
    const entered = names.filter((name) => only.includes(name))
    const setNames = sets.map((set) => set.name)
    const results = { off: new Results(entered, setNames, least), on: new Results(entered, setNames, least) }
    await Promise.all(
      runners.map(async ({ name, formats, worker, accepted }) => {
        for (const set of sets) {
          await worker.ask({ load: set, verdict, warmUp }).then(
            () => accepted.add(set),
            (cause) => results[formats].sitOut(name, set.name, cause),
          )
        }
        await worker.ask({ stir: true })
      }),
    )
    for (let turn = 0; turn < (WARM_UP_ROUNDS + rounds) * TURNS_IN_A_ROUND; turn++) {
      for (const set of sets) {
        for (const { name, formats, worker, accepted, passes } of rotated(runners, turn)) {
          if (!accepted.has(set) || turn % turnsBetween(passes.get(set)) !== 0) continue
          const time = await worker.ask({ time: set.name })
          if (turn >= WARM_UP_ROUNDS * TURNS_IN_A_ROUND) results[formats].add(name, set.name, time)
          passes.set(set, (time * set.documents.length) / 1e6)
        }
      }
    }
    return results
  }

  try {
    await Promise.all(
      all.map(async ({ name, worker }) => {
        for (const set of mix) {
          await worker.ask({ hold: set }).catch((cause) => {
            // A peer holds what it can. The `warm` section says which sets it refuses.
            if (contenders[name].ours) throw new Error(`${name} failed on ${set}.`, { cause })
          })
        }
      }),
    )
    return await work(heat)
  } finally {
    for (const { worker } of all) worker.stop()
  }
}

/** One heat of warm validators, with formats off. */
export function race(
  names: ContenderName[],
  sets: DataSet[],
  verdict: boolean,
  rounds: number,
): Promise<Results> {
  return withRunners(names, { rounds }, async (heat) => (await heat(sets, verdict)).off)
}
