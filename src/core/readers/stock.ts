import { keyReader } from './key-reader.js'
import { listReader } from './list-reader.js'
import { recordReader } from './record-reader.js'

/**
 * The readers that no schema has taken yet.
 *
 * An engine learns what a function meets, such as the keys of its objects and the functions that it calls, and keeps
 * one such record for each function in the source text. A loop that serves every schema meets everything, and so
 * stays general. A copy that serves one schema becomes as quick as code that was generated for it: V8 takes all that a
 * function closes over for constants, if the function was only ever made once. That is also why a copy is never
 * taken twice. Without `eval`, copies can come only from the source text, so the build writes them out.
 */
export interface Stock {
  readonly records: (typeof recordReader)[]
  readonly keys: (typeof keyReader)[]
  readonly lists: (typeof listReader)[]
}

export function fullStock(): Stock {
  return {
    records: copiesOf(recordReader, 80),
    keys: copiesOf(keyReader, 32),
    lists: copiesOf(listReader, 48),
  }
}

/** The build replaces each call with that many copies of the reader's text. Unbuilt, they work alike, only slower. */
function copiesOf<Reader>(reader: Reader, count: number): Reader[] {
  return new Array<Reader>(count).fill(reader)
}
