import { printable } from '../core/json/printable.js'
import { type GenerateResult, Generation } from './generation.js'
import type { GenerateOptions } from './options.js'

/**
 * Generates TypeScript modules from schemas, folders of them or OpenAPI documents, each a path or a URL. A
 * `#fragment` picks one schema of a document. If anything is wrong, the output folder is left as it was.
 *
 * @throws `SchemaFaults`, which is a `SchemaError`, or else `LoadError`, `LimitError` or `GenerateError`.
 */
export async function generate(
  input: string | URL | readonly (string | URL)[],
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  const generation = new Generation(options)
  try {
    return await generation.run([input].flat())
  } finally {
    for (const { place, message } of [
      ...(options.lenient ? generation.repairs() : []),
      ...generation.warnings,
    ])
      options.onWarning?.(printable(`${place.document}#${place.pointer}: ${message}`))
  }
}
