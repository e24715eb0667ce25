import { LimitError } from '../core/errors/limit-error.js'
import { printable } from '../core/json/printable.js'
import { maskUrl, withoutSecrets } from './secrets.js'

export type LoadErrorCode = 'not-found' | 'read' | 'encoding' | 'content-type' | 'parse' | 'remote' | 'cache'

/** A stretch of one line of a file. Lines and columns count from 1, and columns count UTF-16 units. */
export interface Position {
  readonly line: number
  readonly column: number
  /** The length of the stretch, which never runs past the end of the line. */
  readonly length: number
  readonly lineText: string
}

/** A file or URL that could not be turned into data. The secrets of any URL in it are masked. */
export class LoadError extends Error {
  override readonly name = 'LoadError'
  /** The path or URL. */
  readonly source: string
  /** The message without the place. */
  readonly reason: string
  readonly line: number | undefined
  readonly column: number | undefined
  // Private, so that logging the error prints none of the file.
  readonly #position: Position | undefined

  constructor(
    readonly code: LoadErrorCode,
    source: string,
    reason: string,
    options: ErrorOptions & { position?: Position } = {},
  ) {
    const { position } = options
    super(placed(source, position, reason), options)
    this.source = maskUrl(source)
    this.reason = withoutSecrets(reason)
    this.line = position?.line
    this.column = position?.column
    this.#position = position
  }

  /** The place with the text of its line, for showing an excerpt. */
  get position(): Position | undefined {
    return this.#position
  }
}

/** A limit that a file or URL went past. Like a `LoadError`, it keeps the place apart from the reason. */
export class ReadLimitError extends LimitError {
  readonly source: string
  readonly reason: string
  // Private, so that logging the error prints none of the file.
  readonly #position: Position | undefined

  constructor(limit: string, source: string, reason: string, position?: Position) {
    super(limit, placed(source, position, reason))
    this.source = maskUrl(source)
    this.reason = withoutSecrets(reason)
    this.#position = position
  }

  get position(): Position | undefined {
    return this.#position
  }
}

function placed(source: string, position: Position | undefined, reason: string): string {
  const place = maskUrl(source) + (position ? `:${position.line}:${position.column}` : '')
  return printable(`${place}: ${withoutSecrets(reason)}`)
}

/** The error for going past a limit, which says how to raise it. */
export function pastLimit(limit: string, source: string, what: string, position?: Position): LimitError {
  const reason = `${what}. To allow it, raise limits.${limit}.`
  return new ReadLimitError(limit, source, reason, position)
}

/** What was thrown, in words. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The `code` of a Node.js error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const code = typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined
  return typeof code === 'string' ? code : undefined
}

/** Why the file system refused something, in words. */
export function reasonOf(error: unknown): string {
  return codeOf(error) === 'EACCES' ? 'permission denied' : messageOf(error)
}
