import { describe, expect, test } from 'vitest'
import { bundle, resolve, valid } from '../src/entries/index.js'
import { loadSchema } from '../src/entries/node.js'
import { readStoreFile, storeSchemas } from './schemastore.js'

describe('SchemaStore, read leniently', () => {
  test.for(storeSchemas())(
    "$name has its maintainers' verdicts, and so has its bundle",
    async ({ path, files }) => {
      for (const label of [true, false]) {
        const labelled = files.filter((file) => file.valid === label)
        if (labelled.length === 0) continue
        const options = { formats: !label }
        const root = await loadSchema(path, { ...options, lenient: true })
        const bundled = resolve(bundle(root), options)
        const wrong = labelled.filter((file) => {
          const data = readStoreFile(file)
          return valid(root, data) !== label || valid(bundled, data) !== label
        })
        expect(wrong.map(({ name }) => name)).toEqual([])
      }
    },
  )
})
