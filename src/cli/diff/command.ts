import { defineCommand, UsageError } from '../command.js'
import { idnLoader } from '../idn-loader.js'
import { exclusionFlags, nameOfOperand } from '../inputs.js'
import { formatFlags, loaderFlags, loaderOptions } from '../loader-flags.js'
import { RunReport, reportFlags } from '../report/report.js'
import { searchFlags, searchOptions } from '../search-flags.js'
import { Differ } from './differ.js'
import { isFolder, optionsWithin, pairsIn } from './pairs.js'

const STATUS_WORDS = { valid: 'compatible', invalid: 'breaking' }

export const command = defineCommand({
  usage: '[OPTIONS] OLD NEW',
  description: `Proves that every document that passes OLD also passes NEW, or lists the changes that break one, each
    with an example. OLD and NEW are two schemas, two folders of them, or two OpenAPI documents. In an API, requests may
    only widen and responses only narrow. A file may be a path, a URL, or - for standard input.`,
  flags: {
    forward: { help: 'Ask the reverse: does all that passes NEW pass OLD?' },
    full: { help: 'Ask both.' },
    strict: { help: 'Count warnings as errors, such as a new optional property on an open object.' },
    ...searchFlags,
    ...exclusionFlags,
    ...reportFlags,
    ...formatFlags,
    ...loaderFlags,
  },
  examples: [
    ['A schema against its last commit', 'git show HEAD:order.json | assay diff - order.json'],
    ['Events that old and new readers must both take', 'assay diff --full released/ schemas/'],
    ['An API, as annotations on a pull request', 'assay diff --output github base/openapi.yaml openapi.yaml'],
  ],
  exits: '0 if the change is compatible, 1 if it is breaking, 2 if it cannot tell.',

  async run(values, [before, after, ...others], terminal) {
    if (!before || !after || others.length > 0) throw new UsageError('Name the old version and the new one.')
    if (before === '-' && after === '-')
      throw new UsageError('Only one version can come from standard input.')
    if (values.forward && values.full) throw new UsageError('Give --forward or --full, not both.')
    const areFolders = isFolder(before)
    if (areFolders !== isFolder(after)) {
      const [folder, other] = areFolders ? [before, after] : [after, before]
      throw new UsageError(`${folder} is a folder, but ${nameOfOperand({ location: other })} is not.`)
    }

    const options = loaderOptions(values, terminal)
    const loaderFor = (own: string, other: string) =>
      idnLoader(areFolders ? optionsWithin(own, other, options) : options)
    const differ = new Differ(
      {
        directions: values.full ? ['backward', 'forward'] : [values.forward ? 'forward' : 'backward'],
        isStrict: values.strict === true,
        search: searchOptions(values),
        loaders: { before: loaderFor(before, after), after: loaderFor(after, before) },
      },
      terminal,
    )
    const { exclude, gitignore } = values
    const pairs = areFolders
      ? await pairsIn(before, after, { ...options, exclude, gitignore })
      : [{ before, after, name: after }]
    const report = new RunReport(values, terminal, STATUS_WORDS)
    let isBreaking = false
    for (const pair of pairs) {
      await report.file(nameOfOperand({ location: pair.name }), async () => {
        for (const finding of await differ.findingsFor(pair)) {
          isBreaking ||= finding.severity === 'error'
          report.add(finding)
        }
      })
    }
    const code = report.finish()
    // One breaking change settles the question, whatever stays open in other files.
    return isBreaking ? 1 : code
  },
})
