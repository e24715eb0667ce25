import { readdirSync, readFileSync } from 'node:fs'
import { dataPath, readJson } from '../data.js'
import { exampleDocuments, exampleSchema } from './example.js'

export type SchemaObject = Record<string, unknown>

/** A schema with documents that are valid against it when formats are off. */
export interface DataSet {
  name: string
  schema: SchemaObject
  documents: unknown[]
}

/** The folders of the outside data that hold sets: configuration files, and request bodies. */
type Folder = 'benchmark' | 'payloads'

/** The names of the sets in the outside data, or `example` alone when `ASSAY_DATA` is not set. */
export function setNames(folder: Folder = 'benchmark'): string[] {
  return process.env.ASSAY_DATA ? readdirSync(dataPath(folder)).sort() : ['example']
}

/** Reads sets afresh: no two calls share an object. */
export function loadSets(names = setNames(), folder: Folder = 'benchmark'): DataSet[] {
  return names.map((name) => ({
    name,
    schema: loadSchema(name, folder),
    documents: linesOf(name, folder).map((line) => JSON.parse(line)),
  }))
}

/** A fresh copy of a set's schema. */
export function loadSchema(name: string, folder: Folder = 'benchmark'): SchemaObject {
  if (!process.env.ASSAY_DATA) return JSON.parse(JSON.stringify(exampleSchema))
  return readJson(dataPath(folder, name, 'schema.json'))
}

function linesOf(name: string, folder: Folder): string[] {
  if (!process.env.ASSAY_DATA) return exampleDocuments().map((document) => JSON.stringify(document))
  return readFileSync(dataPath(folder, name, 'instances.jsonl'), 'utf8')
    .split('\n')
    .filter((line) => line.trim())
}
