import type { LimitError } from '../../core/errors/limit-error.js'
import type { LoadError } from '../load-error.js'
import type { SourceText, Span } from './source-text.js'

/** A key that an object already has, at `first`. */
export function duplicateKey(source: SourceText, key: string, first: Span, again: Span): LoadError {
  const { line, column } = source.position(first)
  const reason =
    `Duplicate key ${JSON.stringify(key)}, first used at line ${line}, column ${column}. ` +
    'Remove one, or keep the last with allowDuplicateKeys (--allow-duplicate-keys).'
  return source.fault(reason, again.start, again.end)
}

/** A number that would be read as infinity. */
export function numberOverflow(source: SourceText, span: Span): LoadError {
  const reason = 'This number is too large to hold: the most is about 1.8e308. If it is text, quote it.'
  return source.fault(reason, span.start, span.end)
}

export function tooDeep(source: SourceText, offset: number, maxDepth: number): LimitError {
  return source.pastLimit('maxDepth', `Values nest more than ${maxDepth} deep`, offset)
}

export function emptyFile(source: SourceText): LoadError {
  return source.fault('The file is empty: it holds no value.', 0)
}
