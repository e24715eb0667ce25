import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generateSource } from '../../src/entries/generate.js'
import { resolve, valid } from '../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'
import { assignment, importModels, typeErrors, typesIn, withExtraKeys } from './compile.js'

const SEED = Number(process.env.SEED ?? 6)

test.each(Object.keys(DRAFT_URIS))(
  'what a draft %s schema accepts is assignable to its type',
  async (draft) => {
    const cases = fc
      .sample(fc.tuple(schemas(draft), fc.array(data, { minLength: 30, maxLength: 30 })), {
        seed: SEED,
        numRuns: runs(120),
      })
      .map(([schema, values], index) => {
        const root = resolve(schema)
        const accepted = values.filter((value) => valid(root, value))
        const checks = accepted.map((value) => assignment(value, 'Root'))
        return { path: `${index}.ts`, text: generateSource(root, { name: 'Root' }), checks, values, accepted }
      })
    expect(cases.flatMap(({ accepted }) => accepted).length).toBeGreaterThan(runs(500))

    const used = cases.map(({ path, text, checks }) => ({ path, text: typesIn(text) + checks.join('\n') }))
    const [error] = [...typeErrors(cases), ...typeErrors(withExtraKeys(used))]
    expect(
      error && `${error}\n${cases[Number.parseInt(error, 10)].text.split('\nfunction')[0]}`,
    ).toBeUndefined()

    const index = cases
      .map((_, number) => `export { Root as Root${number} } from './${number}.js'`)
      .join('\n')
    const models = await importModels([...cases, { path: 'index.ts', text: index }])
    cases.forEach(({ values, accepted }, number) => {
      expect(values.filter(models[`Root${number}`].is)).toEqual(accepted)
    })
  },
)
