import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cutHelpers } from '../../build/helpers.js'
import { folderOf } from '../generate/standalone/compile.js'

function cut(files) {
  const folder = folderOf(Object.entries(files).map(([path, text]) => ({ path, text })))
  return cutHelpers(join(folder, 'index.ts'))
}

test('a helper brings what it refers to, however it is laid out, and nothing that only shares a name', () => {
  const { offered, declarations } = cut({
    'index.ts': "export { twice } from './a.js'",
    'a.ts':
      "import { two } from './b.js'\nconst n = 1\n\n/** Doubles. */\nexport const twice =\n(n) => ({ two }).two * n",
    'b.ts': '// About the file.\n\nexport const two = 2\nexport const unused = 3',
  })
  expect(offered).toEqual(['twice'])
  expect(declarations.map(({ comments, code }) => comments + code)).toEqual([
    'const two = 2',
    '/** Doubles. */\nconst twice =\n(n) => ({ two }).two * n',
  ])
})

test.for([
  ['a package', "import { b } from 'elsewhere'\nexport const a = b", /refers to b/],
  ['a renamed import', "import { b as c } from './b.js'\nexport const a = c", /refers to c/],
  ['two of one name', "export { b } from './b.js'\nconst own = 1\nexport const a = own", /named own/],
])('helpers that need %s are refused', ([, index, message]) => {
  expect(() => cut({ 'index.ts': index, 'b.ts': 'const own = 2\nexport const b = own' })).toThrow(message)
})
