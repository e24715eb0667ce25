import { isAbsolute, join, relative, sep } from 'node:path'
import type { ExclusionOptions } from '../../node/exclusions.js'
import { isUrl, statOf } from '../../node/location.js'
import type { LoadSchemaOptions } from '../../node/options.js'
import { UsageError } from '../command.js'
import { expandOperands } from '../inputs.js'

/** The old and the new version of a file. In folders, one of them may be missing. */
export interface Pair {
  readonly before: string | undefined
  readonly after: string | undefined
  /** The new one, or where it would be. */
  readonly name: string
}

export function isFolder(location: string): boolean {
  return location !== '-' && !isUrl(location) && statOf(location)?.isDirectory() === true
}

/** The files of two folders, paired by their paths within them. */
export async function pairsIn(
  before: string,
  after: string,
  options: LoadSchemaOptions & ExclusionOptions,
): Promise<Pair[]> {
  const [old, current] = [await filesIn(before, options), await filesIn(after, options)]
  if (old.size + current.size === 0) throw new UsageError('The folders hold no JSON, YAML or TOML file.')
  return [...new Set([...old.keys(), ...current.keys()])].sort().map((path) => ({
    before: old.get(path),
    after: current.get(path),
    name: current.get(path) ?? join(after, path),
  }))
}

async function filesIn(
  folder: string,
  options: LoadSchemaOptions & ExclusionOptions,
): Promise<Map<string, string>> {
  const files = new Map<string, string>()
  for (const { location, failure } of await expandOperands([folder], options)) {
    // An empty folder is a version too, but one that cannot be listed would seem to have lost its files.
    if (!failure) files.set(relative(folder, location), location)
    else if (failure.code !== 'not-found') throw failure
  }
  return files
}

/**
 * The options for one of two folders. A proxy into the other is led to the same place in this one. Otherwise both
 * versions would refer to the same files, and no change to those would show.
 */
export function optionsWithin(folder: string, other: string, options: LoadSchemaOptions): LoadSchemaOptions {
  const moved = Object.entries(options.proxy ?? {}).map(([from, to]) => {
    if (typeof to !== 'string' || isUrl(to)) return [from, to]
    const [inOwn, inOther] = [relative(folder, to), relative(other, to)].map((path) =>
      isOutside(path) ? undefined : path,
    )
    // One folder may lie inside the other, and then the nearer one counts.
    const isInOther = inOther !== undefined && (inOwn === undefined || inOther.length < inOwn.length)
    return [from, isInOther ? join(folder, inOther) : to]
  })
  return { ...options, proxy: Object.fromEntries(moved) }
}

function isOutside(path: string): boolean {
  return path.split(sep)[0] === '..' || isAbsolute(path)
}
