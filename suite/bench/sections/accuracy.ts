import { faultKinds, seedFaults } from '../../seeded-faults.js'
import { type Outcome, scoreOf } from '../../seeded-faults-score.js'
import { type ContenderName, contenders, loadAjv } from '../contenders.js'
import type { Section } from '../section.js'
import { loadSets, type SchemaObject } from '../sets.js'
import { printTable } from '../table.js'

/** The JSON Pointers of a document's errors. */
type Locate = (document: unknown) => string[]

interface Trial extends Outcome {
  name: ContenderName
  set: string
}

/** Whether the first error points at a seeded fault, and how many errors come with it. Nothing is timed. */
export const accuracy: Section = async ({ chosen, sets }) => {
  const names = chosen('assay', 'ajv', 'ajv-errors')
  const prepare = await contenders.assay.load()
  const trials: Trial[] = []
  const refused = new Set<string>()
  for (const { name: set, schema, documents } of loadSets(sets)) {
    const faults = seedFaults(schema, documents, await prepare(schema))
    for (const name of names) {
      const locate = name === 'assay' ? await ours(schema) : await ajv(schema, name === 'ajv-errors')
      if (!locate) {
        console.log(`- ${contenders[name].label} cannot compile ${set}.`)
        refused.add(set)
        continue
      }
      for (const fault of faults) trials.push({ name, set, fault, places: locate(fault.document) })
    }
  }

  const isShared = ({ set }: Trial): boolean => !refused.has(set)
  const row = (label: string, belongs: (trial: Trial) => boolean): string[] => {
    const columns = names.map((name) => trials.filter((trial) => trial.name === name && belongs(trial)))
    return [label, String(columns[0]?.length ?? 0), ...columns.map(cell)]
  }
  printTable(
    'Seeded faults: first error at the fault (median, mean and most errors)',
    ['faults in', 'count', ...names.map((name) => contenders[name].label)],
    [
      ...sets.map((set) => row(set, (trial) => trial.set === set)),
      ...faultKinds.map((kind) =>
        row(`shared sets: ${kind}`, (trial) => isShared(trial) && trial.fault.kind === kind),
      ),
      row('shared sets', isShared),
      row('all sets', (trial) => trial.name === 'assay'),
    ],
  )

  const { placed, medianErrors } = scoreOf(trials.filter(({ name }) => name === 'assay'))
  return [
    { measure: 'seeded faults whose first error is elsewhere', value: 100 - placed, limit: 5, unit: '%' },
    { measure: 'median for one seeded fault', value: medianErrors, limit: 1, unit: 'errors' },
  ]
}

function cell(outcomes: Outcome[]): string {
  if (outcomes.length === 0) return '-'
  const { placed, medianErrors, meanErrors, mostErrors } = scoreOf(outcomes)
  return `${placed.toFixed(2)}% (${medianErrors}, ${meanErrors.toFixed(2)}, ${mostErrors})`
}

async function ours(schema: SchemaObject): Promise<Locate> {
  const { resolve, validate } = await import('json-assay')
  const root = resolve(schema, { formats: false })
  return (document) => {
    const result = validate(root, document)
    return result.valid ? [] : result.errors.map(({ path }) => path.slice(1))
  }
}

async function ajv(schema: SchemaObject, allErrors: boolean): Promise<Locate | undefined> {
  const compile = await loadAjv({ allErrors })
  try {
    const check = compile(schema)
    return (document) => (check(document) ? [] : (check.errors ?? []).map(({ instancePath }) => instancePath))
  } catch {
    return undefined
  }
}
