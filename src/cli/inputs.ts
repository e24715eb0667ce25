import { resolve } from 'node:path'
import type { ExclusionOptions } from '../node/exclusions.js'
import { LoadError } from '../node/load-error.js'
import { isUrl, statOf } from '../node/location.js'
import type { ReadOptions } from '../node/options.js'
import { typeByEnding } from '../node/read/content-type.js'
import type { Input } from '../node/read/input.js'
import { maskUrl } from '../node/secrets.js'
import { type Flags, UsageError } from './command.js'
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

/** The options of every command that takes folders and globs. */
export const exclusionFlags = {
  exclude: { value: 'GLOB', multiple: true, help: 'Leave these files out of folders and globs. Repeatable.' },
  gitignore: { help: 'Leave what Git ignores out of folders and globs.' },
} as const satisfies Flags

/** Which of the files in a folder, or that match a glob, are to be checked. */
export interface FileSelection extends ExclusionOptions {
  /** Takes in a file of a folder whose ending is not known. */
  claims?(path: string): boolean
}

/** What the operands of a command line stand for. */
export interface Expansion {
  readonly operands: Operand[]
  /** How many other files the folders and globs hold. */
  readonly passedOver: number
  /** How many of those `--exclude` and `--gitignore` left out. */
  readonly excluded: number
}

/** Expands folders and globs, in a stable order and without repeats. */
export async function expandOperands(
  operands: readonly string[],
  options: ReadOptions & ExclusionOptions,
): Promise<Operand[]> {
  return (await selectOperands(operands, options, options)).operands
}

/** Like `expandOperands`, and counts the files that it leaves out. */
export async function selectOperands(
  written: readonly string[],
  options: ReadOptions,
  { claims, exclude, gitignore }: FileSelection,
): Promise<Expansion> {
  const taken = new Map<string, Operand>()
  const seen = new Set<string>()
  const allExcluded = new Set<string>()
  const keyOf = (location: string) => (location === '-' || isUrl(location) ? location : resolve(location))
  const isWanted = ({ location, via, failure }: Operand) =>
    via !== 'folder' || failure || typeByEnding(location, options) || claims?.(location)
  for (const text of written) {
    const { found, excluded } = await expand(text, { exclude, gitignore })
    for (const location of excluded) allExcluded.add(keyOf(location))
    for (const { location } of found) seen.add(keyOf(location))
    const wanted = found.filter(isWanted)
    if (wanted.length + excluded.length === 0) wanted.push(nothingIn(text))
    for (const operand of wanted) {
      const key = keyOf(operand.location)
      if (operand.via === 'name' || !taken.has(key)) taken.set(key, operand)
    }
  }
  const countLeftOut = (keys: Iterable<string>) => [...new Set(keys)].filter((key) => !taken.has(key)).length
  return {
    operands: [...taken.values()],
    passedOver: countLeftOut([...seen, ...allExcluded]),
    excluded: countLeftOut(allExcluded),
  }
}

async function expand(
  written: string,
  exclusions: ExclusionOptions,
): Promise<{ found: Operand[]; excluded: readonly string[] }> {
  // An unset variable of the shell must not come to mean the working folder.
  if (written === '') throw new UsageError('One of the file names is empty.')
  const via = kindOf(written)
  if (via === 'name') return { found: [{ location: written, via }], excluded: [] }

  const { findFiles } = await import('../node/find-files.js')
  const [folder, pattern] = via === 'folder' ? [written, '**'] : splitGlob(written)
  const { files, excluded, unreadable } = await findFiles(folder, pattern, { ...exclusions, dot: true })
  const found = [
    ...files.map((location) => ({ location, via })),
    ...unreadable.map((failure) => ({ location: failure.source, via, failure })),
  ]
  return { found, excluded }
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
