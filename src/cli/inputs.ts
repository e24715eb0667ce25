import { isAbsolute, join, resolve } from 'node:path'
import { LoadError } from '../node/load-error.js'
import { isUrl, statOf } from '../node/location.js'
import type { ReadOptions } from '../node/options.js'
import { typeByEnding } from '../node/read/content-type.js'
import type { Input } from '../node/read/input.js'
import type { Terminal } from './terminal.js'

/** A file that the command line stands for. */
export interface Operand {
  /** A path, a URL, or `-` for standard input. */
  readonly location: string
  /** How it came to be on the list. */
  readonly via: 'name' | 'glob' | 'folder'
  /** Set on a folder or a glob that holds no file. */
  readonly missing?: LoadError
}

const STDIN = '<stdin>'

/** What reports call an operand. */
export function nameOfOperand({ location }: Pick<Operand, 'location'>): string {
  return location === '-' ? STDIN : location
}

export function standardInput({ host }: Terminal): Input {
  return { name: STDIN, path: '', chunks: host.stdin }
}

/** What to hand to the loader for a schema that the command line names. */
export function schemaSource(location: string, terminal: Terminal): string | Input {
  return location === '-' ? standardInput(terminal) : location
}

const IGNORED = ['**/node_modules/**', '**/.git/**']

/** Expands folders and globs, in a stable order and without repeats. */
export async function expandOperands(operands: readonly string[], options: ReadOptions): Promise<Operand[]> {
  const expanded = new Map<string, Operand>()
  for (const operand of operands) {
    const { via, locations } = await expand(operand, options)
    if (locations.length === 0) {
      const reason =
        via === 'folder' ? 'The folder holds no JSON, YAML or TOML file.' : 'No file matches this pattern.'
      expanded.set(operand, { location: operand, via, missing: new LoadError('not-found', operand, reason) })
    }
    for (const location of locations) {
      const key = location === '-' || isUrl(location) ? location : resolve(location)
      if (via === 'name' || !expanded.has(key)) expanded.set(key, { location, via })
    }
  }
  return [...expanded.values()]
}

async function expand(
  operand: string,
  options: ReadOptions,
): Promise<{ via: Operand['via']; locations: string[] }> {
  const named = { via: 'name' as const, locations: [operand] }
  if (operand === '-' || isUrl(operand)) return named
  // A file that exists is never a pattern, even if it is called `[id].json`.
  const stats = statOf(operand)
  if (stats ? !stats.isDirectory() : !/[*?[{(]/.test(operand)) return named

  const { glob } = await import('tinyglobby')
  if (stats) {
    const files = await glob('**', { cwd: operand, dot: true, ignore: IGNORED })
    const readable = files.map((file) => join(operand, file)).filter((file) => typeByEnding(file, options))
    return { via: 'folder', locations: readable.sort() }
  }
  const pattern = process.platform === 'win32' ? operand.replaceAll('\\', '/') : operand
  const ignore = IGNORED.filter((ignored) => !pattern.includes(ignored.slice(3, -2)))
  const files = await glob(pattern, {
    dot: true,
    ignore,
    expandDirectories: false,
    absolute: isAbsolute(operand),
  })
  return { via: 'glob', locations: files.sort() }
}
