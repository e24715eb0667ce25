import { existsSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'

/** The top folder of the Git repository that a folder is in. */
export function repositoryOf(folder: string): string | undefined {
  for (let at = resolve(folder); ; at = dirname(at)) {
    if (existsSync(join(at, '.git'))) return at
    if (dirname(at) === at) return undefined
  }
}

/** The path of a file from a folder that it lies under, with `/` between its names. */
export function pathFrom(root: string, file: string): string | undefined {
  const path = relative(root, file)
  return path.split(sep)[0] === '..' || isAbsolute(path) ? undefined : withSlashes(path)
}

export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/')
}
