import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { projectRoot } from './docs/scratch.js'

const read = (path) => readFileSync(join(projectRoot, path), 'utf8')

const entries = Object.keys(JSON.parse(read('package.json')).exports)
  .filter((path) => path !== './package.json')
  .map((path) => ({ name: `json-assay${path.slice(1)}`, file: `src/entries/${path.slice(2) || 'index'}.ts` }))

/** The exports of an entry as the reference writes them: a type in italics. */
function exportsOf(file) {
  const { statements } = ts.createSourceFile(file, read(file), ts.ScriptTarget.Latest)
  return statements.flatMap((statement) => {
    expect(statement.exportClause?.elements, `${file} may only list exports by name`).toBeDefined()
    return statement.exportClause.elements.map(({ name, isTypeOnly }) =>
      isTypeOnly || statement.isTypeOnly ? `_\`${name.text}\`_` : `\`${name.text}\``,
    )
  })
}

const sections = read('docs/reference.md').split(/^## /m)

test.for(entries)('the reference has a line for each export of $name, and no other', ({ name, file }) => {
  const section = sections.find((text) => text.startsWith(`\`${name}\`\n`)) ?? ''
  const listed = [...section.matchAll(/^\| (_?`\w+`_?) +\| \S/gm)].map(([, cell]) => cell)
  expect(listed.sort()).toEqual(exportsOf(file).sort())
})
