import { existsSync, readdirSync } from 'node:fs'
import type { Draft, ResolveOptions } from 'json-assay'
import { dataPath, readJson } from './data.js'

export type Tier = 'required' | 'optional' | 'format'

/** A schema of the official test suite, with its tests. */
export interface Group {
  /** The draft, the file and the description. */
  name: string
  draft: Draft
  schema: object | boolean
  tests: { description: string; data: unknown; valid: boolean }[]
}

const FOLDERS: Record<Tier, string> = { required: '', optional: 'optional/', format: 'optional/format/' }
const DRAFTS: Draft[] = ['4', '6', '7', '2019-09', '2020-12']

/** Where the suite expects its `remotes` folder to be served. */
export const REMOTES = 'http://localhost:1234/'

export function officialGroups(tier: Tier): Group[] {
  return DRAFTS.flatMap((draft) => {
    const folder = `draft${draft}/${FOLDERS[tier]}`
    return readdirSync(suitePath('tests', folder))
      .filter((file) => file.endsWith('.json'))
      .flatMap((file) =>
        readJson<(Pick<Group, 'schema' | 'tests'> & { description: string })[]>(
          suitePath('tests', folder, file),
        ).map(({ description, schema, tests }) => ({
          name: `${folder}${file}: ${description}`,
          draft,
          schema,
          tests,
        })),
      )
  })
}

/** The options that the suite's schemas are read with. */
export function officialOptions({ draft }: Pick<Group, 'draft'>): ResolveOptions {
  return { defaultDraft: draft, remoteResolver: readRemote }
}

function readRemote(uri: string): unknown {
  const path = suitePath('remotes', uri.slice(REMOTES.length))
  return uri.startsWith(REMOTES) && existsSync(path) ? readJson(path) : undefined
}

function suitePath(...segments: string[]): string {
  return dataPath('json-schema-test-suite', ...segments)
}
