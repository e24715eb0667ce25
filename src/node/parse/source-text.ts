import type { LimitError } from '../../errors/limit-error.js'
import { LoadError, type Position, pastLimit } from '../load-error.js'

/** A stretch of a text, by offsets. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** The decoded text of a file, or of one line of it, with `\n` as its only line break. */
export class SourceText {
  private lineStarts: number[] | undefined

  constructor(
    /** The path or URL to show. */
    readonly name: string,
    readonly text: string,
    private readonly firstLine = 1,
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

function lineStartsOf(text: string): number[] {
  const starts = [0]
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) starts.push(at + 1)
  return starts
}

function lastAtMost(sorted: readonly number[], value: number): number {
  let low = 0
  let high = sorted.length - 1
  while (low < high) {
    const middle = (low + high + 1) >>> 1
    if ((sorted[middle] ?? 0) <= value) low = middle
    else high = middle - 1
  }
  return low
}
