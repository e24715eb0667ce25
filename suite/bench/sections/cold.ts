import { defineJob } from '../jobs.js'
import { Results } from '../results.js'
import type { Section } from '../section.js'
import { type DataSet, loadSets } from '../sets.js'
import { rotated } from '../statistics.js'

const start = defineJob('cold', (prepare) => async ({ name, schema, documents }: DataSet) => {
  const before = performance.now()
  const verdict = (await prepare(schema))(documents[0])
  const elapsed = performance.now() - before
  if (!verdict) throw new Error(`The first document of ${name} was refused.`)
  return elapsed
})

/**
 * From a parsed schema to the first verdict, meta-schema check included and imports left out. Each round starts
 * new processes and takes them through the sets twice: as an application starts, and once it has been running.
 */
export const cold: Section = async ({ chosen, sets, rounds }) => {
  const names = chosen('assay', 'ajv')
  const firstDocuments = loadSets(sets).map((set) => ({ ...set, documents: set.documents.slice(0, 1) }))
  const passes = [
    { when: 'in a new process', results: new Results(names, sets) },
    { when: 'a second time', results: new Results(names, sets) },
  ]
  // A round is long, as Ajv compiles every schema twice, and the gap is too wide to need many.
  for (let round = 0; round < rounds / 4; round++) {
    for (const name of rotated(names, round)) {
      const worker = await start(name)
      for (const { results } of passes) {
        // The first schema pays for warming the validator's own code, so that falls to a new one each round.
        for (const set of rotated(firstDocuments, round))
          await results.record(name, set.name, worker.ask(set))
      }
      worker.stop()
    }
  }
  return passes.map(({ when, results }) => {
    results.print(`Schema to first verdict, ${when}: milliseconds (ratio to a new Ajv)`, 'ajv')
    const measure = `\`resolve\` and first verdict ${when}, to a new Ajv`
    return { measure, value: results.meanRatio('assay', 'ajv'), limit: 0.1 }
  })
}
