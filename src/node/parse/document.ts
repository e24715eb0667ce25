import type { LimitError } from '../../core/errors/limit-error.js'
import { parsePointer } from '../../core/json/pointer.js'
import type { LoadError, Position } from '../load-error.js'
import type { SchemaDirective } from './directive.js'
import type { SourceText, Span } from './source-text.js'

/** Where a value and its members stand in the text. */
export interface SpanTree {
  readonly span: Span
  /** The key that the value stands under. */
  readonly key?: Span | undefined
  /** A YAML tag on the value that only the file's own tool knows, such as `!Ref`. */
  readonly tag?: string | undefined
  child(key: string): SpanTree | undefined
  /** Whether the value has such a tag, or anything in it has. */
  holdsTag?(): boolean
}

/** One value read from a file. A YAML file may hold several. */
export interface ParsedDocument {
  readonly source: SourceText
  readonly value: unknown
  /** The schema that a `# yaml-language-server: $schema=` or `#:schema` comment names. */
  readonly schemaComment?: SchemaDirective | undefined
  /** What the user should know about how the value came about, if it fails as a whole. */
  readonly hint?: string | undefined
  /** Asked for only when there is something to report. A custom decoder gives none. */
  readonly spans?: () => Promise<SpanTree>
}

/** A document, or why one line of JSON Lines or one document of a YAML stream is not one. */
export type DocumentEntry = ParsedDocument | LoadError | LimitError

/** What every parser is told. */
export interface ParseSettings {
  readonly maxDepth: number
  readonly maxAliasExpansion: number
  readonly allowDuplicateKeys: boolean
  /** Reads a number past 1.8e308 as infinity. Generated schemas use one for "no bound". */
  readonly allowOverflow: boolean
  /** A schema is told of other options than data is. */
  readonly isSchema?: boolean | undefined
  /** Reads a YAML file that holds no value as null, instead of refusing it. */
  readonly emptyIsNull?: boolean | undefined
  /** Leaves out a merge of what a YAML tag stands for, as in `<<: !include base.yaml`, instead of refusing it. */
  readonly skipTagged?: boolean | undefined
}

/** A document's `spans`, worked out once. */
export function lazily(make: () => SpanTree | Promise<SpanTree>): () => Promise<SpanTree> {
  let spans: SpanTree | Promise<SpanTree> | undefined
  return async () => {
    spans ??= make()
    return spans
  }
}

/** The document of a text that holds no value. */
export function standIn(source: SourceText, value: unknown, hint: string): ParsedDocument {
  return {
    source,
    value,
    hint,
    spans: async () => ({ span: { start: 0, end: 0 }, child: () => undefined }),
  }
}

/** The values on the way to a pointer, from the root and as far as they go. */
export function trailOf(root: SpanTree, pointer: string): SpanTree[] {
  const trail = [root]
  for (const key of parsePointer(pointer)) {
    const child = trail.at(-1)?.child(key)
    if (!child) break
    trail.push(child)
  }
  return trail
}

/** Finds the position of a value, or of the key that it stands under. */
export type Locator = (pointer: string, part?: 'value' | 'key') => Position | undefined

/** A locator for a document. A pointer that leads nowhere gets the place of the last value on its way. */
export async function locatorOf({ source, spans }: ParsedDocument): Promise<Locator> {
  const root = await spans?.()
  return (pointer, part = 'value') => {
    const found = root && trailOf(root, pointer).at(-1)
    return found && source.position((part === 'key' && found.key) || found.span)
  }
}
