import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { exampleDocuments, exampleSchema } from '../example.js'
import { ASSAY, inTemporaryFolder, timeNode } from '../processes.js'
import type { Section } from '../section.js'
import { median, rotated } from '../statistics.js'
import { printTable } from '../table.js'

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
    return [{ measure: 'start-up of the command, to ajv-cli', value: ratioOf(assay.times), limit: 0.6 }]
  })
