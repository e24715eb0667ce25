import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { LoadError, reasonOf } from './load-error.js'
import { isFile, nameOf } from './location.js'
import { pathFrom, repositoryOf } from './repository.js'

const OPTIONS = { ignorecase: false, allowRelativePaths: true }

/** The rules of one ignore file. */
class IgnoreFile {
  /** By the number of folders on the path that is asked about. */
  private readonly matchers: Ignore[] = []

  /** @param home The folder that its patterns are relative to. */
  constructor(
    private readonly home: string,
    private readonly text: string,
  ) {}

  /** Whether its last rule for this very path ignores it or takes it back in, if it has one. */
  verdictOn(path: string, kind: 'file' | 'folder'): boolean | undefined {
    const fromHome = pathFrom(this.home, path) ?? basename(path)
    const matcher = this.matcherBelow(fromHome.split('/').length - 1)
    const { ignored, unignored } = matcher.test(kind === 'folder' ? `${fromHome}/` : fromHome)
    return ignored || unignored ? ignored : undefined
  }

  /** The library would judge the folders on the way too, by this file alone. Another may have taken them back in. */
  private matcherBelow(depth: number): Ignore {
    if (!this.matchers[depth]) {
      const foldersOnTheWay = Array.from({ length: depth }, (_, index) => `!/${'*/'.repeat(index + 1)}`)
      this.matchers[depth] = ignore(OPTIONS).add(this.text).add(foldersOnTheWay)
    }
    return this.matchers[depth]
  }
}

/** The ignore files that apply in a folder, the one that wins first, or that the folder is ignored whole. */
type FolderRules = readonly IgnoreFile[] | 'ignored'

/** Says what the ignore files of a repository leave out. It needs no Git, and knows nothing of the index. */
export class GitIgnore {
  /** The highest folder whose ignore files count. */
  private readonly top: string
  private readonly folders = new Map<string, FolderRules>()

  /** @param folder All the paths that will be asked about lie under it. */
  constructor(folder: string) {
    this.top = repositoryOf(folder) ?? resolve(pathFrom('.', folder) === undefined ? folder : '.')
  }

  ignores(path: string, kind: 'file' | 'folder'): boolean {
    const absolute = resolve(path)
    if (absolute === this.top) return false
    const rules = this.rulesIn(dirname(absolute))
    if (rules === 'ignored') return true
    return (
      rules.map((file) => file.verdictOn(absolute, kind)).find((verdict) => verdict !== undefined) ?? false
    )
  }

  private rulesIn(folder: string): FolderRules {
    const rules = this.folders.get(folder) ?? this.readRules(folder)
    this.folders.set(folder, rules)
    return rules
  }

  private readRules(folder: string): FolderRules {
    if (this.ignores(folder, 'folder')) return 'ignored'
    // A submodule has its own rules, and none of those around it.
    const isTop = folder === this.top || existsSync(join(folder, '.git'))
    const outer = isTop ? readIgnoreFile(folder, '.git/info/exclude') : this.rulesIn(dirname(folder))
    return outer === 'ignored' ? outer : [...readIgnoreFile(folder, '.gitignore'), ...outer]
  }
}

function readIgnoreFile(folder: string, name: string): IgnoreFile[] {
  const path = join(folder, name)
  try {
    return isFile(path) ? [new IgnoreFile(folder, readFileSync(path, 'utf8'))] : []
  } catch (cause) {
    throw new LoadError('read', nameOf(path), `The file cannot be read: ${reasonOf(cause)}.`, { cause })
  }
}
