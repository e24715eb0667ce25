// The fixture is what an earlier release generated, and must never be regenerated.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { bundle, toolInput, valid } from '../../src/entries/index.js'
import { importModels } from './compile.js'

const files = ['index.ts', 'api.ts', 'name.ts', '_support/schemas.ts'].map((path) => ({
  path,
  text: readFileSync(new URL(`fixtures/released/${path}.txt`, import.meta.url), 'utf8'),
}))

test('modules that an earlier release generated run, and can be written out', async () => {
  const { PetRequest } = await importModels(files)
  const pets = [
    { kind: 'cat', name: null },
    { kind: 'dog' },
    { kind: 'cat', id: 1 },
    { kind: 'cat', name: 1 },
  ]
  const shown = toolInput(PetRequest)['~standard'].jsonSchema.input({ target: 'draft-07' })
  for (const root of [PetRequest, bundle(PetRequest), JSON.stringify(PetRequest), shown])
    expect(pets.map((pet) => valid(root, pet))).toEqual([true, false, false, false])
  expect(JSON.stringify(bundle(PetRequest))).not.toContain('x-assay')
})
