import { relative } from 'node:path'
import { FilePattern } from './file-pattern.js'
import { withSlashes } from './repository.js'

/** Which files to leave out of a folder. */
export interface ExclusionOptions {
  /** Globs of files or whole folders. Each matches at any depth, or from the working folder if it starts with `./`. */
  exclude?: readonly string[]
  /** Leaves out what `.gitignore` files and `.git/info/exclude` name. */
  gitignore?: boolean
}

/** Says whether a file or a folder is left out. */
export type Exclusions = (path: string, kind: 'file' | 'folder') => boolean

/** The exclusions for a search of a folder. */
export async function exclusionsIn(
  folder: string,
  { exclude = [], gitignore }: ExclusionOptions,
): Promise<Exclusions> {
  const patterns = exclude
    .map((glob) => glob.replace(/\/+$/, ''))
    .flatMap((glob) => [new FilePattern(glob), new FilePattern(`${glob}/**`)])
  const git = gitignore ? new (await import('./gitignore.js')).GitIgnore(folder) : undefined
  return (path, kind) => {
    if (git?.ignores(path, kind)) return true
    if (patterns.length === 0) return false
    const fromHere = withSlashes(relative('.', path)).replace(/^(?:\.\.\/)+/, '')
    return patterns.some((pattern) => pattern.matches(fromHere))
  }
}
