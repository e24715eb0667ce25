import { randomUUID } from 'node:crypto'
import { lstat, readFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { codeOf } from '../node/load-error.js'
import { hasHeader } from './header.js'

/** Version 0.1 left out the part that names the process. */
const ASIDE = /^\.(?:assay-(\d+)-)?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\.tmp$/

/** A temporary name beside a file, from which one rename puts it in place. */
export function asideOf(target: string): string {
  return join(dirname(target), `.assay-${process.pid}-${randomUUID()}.tmp`)
}

/** Whether a file was set aside by a run that was interrupted. One that is still at work keeps its files. */
export async function isAbandoned(path: string): Promise<boolean> {
  const match = ASIDE.exec(basename(path))
  if (!match) return false
  if (match[1] === undefined) {
    const text = await readFile(path, 'utf8')
    return text === '' || hasHeader(text)
  }
  const pid = Number(match[1])
  // In a container, every run has the same number.
  return pid === process.pid ? (await lstat(path)).ctimeMs < performance.timeOrigin : !isRunning(pid)
}

function isRunning(pid: number): boolean {
  try {
    // The signal 0 is never sent. It only asks whether the process exists.
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}
