import { seedFaults } from '../../seeded-faults.js'
import { contenders } from '../contenders.js'
import { race } from '../race.js'
import type { Section } from '../section.js'
import { type DataSet, loadSets } from '../sets.js'

/** Each gives up to four faulty copies, so a set stays about as large as it was. */
const DOCUMENTS_PER_SET = 250

/** All the raw errors of documents that have one seeded fault each. */
export const errors: Section = async ({ chosen, sets, rounds }) => {
  const prepare = await contenders.assay.load()
  const faulty: DataSet[] = []
  for (const { name, schema, documents } of loadSets(sets)) {
    const step = Math.ceil(documents.length / DOCUMENTS_PER_SET)
    const sample = documents.filter((_, index) => index % step === 0)
    const faults = seedFaults(schema, sample, await prepare(schema))
    if (faults.length > 0) faulty.push({ name, schema, documents: faults.map(({ document }) => document) })
    else console.log(`- No seeded fault makes a document of ${name} invalid.`)
  }
  const results = await race(chosen('assay-errors', 'ajv-errors'), faulty, false, rounds)
  results.print('Documents with one fault: nanoseconds each (ratio to Ajv)', 'ajv-errors')
  const value = results.meanRatio('assay-errors', 'ajv-errors')
  return [{ measure: 'raw errors, to Ajv with `allErrors`', value, limit: 2 }]
}
