import { lstat, mkdir, readdir, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises'
import { dirname, join, posix } from 'node:path'
import { codeOf, messageOf } from '../node/load-error.js'
import { asideOf, isAbandoned } from './aside.js'
import type { GeneratedFile } from './backend.js'
import { inBatches } from './batches.js'
import { GenerateError } from './generate-error.js'
import { isGenerated } from './header.js'

/** How an output folder differs from what it should hold. Paths are relative to it, with forward slashes. */
export interface FolderChanges {
  /** The files that are missing or out of date. */
  readonly changed: readonly string[]
  /** The files of an earlier run that are no longer generated. */
  readonly stale: readonly string[]
}

/**
 * Compares an output folder with the files that it should hold, and changes nothing.
 *
 * @throws {GenerateError} If something that we did not generate is in the way.
 */
export async function compareFolder(out: string, files: readonly GeneratedFile[]): Promise<FolderChanges> {
  try {
    const ours = await generatedIn(out)
    const changed = files.filter(({ path, text }) => ours.get(path) !== text).map(({ path }) => path)
    const wanted = new Set(files.map(({ path }) => path))
    const stale = [...ours.keys()].filter((path) => !wanted.has(path)).sort()
    // Where the file system ignores case, a renamed schema finds its own old module in its place.
    const leaving = new Set(await inBatches(stale, async (path) => (await lstat(join(out, path))).ino))
    await inBatches(changed, async (path) => {
      if (!ours.has(path)) await assertFree(out, path, leaving)
    })
    return { changed, stale }
  } catch (error) {
    throw asGenerateError(error, out, 'read')
  }
}

/**
 * Brings an output folder up to date. New files are written aside and stale ones moved aside before any is replaced,
 * so a full disk or a read-only folder leaves it as it was. What an interrupted run set aside is removed.
 */
export async function updateFolder(
  out: string,
  files: readonly GeneratedFile[],
  changes: FolderChanges,
): Promise<void> {
  const withAside = (path: string): { target: string; aside: string } => {
    const target = join(out, path)
    return { target, aside: asideOf(target) }
  }
  const changed = new Set(changes.changed)
  const drafts = files
    .filter(({ path }) => changed.has(path))
    .map(({ path, text }) => ({ ...withAside(path), text }))
  const leaving = changes.stale.map(withAside)
  const newFolders: string[] = []
  try {
    for (const folder of new Set(drafts.map(({ target }) => dirname(target)))) {
      const made = await mkdir(folder, { recursive: true })
      if (made) newFolders.push(made)
    }
    await inBatches(drafts, ({ aside, text }) => writeFile(aside, text, { flag: 'wx' }))
    await inBatches(leaving, ({ target, aside }) => rename(target, aside))
    // From here on they hold files that others import.
    newFolders.length = 0
    await inBatches(drafts, ({ aside, target }) => rename(aside, target))
    await inBatches(leaving, ({ aside }) => rm(aside))
  } catch (error) {
    await inBatches(leaving, ({ aside, target }) => rename(aside, target).catch(() => {}))
    const leftOver = [...drafts.map(({ aside }) => aside), ...newFolders]
    await inBatches(leftOver, (path) => rm(path, { recursive: true, force: true }).catch(() => {}))
    throw asGenerateError(error, out, 'written')
  }
  for (const path of [...changes.stale, ...(await removeAbandoned(out))]) {
    // `rmdir` takes a folder only if it is empty.
    for (const folder of foldersOf(path)) await rmdir(join(out, folder)).catch(() => {})
  }
}

/** Returns the paths that it removed. The modules are in place by now, so a failure here is not one of the run. */
async function removeAbandoned(out: string): Promise<string[]> {
  const removed: string[] = []
  await inBatches(await filesIn(out, '.tmp').catch(() => []), async (path) => {
    if (!(await isAbandoned(join(out, path)).catch(() => false))) return
    await rm(join(out, path)).catch(() => {})
    removed.push(path)
  })
  return removed
}

async function filesIn(out: string, ending: string): Promise<string[]> {
  const paths: string[] = []
  const folders = ['']
  for (const folder of folders) {
    const entries = await readdir(join(out, folder), { withFileTypes: true }).catch(ifMissing([]))
    for (const entry of entries) {
      const path = posix.join(folder, entry.name)
      if (entry.isFile() && entry.name.endsWith(ending)) paths.push(path)
      else if (entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name)) folders.push(path)
    }
  }
  return paths
}

/** The text of each generated file, with the line ends that it had before any checkout changed them. */
async function generatedIn(out: string): Promise<Map<string, string>> {
  const ours = new Map<string, string>()
  await inBatches(await filesIn(out, '.ts'), async (path) => {
    const text = await readFile(join(out, path), 'utf8')
    if (isGenerated(path, text)) ours.set(path, text.replace(/^\ufeff/, '').replaceAll('\r\n', '\n'))
  })
  return ours
}

async function assertFree(out: string, path: string, leaving: ReadonlySet<number>): Promise<void> {
  const refuse = (place: string, why: string): GenerateError =>
    new GenerateError('conflict', `${join(out, place)} ${why}. Move it, or choose another output folder.`)
  for (const folder of foldersOf(path).reverse()) {
    const stats = await lstat(join(out, folder)).catch(ifMissing(undefined))
    if (!stats) return
    if (stats.isSymbolicLink()) throw refuse(folder, 'is a link, which may lead out of the output folder')
    if (!stats.isDirectory()) throw refuse(folder, 'is a file, where a folder is needed')
  }
  const stats = await lstat(join(out, path)).catch(ifMissing(undefined))
  if (stats && !leaving.has(stats.ino))
    throw refuse(path, 'was not generated by json-assay, and would be overwritten')
}

/** The folders that a path passes through, the deepest first. */
function foldersOf(path: string): string[] {
  const folder = posix.dirname(path)
  return folder === '.' ? [] : [folder, ...foldersOf(folder)]
}

function ifMissing<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (codeOf(error) === 'ENOENT') return fallback
    throw error
  }
}

function asGenerateError(cause: unknown, out: string, verb: string): unknown {
  if (cause instanceof GenerateError) return cause
  return new GenerateError('write', `The output folder ${out} cannot be ${verb}: ${messageOf(cause)}`, {
    cause,
  })
}
