import type { Command } from './command.js'
import { commands } from './commands.js'

const WIDTH = 100

/** The text of `assay --help`. */
export function overview(): string {
  return `Checks JSON, YAML and TOML files against JSON Schemas.

Usage: assay COMMAND [OPTIONS]

Commands:
${columns(Object.entries(commands).map(([name, { summary }]) => [name, summary]))}

Options:
${columns([
  ['-h, --help', 'Show this help. `assay COMMAND --help` shows the options of a command.'],
  ['-v, --version', 'Show the version.'],
])}

Examples:
  assay validate --schema user.schema.json users/
  assay validate --remote --cache .schemas 'config/**/*.yaml'
  assay check schemas/
  assay bundle schemas/order.json > order.bundle.json

Exit codes: 0 if all is well, 1 if faults were found, 2 if something could not be checked.
`
}

/** The text of `assay NAME --help`. */
export function commandHelp(name: string, { usage, description, flags, examples, exits }: Command): string {
  const options = Object.entries(flags).map(([long, { short, value, help }]): [string, string] => [
    `${short ? `-${short}, ` : '    '}--${long}${value ? ` ${value}` : ''}`,
    help,
  ])
  return `Usage: assay ${name} ${usage}

${wrap(description, 0)}

Examples:
${examples.map(([comment, line]) => `  # ${comment}\n  ${line}`).join('\n\n')}

Options:
${columns(options)}

${wrap(`Exit codes: ${exits}`, 0)}
`
}

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${wrap(right, width + 4)}`).join('\n')
}

function wrap(text: string, indent: number): string {
  const line = new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, 'g')
  return (text.replace(/\s+/g, ' ').match(line) ?? []).join(`\n${' '.repeat(indent)}`)
}
