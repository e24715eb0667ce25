import { createRequire } from 'node:module'
import { resolve, valid } from 'json-assay'
import type { DataSet, SchemaObject } from './sets.js'

/** Most events have only a few examples, which say little about a schema with many branches. */
const FEWEST_EXAMPLES = 12

/** GitHub's webhook events that have the most examples, each with its schema and the examples that pass it. */
export function webhookSets(): DataSet[] {
  const require = createRequire(import.meta.url)
  const {
    $schema,
    definitions,
  }: { $schema: string; definitions: SchemaObject } = require('@octokit/webhooks-schemas')
  const events: { name: string; examples: unknown[] }[] = require('@octokit/webhooks-examples')
  return events
    .filter(({ examples }) => examples.length >= FEWEST_EXAMPLES)
    .map(({ name, examples }) => {
      const { [`${name}_event`]: event, ...used } = reachedFrom(`${name}_event`, definitions)
      const schema = { $schema, ...(event as SchemaObject), definitions: used }
      const root = resolve(schema, { formats: true })
      return { name, schema, documents: examples.filter((example) => valid(root, example)) }
    })
}

function reachedFrom(start: string, definitions: SchemaObject): SchemaObject {
  const names = new Set([start])
  for (const name of names) {
    for (const [, target = ''] of JSON.stringify(definitions[name]).matchAll(/"#\/definitions\/([^"]+)"/g))
      names.add(target)
  }
  return Object.fromEntries([...names].map((name) => [name, definitions[name]]))
}
