import { generate } from '../../src/entries/generate.js'
import { inFolder } from '../node/scratch.js'

/** Generates from the folder `schemas`, which holds these files, and writes nothing. */
export function generateFrom(schemas: Record<string, unknown>, options = {}, input = 'schemas') {
  inFolder(Object.fromEntries(Object.entries(schemas).map(([path, content]) => [`schemas/${path}`, content])))
  return generate(input, options)
}

export function object(properties: object, more = {}) {
  return { type: 'object', properties, ...more }
}

export const string = { type: 'string' }
export const number = { type: 'number' }
export const DRAFT_7 = 'http://json-schema.org/draft-07/schema#'

/** The text of one file of a result. */
export function textOf({ files }, path: string): string {
  return files.find((file) => file.path === path).text
}

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const json = (schema) => ({ content: { 'application/json': { schema } } })
export const api = (schemas, more = {}) => ({ openapi: '3.0.3', components: { schemas }, ...more })

/** Generates from the document `api.json`, beside some other files, and gives the warnings too. */
export async function generateApi(document, options = {}, others = {}) {
  const warnings: string[] = []
  const onWarning = (message) => warnings.push(message.replace(/^file:\S*\/schemas\/(?=\w+\.json#)/, ''))
  const result = await generateFrom(
    { 'api.json': document, ...others },
    { ...options, onWarning },
    'schemas/api.json',
  )
  return { ...result, warnings }
}
