import { posix } from 'node:path'

/** A top-level statement that declares one name. */
export interface SourceDeclaration {
  readonly name: string
  /** With the comments above it, and without `export`. */
  readonly comments: string
  readonly code: string
  readonly isType: boolean
}

/** One of this project's files, cut into its declarations. */
export interface SourceFile {
  readonly declarations: ReadonlyMap<string, SourceDeclaration>
  /** The path that each imported or re-exported name comes from. */
  readonly imports: ReadonlyMap<string, string>
}

const IMPORT = /^(?:import|export) (?:type )?(?:\{([^}]*)\}|(\w+)) from '([^']+)'$/gm

// The formatter starts every top-level statement in the first column, and indents all that continues it.
const DECLARATION =
  /^((?:\/\/.*\n|\/\*\*(?:.*\n \*)*.*\/\n)*)(?:export )?((function\*?|const|class|interface|type) (\w+).*(?:\n+[ )}\]>].*)*)/gm

/** Reads a file that the project's formatter has laid out. */
export function readSource(path: string, source: string): SourceFile {
  const text = source.replaceAll('\r\n', '\n')
  const imports = new Map<string, string>()
  for (const [, names, onlyName = '', from = ''] of text.matchAll(IMPORT)) {
    const origin = from.startsWith('.') ? posix.join(posix.dirname(path), from) : from
    for (const name of names?.match(/\w+(?=\s*(?:,|$))/g) ?? [onlyName]) imports.set(name, origin)
  }
  const declarations = new Map<string, SourceDeclaration>()
  for (const [, comments = '', code = '', keyword, name = ''] of text.matchAll(DECLARATION)) {
    declarations.set(name, { name, comments, code, isType: keyword === 'interface' || keyword === 'type' })
  }
  return { declarations, imports }
}
