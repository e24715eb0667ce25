import { readFileSync } from 'node:fs'
import type { Draft, ResolveOptions } from 'json-assay'
import { dataPath, readJson } from './data.js'
import { storeSchemas } from './schemastore.js'

/** Is every document that passes `before` valid under `after`? */
export interface VersionPair {
  id: string
  before: object | boolean
  after: object | boolean
  options: ResolveOptions
  /** The answer, where the data has one. */
  compatible?: boolean
}

/** The questions of the containment test suite. */
export function containmentPairs(): VersionPair[] {
  return pairsIn('containment.jsonl', { formats: false })
}

/** Consecutive versions of Iglu's event schemas. */
export function igluPairs(): VersionPair[] {
  return pairsIn('iglu.jsonl', {})
}

/** Consecutive versions of the SchemaStore schemas whose names end in a version, in both directions. */
export function storePairs(): VersionPair[] {
  const versioned = storeSchemas()
    .map((schema) => ({ ...schema, family: /^(.+?)-v?\d[\d.]*(?:-B\d+)?$/.exec(schema.name)?.[1] }))
    .filter(({ family }) => family)
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
  return versioned.flatMap((later, index) => {
    const earlier = versioned[index - 1]
    if (!earlier || earlier.family !== later.family) return []
    const [before, after] = [readJson<object>(earlier.path), readJson<object>(later.path)]
    return [
      { id: `${earlier.name} to ${later.name}`, before, after, options: {} },
      { id: `${later.name} to ${earlier.name}`, before: after, after: before, options: {} },
    ]
  })
}

function pairsIn(file: string, options: ResolveOptions): VersionPair[] {
  const lines = readFileSync(dataPath('versions', file), 'utf8').trimEnd().split('\n')
  return lines.map((line) => {
    const { draft, ...pair }: Omit<VersionPair, 'options'> & { draft: Draft } = JSON.parse(line)
    return { ...pair, options: { ...options, draft } }
  })
}
