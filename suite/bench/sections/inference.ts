import { existsSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { inTemporaryFolder, timeNode } from '../processes.js'
import type { Section } from '../section.js'
import { median } from '../statistics.js'
import { printTable } from '../table.js'

/** Checks one file alone, as `skipLibCheck` would.   */
const CHECK = `const ts = require('typescript'), [, file] = process.argv
const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [] })
if (program.getSemanticDiagnostics(program.getSourceFile(file)).length > 0) throw new Error('It does not compile.')`

/** Schemas, each with a value that passes it. */
const KINDS = [
  [{ type: 'string', minLength: 1 }, 'a'],
  [{ type: ['integer', 'null'] }, 1],
  [{ enum: ['a', 'b', 'c'] }, 'b'],
  [{ type: 'array', items: { $ref: '#' } }, []],
  [{ type: 'object', properties: { a: { type: 'number' } }, required: ['a'] }, { a: 1 }],
  [{ anyOf: [{ type: 'boolean' }, { type: 'array', prefixItems: [{ type: 'string' }] }] }, ['a']],
] as const

/** A model with 200 properties and a value that has them all, so that the type of each is worked out. */
function program(): string {
  const rows = Array.from({ length: 200 }, (_, index) => {
    const [schema, value] = KINDS[index % KINDS.length] ?? KINDS[0]
    return { name: `p${index}`, schema: { ...schema, title: `Property ${index}` }, value }
  })
  const properties = Object.fromEntries(rows.map(({ name, schema }) => [name, schema]))
  const required = rows.slice(100).map(({ name }) => name)
  const data = Object.fromEntries(rows.map(({ name, value }) => [name, value]))
  return `import { defineModel, type Infer } from ${JSON.stringify(resolve('dist/index.js'))}
const Wide = defineModel(${JSON.stringify({ type: 'object', properties, required })})
export const wide: Infer<typeof Wide> = ${JSON.stringify(data)}`
}

/** What an inferred type costs the compiler. */
export const inference: Section = async ({ rounds }) =>
  inTemporaryFolder((folder) => {
    // The benchmark's own build has no declarations.
    if (!existsSync('dist/index.d.ts')) timeNode(['node_modules/tsup/dist/cli-default.js', '--silent'])
    const time = (name: string, text: string): number => {
      const file = join(folder, name)
      writeFileSync(file, text)
      return median(Array.from({ length: rounds }, () => timeNode(['-e', CHECK, file]).milliseconds))
    }
    const [empty, wide] = [time('empty.mts', ''), time('wide.mts', program())]
    printTable(
      'Type-checking one file',
      ['file', 'ms'],
      [
        ['empty', empty],
        ['a model with 200 properties', wide],
      ],
    )
    return [
      {
        measure: 'inferring 200 properties, over an empty file',
        value: wide - empty,
        limit: 2000,
        unit: 'ms',
      },
    ]
  })
