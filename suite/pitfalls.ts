import type { ResolveOptions } from 'json-assay'
import { dataPath, readJson } from './data.js'

/** A fault that users have reported against some validator. */
export interface Pitfall {
  id: string
  schema: object | boolean
  data: unknown
  valid: boolean
  options?: ResolveOptions
}

export function pitfalls(): Pitfall[] {
  return readJson(dataPath('pitfalls.json'))
}
