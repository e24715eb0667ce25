import type { LimitError } from '../../errors/limit-error.js'
import { parsePointer } from '../../json/pointer.js'
import type { LoadError, Position } from '../load-error.js'
import type { SourceText, Span } from './source-text.js'

/** Where a value and its members stand in the text. */
export interface Outline {
  readonly span: Span
  /** The key that the value stands under. */
  readonly key?: Span | undefined
  child(key: string): Outline | undefined
}

/** One value read from a file. A YAML file may hold several. */
export interface ParsedDocument {
  readonly source: SourceText
  readonly value: unknown
  /** The schema that a `# yaml-language-server: $schema=` or `#:schema` comment names. */
  readonly schemaComment?: string | undefined
  /** Asked for only when there is something to report. A custom decoder gives none. */
  readonly outline?: () => Promise<Outline>
}

/** A document, or why one line of JSON Lines or one document of a YAML stream is not one. */
export type Entry = ParsedDocument | LoadError | LimitError

/** What every parser is told. */
export interface ParseSettings {
  readonly maxDepth: number
  readonly maxAliasExpansion: number
  readonly allowDuplicateKeys: boolean
  /** Reads a number past 1.8e308 as infinity. Generated schemas use one for "no bound". */
  readonly allowOverflow: boolean
}

/** Finds the position of a value, or of the key that it stands under. */
export type Locator = (pointer: string, part?: 'value' | 'key') => Position | undefined

/** A locator for a document. A pointer that leads nowhere gets the place of the last value on its way. */
export async function locatorOf({ source, outline }: ParsedDocument): Promise<Locator> {
  const root = await outline?.()
  return (pointer, part = 'value') => {
    if (!root) return undefined
    let found = root
    for (const key of parsePointer(pointer)) {
      const child = found.child(key)
      if (!child) break
      found = child
    }
    return source.position((part === 'key' && found.key) || found.span)
  }
}
