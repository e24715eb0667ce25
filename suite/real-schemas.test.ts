import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { resolve, valid, validate } from '../src/entries/index.js'
import { dataPath, readJson } from './data.js'
import { CONST_IN_DRAFT_4, readStoreFile, storeSchemas } from './schemastore.js'

describe('SchemaStore', () => {
  test.for(storeSchemas())('$name', ({ name, path, files }) => {
    const draft = CONST_IN_DRAFT_4.has(name) ? '7' : undefined
    const lenient = resolve(readJson(path), { draft, formats: false })
    const strict = resolve(readJson(path), { draft, formats: true })
    for (const file of files) {
      const root = file.valid ? lenient : strict
      const data = readStoreFile(file)
      const result = validate(root, data)
      expect(result.errors?.slice(0, 1) ?? [], file.name).toHaveLength(file.valid ? 0 : 1)
      expect(valid(root, data), file.name).toBe(file.valid)
    }
  })

  test.for(storeSchemas().filter(({ name }) => CONST_IN_DRAFT_4.has(name)))(
    '$name, read as the draft 4 that it declares, refuses its valid files',
    ({ path, files }) => {
      const root = resolve(readJson(path), { formats: false })
      expect(files.filter((file) => valid(root, readStoreFile(file)))).toEqual([])
    },
  )
})

describe('the documents of the benchmark', () => {
  test.for(readdirSync(dataPath('benchmark')))('%s', (name) => {
    const root = resolve(readJson(dataPath('benchmark', name, 'schema.json')), { formats: false })
    const lines = readFileSync(dataPath('benchmark', name, 'instances.jsonl'), 'utf8')
      .trim()
      .split('\n')
    expect(lines.flatMap((line) => validate(root, JSON.parse(line)).errors ?? [])).toEqual([])
  })
})
