import { printable } from '../core/json/printable.js'
import { messageOf } from '../node/load-error.js'
import { didYouMean, parseArguments } from './arguments.js'
import { type ExitCode, UsageError } from './command.js'
import { commands } from './commands.js'
import { commandHelp, overview } from './help.js'
import { type Host, Terminal } from './terminal.js'

/** Runs one command line of `assay`. */
export async function run(args: string[], host: Host): Promise<ExitCode> {
  const terminal = new Terminal(host)
  try {
    return await dispatch(args, terminal)
  } catch (error) {
    terminal.err(`assay: ${printable(messageOf(error))}\n`)
    if (error instanceof UsageError) {
      const [name = ''] = args
      terminal.err(`Run "assay ${Object.hasOwn(commands, name) ? `${name} ` : ''}--help" for usage.\n`)
    }
    return 2
  }
}

async function dispatch([name, ...args]: string[], terminal: Terminal): Promise<ExitCode> {
  if (name === undefined) {
    terminal.err(overview())
    return 2
  }
  if (name === 'help' && args[0]) return dispatch([args[0], '--help'], terminal)
  if (['--help', '-h', 'help'].includes(name)) {
    terminal.out(overview())
    return 0
  }
  if (['--version', '-v', '-V'].includes(name)) {
    terminal.out(`${(await import('./version.js')).version}\n`)
    return 0
  }

  const listing = Object.hasOwn(commands, name) ? commands[name] : undefined
  if (!listing) {
    const names = Object.keys(commands)
    throw new UsageError(
      `Unknown command "${name}".${didYouMean(name, names) || ` Use one of ${names.join(', ')}.`}`,
    )
  }
  const { command } = await listing.load()
  const flags = { ...command.flags, help: { short: 'h', help: 'Show this help.' } }
  const { values, operands } = parseArguments(args, flags)
  if (!values.help) return command.run(values, operands, terminal)
  terminal.out(commandHelp(name, { ...command, flags }))
  return 0
}
