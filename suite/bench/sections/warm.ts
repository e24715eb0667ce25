import { writeFileSync } from 'node:fs'
import { drawChart } from '../chart.js'
import { race } from '../race.js'
import type { Section } from '../section.js'
import { loadSets } from '../sets.js'

/** The verdict on valid documents, once the engine has optimised each validator. */
export const warm: Section = async ({ chosen, sets, rounds, chart }) => {
  const names = chosen(
    'assay',
    'assay-validate',
    'ajv',
    'ata',
    'ata-blocked',
    'schemasafe',
    'cfworker',
    'walk',
  )
  const results = await race(names, loadSets(sets), true, rounds)
  results.print('Valid documents: nanoseconds each (ratio to Ajv)', 'ajv')
  if (chart) writeFileSync(chart, drawChart(results))
  return [
    { measure: 'warm `valid`, to Ajv', value: results.meanRatio('assay', 'ajv'), limit: 0.45 },
    {
      measure: 'warm `valid`, to ata with no code generation',
      value: results.meanRatio('assay', 'ata-blocked'),
      limit: 0.7,
    },
    { measure: 'the worst set, to Ajv', value: results.worstRatio('assay', 'ajv'), limit: 3 },
    { measure: '`validate`, to `valid`', value: results.meanRatio('assay-validate', 'assay'), limit: 1.15 },
  ]
}
