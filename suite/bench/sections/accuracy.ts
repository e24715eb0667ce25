import { faultKinds, type SeededFault, seedFaults } from '../../seeded-faults.js'
import { type Outcome, outcomeOf, scoreOf } from '../../seeded-faults-score.js'
import { storeSets } from '../../store-sets.js'
import { type ContenderName, contenders, loadAjv } from '../contenders.js'
import type { Section, Target } from '../section.js'
import { type DataSet, loadSets, type SchemaObject } from '../sets.js'
import { printTable } from '../table.js'

type Judge = (fault: SeededFault) => Outcome

/** SchemaStore has few files for each schema, so each is seeded this many times. */
const STORE_DRAWS = 12

interface Trial extends Outcome {
  name: ContenderName
  set: string
}

/** Whether the first error points at a seeded fault, and how many errors come with it. Nothing is timed. */
export const accuracy: Section = async ({ chosen, sets }) => {
  const names = chosen('assay', 'ajv', 'ajv-errors')
  const benchmark = await measure('the benchmark', loadSets(sets), names, sets)
  if (!process.env.ASSAY_DATA) return benchmark
  return [...benchmark, ...(await measure('SchemaStore', storeSets(), names, [], STORE_DRAWS))]
}

/** @param shown The sets that get a row of their own. */
async function measure(
  source: string,
  sets: DataSet[],
  names: ContenderName[],
  shown: string[],
  draws = 1,
): Promise<Target[]> {
  const prepare = await contenders.assay.load()
  const trials: Trial[] = []
  const refused = new Set<string>()
  for (const { name: set, schema, documents } of sets) {
    const isValid = await prepare(schema)
    const valid = documents.filter((document) => isValid(document))
    const faults = seedFaults(schema, valid, isValid, 1, draws)
    for (const name of names) {
      try {
        const judge = name === 'assay' ? await ours(schema) : await ajv(schema, name === 'ajv-errors')
        for (const outcome of faults.map(judge)) trials.push({ name, set, ...outcome })
      } catch (error) {
        if (name === 'assay') throw error
        console.log(`- ${contenders[name].label} sits out ${set}. ${String(error).slice(0, 100)}`)
        refused.add(set)
      }
    }
  }

  const isShared = ({ set }: Trial): boolean => !refused.has(set)
  const row = (label: string, belongs: (trial: Trial) => boolean): string[] => {
    const columns = names.map((name) => trials.filter((trial) => trial.name === name && belongs(trial)))
    return [label, String(columns[0]?.length ?? 0), ...columns.map(cell)]
  }
  printTable(
    `Faults seeded into ${source}: first error at the fault (median, mean and most errors)`,
    ['faults in', 'count', ...names.map((name) => contenders[name].label)],
    [
      ...shown.map((set) => row(set, (trial) => trial.set === set)),
      ...faultKinds.map((kind) =>
        row(`shared sets: ${kind}`, (trial) => isShared(trial) && trial.fault.kind === kind),
      ),
      row('shared sets', isShared),
      row('all sets', (trial) => trial.name === 'assay'),
    ],
  )

  const { placed, medianErrors } = scoreOf(trials.filter(({ name }) => name === 'assay'))
  return [
    {
      measure: `${source}: seeded faults whose first error is elsewhere or no help`,
      value: 100 - placed,
      limit: 0.05,
      unit: '%',
    },
    { measure: `${source}: median for one seeded fault`, value: medianErrors, limit: 1, unit: 'errors' },
  ]
}

function cell(outcomes: Outcome[]): string {
  if (outcomes.length === 0) return '-'
  const { placed, medianErrors, meanErrors, mostErrors } = scoreOf(outcomes)
  return `${placed.toFixed(2)}% (${medianErrors}, ${meanErrors.toFixed(2)}, ${mostErrors})`
}

async function ours(schema: SchemaObject): Promise<Judge> {
  const { resolve, validate } = await import('json-assay')
  const root = resolve(schema, { formats: false })
  return (fault) => outcomeOf(fault, validate(root, fault.document).errors)
}

async function ajv(schema: SchemaObject, allErrors: boolean): Promise<Judge> {
  const check = (await loadAjv({ allErrors }))(schema)
  return (fault) => ({
    fault,
    places: check(fault.document) ? [] : (check.errors ?? []).map(({ instancePath }) => instancePath),
  })
}
