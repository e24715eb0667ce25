import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** The built command. It is the CommonJS build, which Node.js starts much sooner. */
export const ASSAY = 'dist/assay.cjs'

/** Runs Node.js to its end, and returns the wall time and standard error. A run that fails is no measurement. */
export function timeNode(args: readonly string[], exitCode = 0): { milliseconds: number; stderr: string } {
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  const milliseconds = performance.now() - start
  if (status !== exitCode)
    throw new Error(`node ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`)
  return { milliseconds, stderr }
}

/** Lends a temporary folder. */
export function inTemporaryFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'assay-bench-'))
  try {
    return work(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
