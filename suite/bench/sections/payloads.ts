import { seedFaults } from '../../seeded-faults.js'
import { type ContenderName, contenders } from '../contenders.js'
import { flatForm, formatSets, reordered, wideRow } from '../made-sets.js'
import { type Formats, type Heat, withRunners } from '../race.js'
import type { Results } from '../results.js'
import type { Section, Settings, Target } from '../section.js'
import { loadSets } from '../sets.js'
import { webhookSets } from '../webhooks.js'

const PEERS: ContenderName[] = ['ajv', 'ata', 'ata-blocked', 'typebox', 'typebox-interpreted', 'schemasafe']
const OURS: ContenderName[] = ['assay', 'standalone', 'baseline']
const BOTH: Formats[] = ['off', 'on']

/** Generated code has a function for each subschema, and the engine optimises each only once it is hot. */
const WARM_UP = 30_000

/** Rows that share their processes, because each process takes seconds to load the configuration sets. */
interface Group {
  names: ContenderName[]
  formats: Formats[]
  /** Whether the contenders take whole schemas, and so can hold the configuration sets. */
  isMixed: boolean
  rows: Record<string, (heat: Heat, settings: Settings) => Promise<Target[]>>
}

const bodies = ({ payloads }: Settings) => loadSets(payloads, 'payloads')

/** The most that `valid` should take, to Ajv. */
const LIMITS: Record<Formats, number> = { off: 1, on: 0.6 }

function verdictTargets(results: Results, formats: Formats): Target[] {
  return [
    { measure: '`valid`, to Ajv', value: results.meanRatio('assay', 'ajv'), limit: LIMITS[formats] },
    { measure: '`valid` on its worst set, to Ajv', value: results.worstRatio('assay', 'ajv'), limit: 3 },
    {
      measure: 'standalone `is`, to the fastest peer',
      value: results.meanRatioToFastest('standalone', PEERS),
      limit: 1,
    },
    {
      measure: 'standalone `is` on its worst set, to `valid`',
      value: results.worstRatio('standalone', 'assay'),
      limit: 1,
    },
  ].map((target) => ({ ...target, measure: `bodies, formats ${formats}: ${target.measure}` }))
}

async function verdicts(heat: Heat, settings: Settings): Promise<Target[]> {
  const results = await heat(bodies(settings), true)
  return BOTH.flatMap((formats) => {
    results[formats].print(`Request bodies, formats ${formats}: nanoseconds each (ratio to Ajv)`, 'ajv')
    settings.plot(`Request bodies, formats ${formats}`, results[formats])
    return verdictTargets(results[formats], formats)
  })
}

async function webhooks(heat: Heat): Promise<Target[]> {
  const results = await heat(webhookSets(), true, { only: [...OURS, 'ajv', 'ata'] })
  for (const formats of BOTH)
    results[formats].print(`GitHub's webhooks, formats ${formats}: nanoseconds each (ratio to Ajv)`, 'ajv')
  return []
}

async function keyOrder(heat: Heat, settings: Settings, order: 'reverse' | 'random'): Promise<Target[]> {
  const sets = reordered(bodies(settings), order)
  const { off: results } = await heat(sets, true, { only: [...OURS, 'ajv'], formats: ['off'] })
  results.print(`Request bodies, keys in ${order} order: nanoseconds each (ratio to Ajv)`, 'ajv')
  return [
    {
      measure: `bodies, ${order} keys: \`valid\`, to the baseline`,
      value: results.meanRatio('assay', 'baseline'),
      limit: 1,
    },
  ]
}

const groups: Group[] = [
  {
    names: [...OURS, ...PEERS],
    formats: BOTH,
    isMixed: true,
    rows: {
      bodies: verdicts,
      async wide(heat) {
        const { off: results } = await heat([wideRow()], true, { formats: ['off'] })
        results.print('A wide row: nanoseconds each (ratio to Ajv)', 'ajv')
        return []
      },
      reverse: (heat, settings) => keyOrder(heat, settings, 'reverse'),
      random: (heat, settings) => keyOrder(heat, settings, 'random'),
      webhooks,
    },
  },
  {
    names: ['assay-cast', 'ajv-cast'],
    formats: ['off'],
    isMixed: true,
    rows: {
      async cast(heat) {
        const { off: results } = await heat([flatForm()], true)
        results.print(
          'Casting a form: nanoseconds each (ratio to Ajv with coercion and defaults)',
          'ajv-cast',
        )
        return [
          {
            measure: '`cast` of a flat form, to Ajv on a copy',
            value: results.meanRatio('assay-cast', 'ajv-cast'),
            limit: 3,
          },
        ]
      },
    },
  },
  {
    names: ['assay-messages', 'assay-errors', 'ajv-errors'],
    formats: ['off'],
    isMixed: true,
    rows: {
      async fault(heat, settings) {
        const prepare = await contenders.assay.load()
        const faulty = bodies(settings).map(async (set) => {
          const faults = seedFaults(set.schema, set.documents, await prepare(set.schema))
          return { ...set, documents: faults.map(({ document }) => document) }
        })
        const { off: results } = await heat(await Promise.all(faulty), false)
        results.print('Request bodies with one fault: nanoseconds each (ratio to Ajv)', 'ajv-errors')
        const value = results.meanRatio('assay-messages', 'ajv-errors')
        return [{ measure: 'bodies with one fault: `validate`, to Ajv with `allErrors`', value, limit: 4 }]
      },
    },
  },
  {
    names: ['assay-format', 'ata-format'],
    formats: ['on'],
    isMixed: false,
    rows: {
      async formats(heat) {
        const { on: results } = await heat(formatSets(), true)
        results.print("Formats alone: nanoseconds a string (ratio to ata-validator's)", 'ata-format')
        return [
          {
            measure: 'the worst of six formats, to ata',
            value: results.worstRatio('assay-format', 'ata-format'),
            limit: 1,
          },
        ]
      },
    },
  },
]

export const payloadRows = groups.flatMap(({ rows }) => Object.keys(rows))

/** Request and event bodies, where nearly every declared key is present, and in the same order. */
export const payloads: Section = async (settings) => {
  const targets: Target[] = []
  for (const { names, formats, isMixed, rows } of groups) {
    const wanted = Object.entries(rows).filter(([name]) => settings.rows.includes(name))
    const chosen = settings.chosen(...names)
    if (wanted.length === 0 || chosen.length === 0) continue
    await withRunners(
      chosen,
      {
        rounds: settings.rounds,
        formats,
        mix: isMixed ? settings.mix : [],
        warmUp: WARM_UP,
      },
      async (heat) => {
        for (const [, row] of wanted) targets.push(...(await row(heat, settings)))
      },
    )
  }
  return targets
}
