import { amount } from '../arguments.js'
import { defineCommand, UsageError } from '../command.js'
import { idnLoader } from '../idn-loader.js'
import { expandOperands, schemaSource } from '../inputs.js'
import { formatFlags, loaderFlags, loaderOptions } from '../loader-flags.js'
import { failureOf } from '../report/failure.js'
import { Report, reportFlags } from '../report/report.js'
import { FileChecker } from './file-checker.js'
import { SchemaChoice } from './schema-choice.js'

export const command = defineCommand({
  usage: '[--schema SCHEMA] [OPTIONS] FILES...',
  description: `Checks JSON, JSON Lines, YAML and TOML files, gzipped or not. FILES are paths, folders, globs, URLs,
    or - for standard input. Without --schema, each file is checked against the schema that its own "$schema" key
    or "# yaml-language-server: $schema=" line names.`,
  flags: {
    schema: { short: 's', value: 'SCHEMA', help: 'A path or URL, which may end in a #fragment.' },
    ...reportFlags,
    ...formatFlags,
    ...loaderFlags,
    'max-errors': { value: 'N', help: 'The errors shown for one document (1000).' },
  },
  examples: [
    ['Every file in a folder', 'assay validate --schema user.schema.json users/'],
    ['One schema of an API', "assay validate --schema 'openapi.yaml#/components/schemas/Order' order.json"],
    ['Files that name their schemas', "assay validate --remote 'config/**/*.yaml'"],
    ['A stream', 'export-events | assay validate --schema event.json --content-type jsonl -'],
  ],
  exits: '0 if every file is valid, 1 if any is invalid or malformed, 2 if any could not be checked.',

  async run(values, operands, terminal) {
    if (operands.length === 0) throw new UsageError('Name the files to check, or - for standard input.')
    if (values.schema === '-' && operands.includes('-')) {
      throw new UsageError('Standard input can be the schema or the data, not both.')
    }
    const options = loaderOptions(values, terminal)
    const limits = { ...options.limits, maxErrors: amount('max-errors', values['max-errors'], 'count') }
    const report = new Report(values, terminal)
    const loader = idnLoader({ ...options, limits, contentType: undefined })
    const schemas = new SchemaChoice(loader)
    if (values.schema !== undefined) {
      try {
        await schemas.fix(schemaSource(values.schema, terminal))
      } catch (error) {
        const failure = await failureOf(error, values.schema, loader)
        await report.file(values.schema, () => report.add(failure))
        return report.finish()
      }
    }

    const checker = new FileChecker(schemas, loader, options, report, terminal)
    for (const operand of await expandOperands(operands, options)) {
      if (!schemas.isSweptUp(operand)) await checker.check(operand)
    }
    return report.finish()
  },
})
