import { defineCommand, UsageError } from '../command.js'
import { idnLoader } from '../idn-loader.js'
import { exclusionFlags, nameOfOperand, schemaSource, selectOperands } from '../inputs.js'
import { formatFlags, loaderFlags, loaderOptions } from '../loader-flags.js'
import { RunReport, reportFlags } from '../report/report.js'
import { findingOf, review } from './review.js'

export const command = defineCommand({
  usage: '[OPTIONS] SCHEMAS...',
  description: `Checks schemas against their meta-schemas, and follows their references. Warns of likely mistakes: a
    keyword that is misspelt, from another draft or ignored where it stands, and a default or an example that fails
    its own schema. SCHEMAS are paths, folders, globs, URLs, or - for standard input.`,
  flags: {
    strict: { help: 'Count warnings as errors.' },
    ...exclusionFlags,
    ...reportFlags,
    ...formatFlags,
    ...loaderFlags,
  },
  examples: [
    ['Every schema in a folder', 'assay check schemas/'],
    ['The schemas of an API, with no warning allowed', 'assay check --strict openapi.yaml'],
    [
      'Schemas that refer to each other by URL',
      'assay check --proxy https://example.com/schemas/=schemas schemas/',
    ],
  ],
  exits: '0 if every schema is sound, 1 if any has an error, 2 if any could not be checked.',

  async run(values, operands, terminal) {
    if (operands.length === 0) throw new UsageError('Name the schemas to check, or - for standard input.')
    const options = loaderOptions(values, terminal)
    const report = new RunReport(values, terminal)
    const loader = idnLoader(options)
    const selected = await selectOperands(operands, options, values)
    for (const operand of selected.operands) {
      const { location, failure } = operand
      const name = nameOfOperand(operand)
      await report.file(name, async () => {
        const findings = failure
          ? [await findingOf(failure, name, loader)]
          : await review(schemaSource(location, terminal), name, loader)
        for (const finding of findings) {
          const isPromoted = values.strict && finding.severity === 'warning'
          report.add(isPromoted ? { ...finding, severity: 'error' } : finding)
        }
      })
    }
    report.passOver(selected.excluded)
    return report.finish()
  },
})
