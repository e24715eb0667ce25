import { openData } from './open.js'
import type { ReadOptions, RemoteOptions } from './options.js'
import { readEntries, readOne } from './read/input.js'

/** The options of {@link loadDocument} and {@link loadDocuments}. */
export interface LoadDocumentOptions extends ReadOptions, RemoteOptions {}

/**
 * Reads the data in a file or at a URL. An integer too large for a number is a `bigint`.
 *
 * @throws `LoadError` or `LimitError`.
 */
export async function loadDocument(
  location: string | URL,
  options: LoadDocumentOptions = {},
): Promise<unknown> {
  const input = await openData(location, options)
  return (await readOne(input, options, 'Read the file with loadDocuments.')).value
}

/**
 * Reads each document of a YAML stream, or each line of JSON Lines, which streams in constant memory.
 *
 * @throws `LoadError` or `LimitError`, at the first fault.
 */
export async function* loadDocuments(
  location: string | URL,
  options: LoadDocumentOptions = {},
): AsyncGenerator<unknown, void> {
  for await (const entries of readEntries(await openData(location, options), options)) {
    for (const entry of entries) {
      if (entry instanceof Error) throw entry
      yield entry.value
    }
  }
}
