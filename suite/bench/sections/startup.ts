import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { exampleDocuments, exampleSchema } from '../example.js'
import { ASSAY, inTemporaryFolder, timeNode } from '../processes.js'
import type { Section, Target } from '../section.js'
import { least, median, rotated } from '../statistics.js'
import { printTable } from '../table.js'
import { buildWithoutCopies } from '../without-copies.js'

/** From starting the process to its exit, for one small JSON file. */
export const startup: Section = async ({ rounds }) =>
  inTemporaryFolder((folder) => {
    const [schema, data] = [join(folder, 'schema.json'), join(folder, 'order.json')]
    writeFileSync(schema, JSON.stringify(exampleSchema, null, 2))
    writeFileSync(data, JSON.stringify(exampleDocuments()[5], null, 2))
    const program = (name: string, ...args: string[]) => ({ name, args, times: [] as number[] })
    const assay = program('assay validate', ASSAY, 'validate', '-s', schema, data)
    const ajv = program('ajv-cli', 'node_modules/ajv-cli/dist/index.js', 'validate', '-s', schema, '-d', data)
    const programs = [assay, ajv, program('Node.js, doing nothing', '-e', '')]

    // The first run of each brings its files into the system's cache.
    for (const { args } of programs) timeNode(args)
    for (let round = 0; round < rounds; round++) {
      for (const { args, times } of rotated(programs, round)) times.push(timeNode(args).milliseconds)
    }
    const ratioOf = (times: number[]) => median(times) / median(ajv.times)
    printTable(
      'Starting up and checking one small file',
      ['program', 'ms', 'ratio to ajv-cli'],
      programs.map(({ name, times }) => [name, median(times), ratioOf(times)]),
    )
    return [
      { measure: 'start-up of the command, to ajv-cli', value: ratioOf(assay.times), limit: 0.6 },
      ...costOfCopies(['validate', '-s', schema, data], rounds),
    ]
  })

/** A program that says how long some loading takes. */
const timed = (load: string): string =>
  `const start = performance.now(); ${load}; console.error(performance.now() - start)`

/** What the copies of the readers add to importing the package, and to a run of the command. */
function costOfCopies(args: string[], rounds: number): Target[] {
  const uses: Record<string, (dist: string) => number> = {
    import: (dist) =>
      Number(timeNode(['--input-type=module', '-e', timed(`await import('./${dist}/index.js')`)]).stderr),
    require: (dist) => Number(timeNode(['-e', timed(`require('./${dist}/index.cjs')`)]).stderr),
    'the command': (dist) => timeNode([`${dist}/assay.cjs`, ...args]).milliseconds,
  }
  const bare = buildWithoutCopies()
  const rows = Object.entries(uses).map(([name, use]) => {
    const pairs = Array.from({ length: rounds }, () => ({ whole: use('dist'), without: use(bare) }))
    const [whole, without] = [
      least(pairs.map(({ whole }) => whole)),
      least(pairs.map(({ without }) => without)),
    ]
    return { name, whole, without }
  })
  printTable(
    'What the copies of the readers cost: ms',
    ['use', 'with them', 'without'],
    rows.map(({ name, whole, without }) => [name, whole, without]),
  )
  return rows.map(({ name, whole, without }) => ({
    measure: `${name}, to that without the copies`,
    value: whole / without,
    limit: 1.1,
  }))
}
