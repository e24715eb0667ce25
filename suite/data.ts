import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'

/** A path inside the outside test data, which `ASSAY_DATA` locates. */
export function dataPath(...segments: string[]): string {
  const folder = process.env.ASSAY_DATA
  if (!folder) throw new Error('Set ASSAY_DATA to the folder that holds the outside test data.')
  return resolve(folder, ...segments)
}

export function readJson<T = unknown>(path: string): T {
  return JSON.parse(readFileSync(path, 'utf8'))
}
