import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { bundle, resolve } from '../src/entries/index.js'
import * as mini from '../src/entries/mini.js'
import { dataPath } from './data.js'
import { officialGroups, REMOTES } from './official.js'

const remoteResolver = (uri) =>
  JSON.parse(readFileSync(dataPath('json-schema-test-suite', 'remotes', uri.slice(REMOTES.length)), 'utf8'))

test.for(officialGroups('required'))('json-assay/mini, once it is written as 2020-12: $name', (group) => {
  const source = resolve(group.schema, { defaultDraft: group.draft, remoteResolver })
  const root = mini.resolve(JSON.parse(JSON.stringify(bundle(source, { draft: '2020-12' }))))
  for (const { description, data, valid } of group.tests) {
    const result = mini.validate(root, data)
    expect([mini.valid(root, data), result.valid, !result.errors?.length], description).toEqual([
      valid,
      valid,
      valid,
    ])
  }
})
