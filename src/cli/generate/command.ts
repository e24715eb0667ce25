import { join } from 'node:path'
import { printable } from '../../core/json/printable.js'
import { GenerateError } from '../../generate/generate-error.js'
import { type GenerateResult, Generation } from '../../generate/generation.js'
import { SchemaFaults } from '../../generate/review/faults.js'
import type { ExclusionOptions } from '../../node/exclusions.js'
import { isUrl, statOf } from '../../node/location.js'
import type { ReadOptions } from '../../node/options.js'
import { defineCommand, type ExitCode, UsageError } from '../command.js'
import { exclusionFlags, expandOperands } from '../inputs.js'
import { loaderFlags, loaderOptions } from '../loader-flags.js'
import { count } from '../report/finding.js'
import type { Terminal } from '../terminal.js'
import { printProblems } from './problems.js'

export const command = defineCommand({
  usage: 'SCHEMAS... --out FOLDER [OPTIONS]',
  description: `Writes TypeScript modules in which each type comes with its own validation. SCHEMAS are files,
    folders, globs or URLs of JSON Schemas or OpenAPI documents. FILE#/pointer picks one schema of a document.`,
  flags: {
    out: {
      short: 'o',
      value: 'FOLDER',
      help: 'Where to write. Only generated files in it are ever replaced.',
    },
    prefix: { value: 'NAME', help: 'Put this before the name of every model.' },
    only: { value: 'NAME...', multiple: true, help: 'Keep only these models, and those that they need.' },
    patch: { value: 'FILE', help: 'Apply a JSON Merge Patch or a JSON Patch to the input first.' },
    'enforce-discriminators': {
      help: 'Hold each branch of a union to the tag that its discriminator gives it.',
    },
    check: { help: 'Write nothing, and exit with 1 if FOLDER is out of date.' },
    standalone: { help: 'Write the checks out as plain functions, which need no package at run time.' },
    contract: {
      help: 'Also write contract.ts, which checks whole requests and responses of an OpenAPI document.',
    },
    'formats-module': { value: 'FILE', help: 'A module whose default export holds checkers of your own.' },
    'no-formats': { help: 'Never check "format".' },
    quiet: { short: 'q', help: 'Show only what is wrong.' },
    ...exclusionFlags,
    ...loaderFlags,
  },
  examples: [
    ['A folder of schemas', 'assay generate schemas/ --out src/models'],
    ['Two models of an API', 'assay generate openapi.yaml --out src/api --lenient --only Order Customer'],
    ['In CI', 'assay generate schemas/ --out src/models --check'],
  ],
  exits: '0 if FOLDER is up to date, 1 if --check finds that it is not, 2 if nothing could be generated.',

  async run(values, operands, terminal) {
    const { out, prefix, patch, check = false, standalone, quiet = false } = values
    const names = values.only ? namesAmong(operands) : []
    const only = values.only && [...values.only, ...names].flatMap((list) => list.split(','))
    const inputs = operands.filter((operand) => !names.includes(operand))
    if (inputs.length === 0) throw new UsageError('Name a schema, a folder of them or an OpenAPI document.')
    if (inputs.includes('-'))
      throw new UsageError('Modules are named after files, so standard input cannot be used.')
    if (out === undefined) throw new UsageError('Name the folder to write to: --out FOLDER')

    const { exclude, gitignore } = values
    const options = { ...loaderOptions(values, terminal), exclude, gitignore, formats: !values['no-formats'] }
    const generation = new Generation({
      ...options,
      out,
      prefix,
      only,
      patch,
      check,
      standalone,
      contract: values.contract,
      formatsModule: values['formats-module'],
      enforceDiscriminators: values['enforce-discriminators'],
    })
    const details = { file: inputs[0] ?? '', patch, lenient: options.lenient === true, quiet }
    try {
      const result = await generation.run(await expandGlobs(inputs, options))
      await printProblems(generation, [], details, terminal)
      return summarise(result, out, check, quiet, terminal)
    } catch (error) {
      const errors =
        error instanceof SchemaFaults ? error.errors : error instanceof GenerateError ? [] : [error]
      await printProblems(generation, errors, details, terminal)
      if (error instanceof GenerateError) throw error
      return 2
    }
  },
})

/** `--only A B` leaves B among the operands. If none of them looks like an input, the first is a missing one. */
function namesAmong(operands: readonly string[]): string[] {
  const isInput = (operand: string): boolean =>
    /[/\\*#]|\.(?:json[c5]?|ya?ml|toml)$|^-$/.test(operand) ||
    (operand !== '' && statOf(operand) !== undefined)
  const names = operands.filter((operand) => !isInput(operand))
  return names.length === operands.length ? names.slice(1) : names
}

/** A folder is left as it is, since the output keeps its structure. */
async function expandGlobs(
  operands: readonly string[],
  options: ReadOptions & ExclusionOptions,
): Promise<string[]> {
  const isGlob = (operand: string): boolean => !isUrl(operand) && !operand.includes('#') && !statOf(operand)
  const matches = await expandOperands(operands.filter(isGlob), options)
  for (const { failure } of matches) if (failure) throw failure
  const inputs = [
    ...operands.filter((operand) => !isGlob(operand)),
    ...matches.map(({ location }) => location),
  ]
  if (inputs.length === 0) throw new UsageError('Every file that matches is excluded.')
  return inputs
}

function summarise(
  { models, files, changed, stale }: GenerateResult,
  out: string,
  check: boolean,
  quiet: boolean,
  terminal: Terminal,
): ExitCode {
  const say = (line: string): void => terminal.out(`${printable(line)}\n`)
  const isCurrent = changed.length + stale.length === 0
  if (check && !isCurrent) {
    for (const path of changed) say(`${join(out, path)}: out of date`)
    for (const path of stale) say(`${join(out, path)}: no longer generated`)
    say('Run the command without --check to update the folder.')
    return 1
  }
  const removed = stale.length > 0 ? `, ${stale.length} removed` : ''
  const outcome = isCurrent ? 'up to date' : `${changed.length} written${removed}`
  if (!quiet) say(`${out}: ${count(models.length, 'model')} in ${count(files.length, 'file')}, ${outcome}.`)
  return 0
}
