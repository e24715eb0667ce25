import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { resolve, valid } from 'json-assay'
import { compare, sample } from 'json-assay/solve'
import { readJson } from '../../data.js'
import { storeSchemas } from '../../schemastore.js'
import { containmentPairs, igluPairs, storePairs, type VersionPair } from '../../versions.js'
import { DIFF_PEERS, type PeerVerdict, verdictsOf } from '../diff-peers.js'
import { gitHubDocumentPath } from '../octokit.js'
import { ASSAY, inTemporaryFolder, timeNode } from '../processes.js'
import type { Section, Target } from '../section.js'
import { median } from '../statistics.js'
import { figure, printTable } from '../table.js'

const ROUNDS = 3

/** json-schema-diff takes a tenth of a second for any pair, so the table has only a part of the containment questions. */
const STRIDE = 15

/** How many pairs of versions each checker decides, and how often wrongly. Nothing is timed. */
export const versions: Section = async () => {
  const containment = containmentPairs()
  const drafts = [...new Set(containment.map(({ options }) => options.draft))]
  const sets: [string, VersionPair[]][] = [
    ...drafts.map((draft): [string, VersionPair[]] => [
      `containment, draft ${draft}, one in ${STRIDE}`,
      containment.filter(({ options }, index) => options.draft === draft && index % STRIDE === 0),
    ]),
    ['Iglu', igluPairs()],
    ['SchemaStore', storePairs()],
  ]
  const rows: string[][] = []
  for (const [name, pairs] of sets) {
    // The peers do not check formats, so a change that only a format shows is not held against them.
    const truths = pairs.map((pair) => verdictOf({ ...pair, options: { ...pair.options, formats: false } }))
    const cells = [`${pairs.length - undecidedIn(pairs)}`]
    for (const peer of DIFF_PEERS) cells.push(cellOf(await verdictsOf(peer, pairs), truths))
    rows.push([name, `${pairs.length}`, ...cells])
  }
  printTable(
    'Pairs decided (of those: called safe against a confirmed example, called breaking against a proof)',
    ['pairs from', 'count', 'json-assay', ...DIFF_PEERS],
    rows,
  )
  const share = (pairs: VersionPair[]): number => (100 * undecidedIn(pairs)) / pairs.length
  return [
    { measure: 'containment questions left open', value: share(containment), limit: 1, unit: '%' },
    { measure: "Iglu's pairs left open", value: share(igluPairs()), limit: 3, unit: '%' },
    { measure: "SchemaStore's pairs left open", value: share(storePairs()), limit: 3, unit: '%' },
    ...[false, true].map(withoutSample),
  ]
}

/** The time of a comparison, as a multiple of the time that it takes to have the schemas at all. */
export const versionsTime: Section = async () => {
  const ratios = [igluPairs(), storePairs()].map((pairs) => median(pairs.map(ratioOf)))
  const github = process.env.ASSAY_OCTOKIT ? githubRatio() : Number.NaN
  if (Number.isNaN(github)) console.log("ASSAY_OCTOKIT is not set, so GitHub's API is left out.")
  return [
    {
      measure: "compare to resolving both, median of Iglu's pairs",
      value: ratios[0] ?? Number.NaN,
      limit: 10,
    },
    { measure: "the same, of SchemaStore's", value: ratios[1] ?? Number.NaN, limit: 10 },
    { measure: "assay diff on GitHub's API with one change, to loading it once", value: github, limit: 10 },
  ]
}

function verdictOf({ before, after, options }: VersionPair): string {
  return compare(resolve(before, options), resolve(after, options)).verdict
}

function undecidedIn(pairs: readonly VersionPair[]): number {
  return pairs.filter((pair) => verdictOf(pair) === 'unknown').length
}

function cellOf(verdicts: readonly PeerVerdict[], truths: readonly string[]): string {
  const count = (said: PeerVerdict, truth: string): number =>
    verdicts.filter((verdict, index) => verdict === said && truths[index] === truth).length
  const decided = verdicts.filter((verdict) => verdict !== 'failed').length
  return `${decided} (${count('compatible', 'breaking')}, ${count('breaking', 'compatible')})`
}

function withoutSample(full: boolean): Target {
  const roots = storeSchemas().map(({ path }) => resolve(readJson<object>(path)))
  const failures = roots.filter((root) => {
    const { verdict, value } = sample(root, { full })
    return verdict !== 'found' || !valid(root, value)
  })
  const measure = `SchemaStore's ${roots.length} schemas without a sample${full ? ', with full' : ''}`
  return { measure, value: (100 * failures.length) / roots.length, limit: 1, unit: '%' }
}

/** Each round resolves the schemas anew, so that `compare` finds nothing worked out. */
function ratioOf({ before, after, options }: VersionPair): number {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const start = performance.now()
    const roots = [resolve(before, options), resolve(after, options)] as const
    const resolved = performance.now()
    compare(...roots)
    return (performance.now() - resolved) / (resolved - start)
  })
  return median(rounds)
}

/** The change is to the user object, which hundreds of operations return. Each side is a whole process. */
function githubRatio(): number {
  const original = gitHubDocumentPath()
  const document = JSON.parse(readFileSync(original, 'utf8'))
  document.components.schemas['simple-user'].properties.login.nullable = true
  return inTemporaryFolder((folder) => {
    const changed = join(folder, 'changed.json')
    writeFileSync(changed, JSON.stringify(document, null, 2))
    const loading = timeNode(['--eval', "require('json-assay/node').loadSchema(process.argv[1])", original])
    const diffing = timeNode([ASSAY, 'diff', original, changed], 1)
    const seconds = [loading, diffing].map(({ milliseconds }) => figure(milliseconds / 1000))
    console.log(`GitHub's API: ${seconds[0]} s to load, ${seconds[1]} s to compare.`)
    return diffing.milliseconds / loading.milliseconds
  })
}
