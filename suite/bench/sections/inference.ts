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

/** Ten models that are derived from `Wide`, and the names of the properties that each has. */
function derivations(names: readonly string[]): [code: string, names: readonly string[]][] {
  const [some, rest] = [names.slice(0, 50), names.slice(50)]
  const more = "{ properties: { note: { type: 'string', default: '' } } }"
  return [
    ['partial(Wide)', names],
    [`pick(Wide, ${JSON.stringify(some)})`, some],
    [`omit(Wide, ${JSON.stringify(some)})`, rest],
    [`extend(Wide, ${more})`, names],
    ['mergePatch(Wide)', names],
    ['refine(Wide, ({ p0, p6 }) => p0 === p6)', names],
    ['partial(Derived1)', some],
    [`extend(Derived2, ${more})`, rest],
    ['mergePatch(Derived2)', rest],
    [`pick(Derived3, ${JSON.stringify(rest)})`, rest],
  ]
}

/** A model with 200 properties. Each model gets a value that has all of its own, so that every type is worked out. */
function program(isDerivedFrom: boolean): string {
  const rows = Array.from({ length: 200 }, (_, index) => {
    const [schema, value] = KINDS[index % KINDS.length] ?? KINDS[0]
    return { name: `p${index}`, schema: { ...schema, title: `Property ${index}` }, value }
  })
  const properties = Object.fromEntries(rows.map(({ name, schema }) => [name, schema]))
  const required = rows.slice(100).map(({ name }) => name)
  const data = Object.fromEntries(rows.map(({ name, value }) => [name, value]))
  const derived = (isDerivedFrom ? derivations(Object.keys(data)) : []).map(([code, names], index) => {
    const value = Object.fromEntries(names.map((name) => [name, data[name]]))
    return `const Derived${index} = ${code}
export const derived${index}: Infer<typeof Derived${index}> = ${JSON.stringify(value)}`
  })
  return `import { defineModel, extend, type Infer, mergePatch, omit, partial, pick, refine } from ${JSON.stringify(resolve('dist/index.js'))}
const Wide = defineModel(${JSON.stringify({ type: 'object', properties, required })})
export const wide: Infer<typeof Wide> = ${JSON.stringify(data)}
${derived.join('\n')}`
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
    const [empty, wide] = [time('empty.mts', ''), time('wide.mts', program(false))]
    const derived = time('derived.mts', program(true))
    printTable(
      'Type-checking one file',
      ['file', 'ms'],
      [
        ['empty', empty],
        ['a model with 200 properties', wide],
        ['and ten models derived from it', derived],
      ],
    )
    return [
      {
        measure: 'inferring 200 properties, over an empty file',
        value: wide - empty,
        limit: 2000,
        unit: 'ms',
      },
      {
        measure: 'the same and ten derived models, over an empty file',
        value: derived - empty,
        limit: 2000,
        unit: 'ms',
      },
    ]
  })
