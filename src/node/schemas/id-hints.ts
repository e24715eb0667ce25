import { closeSync, constants, openSync, readSync } from 'node:fs'

/** The value after a key that could be an id, in JSON, YAML or TOML: quoted, or else the rest of the line. */
const ID_VALUE = /(?:id(?<![a-z]id)|\$self)["']?\s*[:=]\s*("[^"]{1,2048}|'[^']{1,2048}|[^\n{[]{0,2048})/g

/** A value that may not be what it seems: it has escapes, or starts with a comment or one of YAML's indicators. */
const OPAQUE = /^[>|*&!#/]|^["'].*(?:\\[^/]|%)/s

/**
 * A test that passes every URI that a file could have as its id, and few others. It comes from one search of the
 * bytes, which is many times quicker than parsing them.
 *
 * @param buffer Where to read it to. A file that fills the buffer passes nothing.
 */
export function idHints(path: string, buffer: Buffer): (uri: string) => boolean {
  const text = textOf(path, buffer)
  if (!text) return () => false
  const values = Array.from(text.matchAll(ID_VALUE), ([, value = '']) => value)
  // Gzip and UTF-16 both have a zero among their first bytes.
  const isOpaque = text.slice(0, 10).includes('\0') || values.some((value) => OPAQUE.test(value))
  return isOpaque ? () => true : testFor(values.join('\n').toLowerCase())
}

/** A relative id takes the start of its URI from elsewhere, but the last segment is always its own. */
function testFor(values: string): (uri: string) => boolean {
  return (uri) => {
    const segment = /[^/:]*(?=\/*$)/.exec(uri.toLowerCase())?.[0] ?? ''
    return segment.split(/%..|\W/).every((word) => values.includes(word))
  }
}

function textOf(path: string, buffer: Buffer): string | undefined {
  let file: number | undefined
  try {
    // A named pipe would wait for a writer.
    file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
    const length = readSync(file, buffer, 0, buffer.length, 0)
    return length < buffer.length ? buffer.toString('latin1', 0, length) : undefined
  } catch {
    // Nothing says that this file has anything to do with the schema.
    return undefined
  } finally {
    if (file !== undefined) closeSync(file)
  }
}
