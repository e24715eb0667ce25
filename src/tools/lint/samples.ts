import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { validate } from '../../core/api/validate.js'
import type { Site } from '../../core/graph/site.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { isSound } from '../../core/resolve/soundness.js'
import type { Mistake } from './mistake.js'

/** The default and the examples of a schema that the schema itself refuses, each with its first error. */
export function* sampleMistakes(site: Site, linker: Linker): Generator<Mistake> {
  const samples = isObject(site.schema) ? samplesOf(site.schema) : []
  const schema = samples.length > 0 && usable(site, linker)
  if (!schema) return
  for (const [pointer, value] of samples) {
    const result = validate(schema, value)
    const error = result.valid ? undefined : result.errors[0]
    if (!error) continue
    const kind = pointer === '/default' ? 'default' : 'example'
    yield {
      code: `invalid-${kind}`,
      place: site.at(pointer + error.path.slice(1)),
      part: 'value',
      message: `The ${kind} fails its own schema. ${error.message}`,
    }
  }
}

function samplesOf(schema: JsonObject): [pointer: string, value: unknown][] {
  const single = ['default', 'example'].filter((keyword) => keyword in schema)
  const listed: readonly unknown[] = Array.isArray(schema.examples) ? schema.examples : []
  return [
    ...single.map((keyword): [string, unknown] => [`/${keyword}`, schema[keyword]]),
    ...listed.map((value, index): [string, unknown] => [`/examples/${index}`, value]),
  ]
}

/** A schema that reaches a fault has no verdicts. The fault is reported in its own place. */
function usable(site: Site, linker: Linker): ResolvedSchema | undefined {
  const node = linker.nodeFor(site)
  return isSound(node) ? new ResolvedSchema(node, site, linker) : undefined
}
