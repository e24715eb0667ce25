import { type GenerateResult, Generation } from './generation.js'
import type { GenerateOptions } from './options.js'

/**
 * Generates TypeScript modules from schemas, folders of them or OpenAPI documents, each a path or a URL. A
 * `#fragment` picks one schema of a document. If anything is wrong, the output folder is left as it was.
 *
 * @throws `SchemaError`, `LoadError`, `LimitError` or `GenerateError`.
 */
export async function generate(
  input: string | URL | readonly (string | URL)[],
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  return new Generation(options).run([input].flat())
}
