import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { resolve, resolveFragment, standardOutput, validate } from '../src/entries/index.js'
import { dataPath, readJson } from './data.js'
import { officialGroups, officialOptions } from './official.js'

const outputPath = (...segments) => dataPath('json-schema-test-suite', 'output-tests', ...segments)
const errorsOf = (root, output) => validate(root, output).errors

describe.each(['2019-09', '2020-12'])('the official output tests, draft %s', (draft) => {
  const schemas = [readJson(outputPath(`draft${draft}`, 'output-schema.json'))]
  const folder = outputPath(`draft${draft}`, 'content')
  const groups = readdirSync(folder).flatMap((file) => readJson(`${folder}/${file}`))

  test('are four', () => {
    expect(groups.flatMap(({ tests }) => tests)).toHaveLength(4)
  })

  test.for(groups)('$description', ({ schema, tests }) => {
    for (const { data, output } of tests) {
      const expected = resolve(output.basic, { defaultDraft: draft, schemas })
      expect(errorsOf(expected, standardOutput(schema, data, 'basic'))).toBeUndefined()
    }
  })
})

describe('on every required test of the official suite', () => {
  const outputSchema = resolve(readJson(outputPath('draft2020-12', 'output-schema.json')))
  const units = (unit) => [unit, ...(unit.errors ?? unit.annotations ?? []).flatMap(units)]
  const statements = (output) =>
    units(output)
      .filter((unit) => 'error' in unit || 'annotation' in unit)
      .map(({ errors, annotations, ...unit }) => JSON.stringify(unit))
      .sort()

  test('each format fits the output schema, and detailed says what basic says', () => {
    for (const group of officialGroups('required')) {
      const root = resolve(group.schema, officialOptions(group))
      for (const { data, valid } of group.tests) {
        const outputs = {}
        for (const format of ['flag', 'basic', 'detailed']) {
          outputs[format] = standardOutput(root, data, format)
          expect(outputs[format].valid, group.name).toBe(valid)
          expect(
            errorsOf(resolveFragment(outputSchema, `#/$defs/${format}`), outputs[format]),
            group.name,
          ).toBeUndefined()
        }
        expect(statements(outputs.detailed), group.name).toEqual(statements(outputs.basic))
      }
    }
  })
})
