import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Provides a folder that lasts the whole run. Test files share their helpers, so no file's hook may remove it. */
export function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'assay-tests-'))
  project.provide('folder', folder)
  return () => rmSync(folder, { recursive: true })
}
