import type { LimitError } from '../../core/errors/limit-error.js'
import type { Span } from '../../core/json/tokens.js'
import { LoadError, type Position, pastLimit } from '../load-error.js'

export type { Span }

/** The decoded text of a file, or of one line of it, with `\n` as its only line break. */
export class SourceText {
  private lineStarts: Uint32Array | undefined

  constructor(
    /** The path or URL to show. */
    readonly name: string,
    readonly text: string,
    readonly firstLine = 1,
  ) {
    this.lineStarts = undefined
  }

  /** The line and column at which a span starts. */
  position({ start, end }: Span): Position {
    this.lineStarts ??= lineStartsOf(this.text)
    const index = lastAtMost(this.lineStarts, start)
    const lineStart = this.lineStarts[index] ?? 0
    const lineEnd = (this.lineStarts[index + 1] ?? this.text.length + 1) - 1
    return {
      line: this.firstLine + index,
      column: start - lineStart + 1,
      length: Math.max(0, Math.min(end, lineEnd) - start),
      lineText: this.text.slice(lineStart, lineEnd),
    }
  }

  /** The offset of a line and column, both counted from 1 within this text. */
  offset(line: number, column: number): number {
    this.lineStarts ??= lineStartsOf(this.text)
    return (this.lineStarts[line - 1] ?? this.text.length) + column - 1
  }

  /** The error for a fault in the text. */
  fault(reason: string, start: number, end = start + 1): LoadError {
    // A text that stops short is shown where it stops, not on the blank line after it.
    const at = Math.min(start, this.text.trimEnd().length)
    return new LoadError('parse', this.name, reason, { position: this.position({ start: at, end }) })
  }

  /** The error for a limit that the text goes past at an offset. */
  pastLimit(limit: string, what: string, offset: number): LimitError {
    return pastLimit(limit, this.name, what, this.position({ start: offset, end: offset + 1 }))
  }
}

/** How often a character occurs in a text. */
export function countOf(text: string, character: string): number {
  let count = 0
  for (let at = text.indexOf(character); at !== -1; at = text.indexOf(character, at + 1)) count++
  return count
}

function lineStartsOf(text: string): Uint32Array {
  const starts = new Uint32Array(countOf(text, '\n') + 1)
  for (let line = 1; line < starts.length; line++) starts[line] = text.indexOf('\n', starts[line - 1]) + 1
  return starts
}

/** The index of the last number that is at most `value`, or else 0. */
export function lastAtMost(sorted: ArrayLike<number>, value: number): number {
  let low = 0
  let high = sorted.length - 1
  while (low < high) {
    const middle = (low + high + 1) >>> 1
    if ((sorted[middle] ?? 0) <= value) low = middle
    else high = middle - 1
  }
  return low
}
