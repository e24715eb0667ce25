import type { DataSet } from './bench/sets.js'
import { readJson } from './data.js'
import { readStoreFile, storeSchemas } from './schemastore.js'

/** SchemaStore's schemas, each with the files that its maintainers label valid. */
export function storeSets(): DataSet[] {
  return storeSchemas().map(({ name, path, files }) => ({
    name,
    schema: readJson(path),
    documents: files.filter((file) => file.valid).map(readStoreFile),
  }))
}
