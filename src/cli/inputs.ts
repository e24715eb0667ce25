import { resolve } from 'node:path'
import { LoadError } from '../node/load-error.js'
import { isUrl, statOf } from '../node/location.js'
import type { ReadOptions } from '../node/options.js'
import { typeByEnding } from '../node/read/content-type.js'
import type { Input } from '../node/read/input.js'
import { maskUrl } from '../node/secrets.js'
import { UsageError } from './command.js'
import type { Terminal } from './terminal.js'

/** A file that the command line stands for. */
export interface Operand {
  /** A path, a URL, or `-` for standard input. */
  readonly location: string
  /** How it came to be on the list. */
  readonly via: 'name' | 'glob' | 'folder'
  /** Set on a folder or a glob that holds no file, and on a folder that cannot be listed. */
  readonly failure?: LoadError
}

const STDIN = '<stdin>'

/** What reports call an operand. */
export function nameOfOperand({ location }: Pick<Operand, 'location'>): string {
  return location === '-' ? STDIN : maskUrl(location)
}

export function standardInput({ host }: Terminal): Input {
  return { name: STDIN, path: '', chunks: host.stdin }
}

/** What to hand to the loader for a schema that the command line names. */
export function schemaSource(location: string, terminal: Terminal): string | Input {
  return location === '-' ? standardInput(terminal) : location
}

/** Expands folders and globs, in a stable order and without repeats. */
export async function expandOperands(operands: readonly string[], options: ReadOptions): Promise<Operand[]> {
  const expanded = new Map<string, Operand>()
  for (const written of operands) {
    for (const operand of await expand(written, options)) {
      const { location, via } = operand
      const key = location === '-' || isUrl(location) ? location : resolve(location)
      if (via === 'name' || !expanded.has(key)) expanded.set(key, operand)
    }
  }
  return [...expanded.values()]
}

async function expand(written: string, options: ReadOptions): Promise<Operand[]> {
  // An unset variable of the shell must not come to mean the working folder.
  if (written === '') throw new UsageError('One of the file names is empty.')
  const via = kindOf(written)
  if (via === 'name') return [{ location: written, via }]

  const { findFiles } = await import('../node/find-files.js')
  const [folder, pattern] = via === 'folder' ? [written, '**'] : splitGlob(written)
  const { files, unreadable } = await findFiles(folder, pattern, { dot: true })
  const locations = via === 'folder' ? files.filter((file) => typeByEnding(file, options)) : files
  const operands = [
    ...locations.map((location) => ({ location, via })),
    ...unreadable.map((failure) => ({ location: failure.source, via, failure })),
  ]
  if (operands.length > 0) return operands
  const reason =
    via === 'folder' ? 'The folder holds no JSON, YAML or TOML file.' : 'No file matches this pattern.'
  return [{ location: written, via, failure: new LoadError('not-found', written, reason) }]
}

function kindOf(written: string): Operand['via'] {
  if (written === '-' || isUrl(written)) return 'name'
  // A file that exists is never a pattern, even if it is called `[id].json`.
  const stats = statOf(written)
  if (stats) return stats.isDirectory() ? 'folder' : 'name'
  return /[*?[{(]/.test(written) ? 'glob' : 'name'
}

/** The deepest folder that a glob starts with, and the rest. One that exists is no pattern, as in `app/(shop)/*`. */
function splitGlob(written: string): [folder: string, pattern: string] {
  const glob = process.platform === 'win32' ? written.replaceAll('\\', '/') : written
  for (let end = glob.length; end > 0; end--) {
    const folder = glob.slice(0, end)
    if (folder.endsWith('/') && statOf(folder)?.isDirectory()) return [folder, glob.slice(end)]
  }
  return ['.', glob]
}
