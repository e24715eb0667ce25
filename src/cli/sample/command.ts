import { sample } from '../../tools/solve/sample.js'
import { amount } from '../arguments.js'
import { defineCommand, UsageError } from '../command.js'
import { idnLoader } from '../idn-loader.js'
import { nameOfOperand, schemaSource } from '../inputs.js'
import { jsonLine, jsonText } from '../json-text.js'
import { formatFlags, loaderFlags, loaderOptions } from '../loader-flags.js'
import { repairWarnings } from '../repairs.js'
import { failureOf } from '../report/failure.js'
import { printFailure } from '../report/text.js'
import { searchFlags, searchOptions, withSearchFlag } from '../search-flags.js'

export const command = defineCommand({
  usage: '[OPTIONS] SCHEMA',
  description: `Writes a document that passes a schema on standard output. It uses the schema's defaults and examples
    where those pass. SCHEMA is a path or URL, which may end in a #fragment, or - for standard input.`,
  flags: {
    count: { short: 'n', value: 'N', help: 'Write so many documents that vary, as JSON Lines.' },
    optional: { help: 'Fill in optional properties too.' },
    seed: { value: 'N', help: 'Vary the documents. The same seed gives the same ones.' },
    ...searchFlags,
    ...formatFlags,
    ...loaderFlags,
  },
  examples: [
    ['A configuration file to start from', 'assay sample --optional config.schema.json > config.json'],
    ['Rows for a test', "assay sample --count 100 'openapi.yaml#/components/schemas/Order' > orders.jsonl"],
  ],
  exits: '0 if the documents were written, 1 if none can pass the schema, 2 if it cannot tell.',

  async run(values, [location, ...others], terminal) {
    if (location === undefined || others.length > 0) throw new UsageError('Name one schema to sample.')
    const count = amount('count', values.count, 'count')
    const seed = amount('seed', values.seed, 'count')
    const options = { ...searchOptions(values), full: values.optional }
    const file = nameOfOperand({ location })
    const loader = idnLoader(loaderOptions(values, terminal))
    try {
      const schema = await loader.load(schemaSource(location, terminal))
      for (const warning of repairWarnings(schema)) terminal.warn(warning)
      for (let index = 0; index < (count ?? 1); index++) {
        // The documents of one seed should not be those of the next, moved by a line.
        const result = sample(schema, {
          ...options,
          seed: count === undefined ? seed : (seed ?? 0) * count + index,
        })
        if (result.verdict !== 'found') {
          const message = result.reason
            ? `No document was found. ${withSearchFlag(result.reason)}`
            : 'No document can pass this schema.'
          printFailure({ severity: 'error', file, code: result.verdict, message }, terminal)
          return result.verdict === 'impossible' ? 1 : 2
        }
        terminal.out(`${count === undefined ? jsonText(result.value) : jsonLine(result.value)}\n`)
        await terminal.drain()
      }
      return 0
    } catch (error) {
      printFailure(await failureOf(error, file, loader), terminal)
      return 2
    }
  },
})
