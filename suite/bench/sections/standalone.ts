import { race } from '../race.js'
import type { Section } from '../section.js'
import { loadSets } from '../sets.js'

/** The verdict of generated code on valid documents, once the engine has optimised it. */
export const standalone: Section = async ({ chosen, sets, rounds }) => {
  const results = await race(chosen('standalone', 'assay', 'ajv', 'walk'), loadSets(sets), true, rounds)
  results.print('Standalone code on valid documents: nanoseconds each (ratio to Ajv)', 'ajv')
  return [
    { measure: 'warm standalone `is`, to Ajv', value: results.meanRatio('standalone', 'ajv'), limit: 0.33 },
    {
      measure: 'warm standalone `is`, to `valid`',
      value: results.meanRatio('standalone', 'assay'),
      limit: 1,
    },
  ]
}
