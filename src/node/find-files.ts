import { type Dirent, readdir, realpathSync } from 'node:fs'
import { dirname, join, posix, resolve } from 'node:path'
import { promisify } from 'node:util'
import picomatch from 'picomatch'
import { type ExclusionOptions, exclusionsIn } from './exclusions.js'
import { GLOB_OPTIONS } from './file-pattern.js'
import { codeOf, LoadError, reasonOf } from './load-error.js'
import { statOf } from './location.js'

/** What a search of the disk came to. */
export interface FoundFiles {
  /** Sorted. Each path starts with the folder that was searched. */
  readonly files: readonly string[]
  /** The files that match, but that `exclude` or `gitignore` leaves out. */
  readonly excluded: readonly string[]
  /** One error for each folder that may hold more, but could not be listed. */
  readonly unreadable: readonly LoadError[]
}

const PASSED_OVER = ['node_modules', '.git']

const listFolder = promisify(readdir)

/**
 * The files under a folder that match a glob. It looks in `node_modules` and `.git` only if the glob names them,
 * and its wildcards match a name that starts with a dot only with `dot`.
 *
 * The walk is our own because glob libraries pass over, without a word, a folder that they cannot list and a name with
 * a line break. A run would pass without those files.
 */
export async function findFiles(
  root: string,
  pattern: string,
  { dot = false, ...options }: ExclusionOptions & { readonly dot?: boolean } = {},
): Promise<FoundFiles> {
  const glob = new PathGlob(pattern, dot)
  const isExcluded = await exclusionsIn(root, options)
  const matches: string[] = []
  const unreadable: LoadError[] = []

  /** @param route The real paths of the folders on the way here, so that a link back to one is not followed. */
  async function search(names: readonly string[], route: readonly string[]): Promise<void> {
    const folder = join(root, ...names)
    let entries: Dirent[]
    let real: string
    try {
      real = realpathSync(folder)
      entries = route.includes(real) ? [] : await listFolder(folder, { withFileTypes: true })
    } catch (cause) {
      if (!isExcluded(folder, 'folder')) unreadable.push(unreadableFolder(folder, cause))
      return
    }
    const searches = entries.map(async (entry) => {
      const path = [...names, entry.name]
      const target = entry.isSymbolicLink() ? statOf(resolve(folder, entry.name)) : entry
      if (target?.isFile() && glob.matches(path)) matches.push(path.join('/'))
      if (target?.isDirectory() && glob.mayMatchUnder(path)) await search(path, [...route, real])
    })
    await Promise.all(searches)
  }

  await search([], [])
  const files: string[] = []
  const excluded: string[] = []
  for (const match of onceEach(matches.sort(), root)) {
    const file = join(root, match)
    if (isExcluded(file, 'file')) excluded.push(file)
    else files.push(file)
  }
  return { files, excluded, unreadable: unreadable.sort((a, b) => (a.source < b.source ? -1 : 1)) }
}

/** A glob that is matched against the names on a path. */
class PathGlob {
  private readonly whole: (path: string) => boolean
  /** For each of the folders that it starts with, up to a part that may stand for several, such as `**`. */
  private readonly folders: ((name: string) => boolean)[]
  private readonly hasFixedDepth: boolean
  private readonly passedOver: readonly string[]

  constructor(pattern: string, dot: boolean) {
    const glob = posix.normalize(pattern)
    const matcherOf = (text: string) => picomatch(text, { ...GLOB_OPTIONS, dot, posix: true, nonegate: true })
    const { parts = [] } = picomatch.scan(glob, { parts: true, nonegate: true })
    const steps = parts.length > 0 ? parts : [glob]
    const open = steps.findIndex((step) => step.includes('**') || step.includes('/'))
    this.whole = matcherOf(glob)
    this.folders = steps.slice(0, open).map(matcherOf)
    this.hasFixedDepth = open === -1
    this.passedOver = PASSED_OVER.filter((name) => !glob.split(/[/{},]/).includes(name))
  }

  matches(names: readonly string[]): boolean {
    return !this.passedOver.includes(names.at(-1) ?? '') && this.whole(names.join('/'))
  }

  /** Whether a folder is worth listing, given that the one above it was. */
  mayMatchUnder(names: readonly string[]): boolean {
    const name = names.at(-1) ?? ''
    if (this.passedOver.includes(name)) return false
    return this.folders[names.length - 1]?.(name) ?? !this.hasFixedDepth
  }
}

function unreadableFolder(folder: string, cause: unknown): LoadError {
  // A name that is not UTF-8 is listed with U+FFFD in it, and cannot be found by that.
  const isMisnamed = codeOf(cause) === 'ENOENT' && folder.includes('\ufffd')
  const reason = isMisnamed ? 'its name is not UTF-8' : reasonOf(cause)
  return new LoadError('read', folder, `The folder cannot be read: ${reason}.`, { cause })
}

/** Drops the files that a linked folder shows a second time. A folder's own path wins, and else the shortest. */
function onceEach(files: readonly string[], root: string): string[] {
  const chosen = new Map<string, string>()
  for (const folder of [...new Set(files.map(dirname))].sort((a, b) => a.length - b.length)) {
    const real = realpathSync(resolve(root, folder))
    if (!chosen.has(real) || real === resolve(realpathSync(root), folder)) chosen.set(real, folder)
  }
  const kept = new Set(chosen.values())
  return files.filter((file) => kept.has(dirname(file)))
}
