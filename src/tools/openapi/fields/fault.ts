import type { RawError } from '../../../core/errors/raw.js'
import { parseJson } from '../../../core/json/syntax.js'

/** Text that is not written as its style or its media type demands, and so has no value for a schema to judge. */
export class Unreadable {
  constructor(private readonly error: RawError) {}

  /** The raw error, for the value at a JSON Pointer. */
  at(instanceLocation: string): RawError {
    return { ...this.error, instanceLocation }
  }
}

const NO_PLACE = { instanceLocation: '', keywordLocation: '', absoluteKeywordLocation: '' }

/** @param reason A sentence that quotes none of the text. */
export function notInFormat(format: string, reason: string): Unreadable {
  return new Unreadable({ keyword: 'format', params: { format, reason }, ...NO_PLACE })
}

/** @throws {Unreadable} If the text is not JSON. */
export function readJson(text: string): unknown {
  const parsed = parseJson(text)
  if (!parsed.fault) return parsed.value
  const { reason, line, column } = parsed.fault
  throw new Unreadable({ keyword: 'parse', params: { reason, line, column }, ...NO_PLACE })
}
