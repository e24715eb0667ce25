import { relative, resolve } from 'node:path'
import { LoadError } from '../node/load-error.js'
import { isUrl, statOf } from '../node/location.js'
import type { ReadOptions } from '../node/options.js'
import { typeByEnding } from '../node/read/content-type.js'
import type { Input } from '../node/read/input.js'
import { withSlashes } from '../node/repository.js'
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

/** Which of the files in a folder, or that match a glob, are to be checked. */
export interface Selection {
  /** Takes in a file of a folder whose ending is not known. */
  claims?(path: string): boolean
  excludes?(path: string): boolean
}

/** What the operands of a command line stand for. */
export interface Expansion {
  readonly operands: Operand[]
  /** How many other files the folders and globs hold. */
  readonly passedOver: number
}

/** Expands folders and globs, in a stable order and without repeats. */
export async function expandOperands(operands: readonly string[], options: ReadOptions): Promise<Operand[]> {
  return (await selectOperands(operands, options)).operands
}

/** The test for `--exclude`. A glob is relative to the working folder, and one that matches a folder takes all of it. */
export async function excluder(globs: readonly string[]): Promise<(path: string) => boolean> {
  const { FilePattern } = await import('../node/file-pattern.js')
  const patterns = globs
    .map((glob) => glob.replace(/\/+$/, ''))
    .flatMap((glob) => [new FilePattern(glob), new FilePattern(`${glob}/**`)])
  return (path) => {
    const fromHere = withSlashes(relative('.', path)).replace(/^(?:\.\.\/)+/, '')
    return patterns.some((pattern) => pattern.matches(fromHere))
  }
}

/** Like `expandOperands`, with a say in which files count. */
export async function selectOperands(
  written: readonly string[],
  options: ReadOptions,
  { claims, excludes }: Selection = {},
): Promise<Expansion> {
  const taken = new Map<string, Operand>()
  const seen = new Set<string>()
  const keyOf = ({ location }: Operand) =>
    location === '-' || isUrl(location) ? location : resolve(location)
  for (const text of written) {
    const found = await expand(text)
    const wanted = found.filter(
      ({ location, via, failure }) =>
        via !== 'folder' || failure || typeByEnding(location, options) || claims?.(location),
    )
    for (const operand of found) seen.add(keyOf(operand))
    for (const operand of wanted.length > 0 ? wanted : [nothingIn(text)]) {
      const isNamed = operand.via === 'name'
      if (isNamed || !(taken.has(keyOf(operand)) || excludes?.(operand.location)))
        taken.set(keyOf(operand), operand)
    }
  }
  return { operands: [...taken.values()], passedOver: [...seen].filter((key) => !taken.has(key)).length }
}

async function expand(written: string): Promise<Operand[]> {
  // An unset variable of the shell must not come to mean the working folder.
  if (written === '') throw new UsageError('One of the file names is empty.')
  const via = kindOf(written)
  if (via === 'name') return [{ location: written, via }]

  const { findFiles } = await import('../node/find-files.js')
  const [folder, pattern] = via === 'folder' ? [written, '**'] : splitGlob(written)
  const { files, unreadable } = await findFiles(folder, pattern, { dot: true })
  return [
    ...files.map((location) => ({ location, via })),
    ...unreadable.map((failure) => ({ location: failure.source, via, failure })),
  ]
}

function nothingIn(location: string): Operand {
  const via = kindOf(location)
  const reason =
    via === 'folder' ? 'The folder holds no JSON, YAML or TOML file.' : 'No file matches this pattern.'
  return { location, via, failure: new LoadError('not-found', location, reason) }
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
