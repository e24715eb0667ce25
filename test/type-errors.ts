import { readFileSync } from 'node:fs'
import { typeErrors } from './generate/compile.js'

/** What the compiler says of a file, or its text, whose imports start two folders deep. The source that it imports is not checked. */
export function typeErrorsIn(source: URL | string): string[] {
  const text = typeof source === 'string' ? source : readFileSync(source, 'utf8')
  // `typeErrors` puts its files three folders deep.
  return typeErrors([{ path: 'typed.ts', text: text.replaceAll("'../../src/", "'../../../src/") }])
}
