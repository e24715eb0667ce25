import { type Dirent, readdir, realpathSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import type { GlobOptions } from 'tinyglobby'
import { LoadError, reasonOf } from './load-error.js'

/** What a search of the disk came to. */
export interface Found {
  /** Sorted. Each path starts with the folder that was searched. */
  readonly files: readonly string[]
  /** One error for each folder that may hold more, but could not be listed. */
  readonly unreadable: readonly LoadError[]
}

const PASSED_OVER = ['node_modules', '.git']

/**
 * The files under a folder that match a glob. It looks in `node_modules` and `.git` only if the glob names them,
 * and its wildcards match a name that starts with a dot only with `dot`.
 */
export async function findFiles(folder: string, pattern: string, { dot = false } = {}): Promise<Found> {
  const { glob } = await import('tinyglobby')
  const unreadable: LoadError[] = []
  const files = await glob(pattern, {
    cwd: folder,
    dot,
    ignore: PASSED_OVER.filter((name) => !pattern.split(/[/{},]/).includes(name)).map(
      (name) => `**/${name}/**`,
    ),
    expandDirectories: false,
    fs: watchful((path, cause) => {
      const name = join(folder, relative(folder, path))
      unreadable.push(
        new LoadError('read', name, `The folder cannot be read: ${reasonOf(cause)}.`, { cause }),
      )
    }),
  })
  unreadable.sort((a, b) => (a.source < b.source ? -1 : 1))
  return { files: onceEach(files.sort(), folder).map((file) => join(folder, file)), unreadable }
}

type Listed = (error: NodeJS.ErrnoException | null, entries: Dirent[]) => void

/** The glob library takes a folder that it cannot list as empty, so a run would pass without its files. */
function watchful(onFailure: (path: string, error: Error) => void): GlobOptions['fs'] {
  const list = (path: string, options: { withFileTypes: true }, done: Listed) =>
    readdir(path, options, (error, entries) => {
      if (error && error.code !== 'ENOENT' && error.code !== 'ENOTDIR') onFailure(path, error)
      done(error, entries)
    })
  // The library calls only this one of the overloads.
  return { readdir: list as typeof readdir }
}

/** Drops the files that a linked folder shows a second time. A folder's own path wins, and else the shortest. */
function onceEach(files: readonly string[], root: string): string[] {
  const realRoot = realpathSync(root)
  const chosen = new Map<string, string>()
  for (const folder of [...new Set(files.map(dirname))].sort((a, b) => a.length - b.length)) {
    const real = realpathSync(resolve(root, folder))
    if (!chosen.has(real) || real === resolve(realRoot, folder)) chosen.set(real, folder)
  }
  const kept = new Set(chosen.values())
  return files.filter((file) => kept.has(dirname(file)))
}
