import { race } from '../race.js'
import type { Section } from '../section.js'
import { loadSets } from '../sets.js'

/** The verdict on valid configuration files, once the engine has optimised each validator. */
export const warm: Section = async ({ chosen, sets, rounds, plot }) => {
  const names = chosen(
    'assay',
    'assay-validate',
    'standalone',
    'baseline',
    'ajv',
    'ata',
    'ata-blocked',
    'typebox',
    'typebox-interpreted',
    'schemasafe',
    'cfworker',
    'walk',
  )
  const results = await race(names, loadSets(sets), true, rounds)
  results.print('Configuration files: nanoseconds each (ratio to Ajv)', 'ajv')
  plot('Configuration files, formats off', results)
  return [
    { measure: 'warm `valid`, to Ajv', value: results.meanRatio('assay', 'ajv'), limit: 0.45 },
    { measure: 'warm `valid`, to the baseline', value: results.meanRatio('assay', 'baseline'), limit: 1 },
    {
      measure: 'warm `valid`, to ata with no code generation',
      value: results.meanRatio('assay', 'ata-blocked'),
      limit: 0.7,
    },
    { measure: 'the worst set, to Ajv', value: results.worstRatio('assay', 'ajv'), limit: 3 },
    { measure: '`validate`, to `valid`', value: results.meanRatio('assay-validate', 'assay'), limit: 1.15 },
    { measure: 'warm standalone `is`, to Ajv', value: results.meanRatio('standalone', 'ajv'), limit: 0.33 },
    {
      measure: 'warm standalone `is`, to `valid`',
      value: results.meanRatio('standalone', 'assay'),
      limit: 1,
    },
  ]
}
