import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resolve } from '../../src/entries/index.js'
import { runs } from '../runs.js'
import { bodies } from './bodies.js'

const dist = fileURLToPath(new URL('../../dist/', import.meta.url))
const require = createRequire(dist)

/** The built package with a full stock, as a new process would have it. */
function freshPackage() {
  for (const file of Object.keys(require.cache)) if (file.startsWith(dist)) delete require.cache[file]
  return require('./index.cjs')
}

/** Readers are the only functions of the build that are minified. */
const hasCopy = ({ node }) =>
  [node.objectCheck, node.arrayCheck].some((check) => check && !String(check.holds).includes('\n'))

test.for(['.js', '.cjs'])('the build of %s files has its copies written out', (ending) => {
  const files = readdirSync(dist).filter((file) => file.endsWith(ending))
  const code = files.map((file) => readFileSync(dist + file, 'utf8')).join('\n')
  expect(code).not.toMatch(/copiesOf\(\w+, \d/)
  expect(code.match(/^function\(.*\},?$/gm).length).toBeGreaterThan(100)
})

test('the built package, warmed up, gives the verdicts of the plain rules', () => {
  const seen = { true: 0, false: 0, copies: 0 }
  const agree = fc.property(bodies, ({ schema, usual, odd }) => {
    const built = freshPackage()
    const root = built.resolve(schema)
    for (let turn = 0; turn < 1500; turn++) for (const value of usual) built.valid(root, value)
    if (hasCopy(root)) seen.copies++
    const plain = resolve(schema)
    for (const value of [...usual, ...odd]) {
      const verdict = plain.explain(value).errors.length === 0
      expect([built.valid(root, value), built.validate(root, value).valid]).toEqual([verdict, verdict])
      seen[verdict]++
    }
  })
  fc.assert(agree, { seed: 21, numRuns: runs(100) })
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(runs(40))
})
