import { expect, test } from 'vitest'
import { loadCatalog } from '../src/entries/node.js'
import { inFolder } from '../test/node/scratch.js'
import { dataPath } from './data.js'

const catalog = await loadCatalog(dataPath('schemastore-catalog.json'))

test.each([
  ['package.json', ['package.json']],
  ['web/tsconfig.build.json', ['tsconfig.json']],
  ['.github/workflows/docker-compose.yml', ['GitHub Workflow']],
  ['.github/ISSUE_TEMPLATE/config.yml', ['GitHub Issue Template configuration']],
  ['.prettierrc', ['prettierrc.json']],
  ['manifest.json', ['Foxx Manifest', 'WebExtensions', 'Web App Manifest']],
  ['src/data.json', []],
])("SchemaStore's catalog gives %s the entries %j", (path, names) => {
  inFolder({ '.git/HEAD': '' })
  expect(catalog.match(path).map(({ name }) => name)).toEqual(names)
})
