import type { ReadOptions } from '../options.js'
import { looksLikeJsonLines } from '../parse/json.js'
import { allowsComments } from './commented-files.js'

/** The content types with a built-in parser. */
export const ContentType = {
  json: 'application/json',
  jsonc: 'application/jsonc',
  jsonl: 'application/jsonl',
  json5: 'application/json5',
  yaml: 'application/yaml',
  toml: 'application/toml',
  markdown: 'text/markdown',
} as const

const ENDINGS: Readonly<Record<string, string>> = {
  '.json': ContentType.json,
  '.jsonc': ContentType.jsonc,
  '.json5': ContentType.json5,
  '.jsonl': ContentType.jsonl,
  '.ndjson': ContentType.jsonl,
  '.yaml': ContentType.yaml,
  '.yml': ContentType.yaml,
  '.toml': ContentType.toml,
}

/** A page is more than its data, so it is read only where it is asked for, and never for being in a folder. */
const PAGES = /\.(?:md|mdx|markdown)(?:\.gz)?$/i

/** The content type that a file's ending stands for, `.gz` aside. The longest of the user's endings wins. */
export function typeByEnding(path: string, { extensions = {} }: ReadOptions): string | undefined {
  const name = path.toLowerCase().replaceAll('\\', '/').replace(/\.gz$/, '')
  const among = (endings: Readonly<Record<string, string>>) =>
    Object.entries(endings)
      .map(([ending, type]) => ({ ending: ending.toLowerCase().replace(/^\.?/, '.'), type }))
      .filter(({ ending }) => name.endsWith(ending))
      .sort((a, b) => b.ending.length - a.ending.length)[0]?.type
  return (
    among(extensions) ?? (name.endsWith('.json') && allowsComments(name) ? ContentType.jsonc : among(ENDINGS))
  )
}

/** The content type of a file that was asked for, by its ending. */
export function typeByName(path: string, options: ReadOptions): string | undefined {
  return typeByEnding(path, options) ?? (PAGES.test(path) ? ContentType.markdown : undefined)
}

/** A content type without its parameters, in lower case. */
export function essenceOf(contentType: string): string {
  return contentType.replace(/;.*/s, '').trim().toLowerCase()
}

/** The built-in type behind a short name (`yaml`), an alias (`text/x-yaml`) or a suffix (`application/schema+json`). */
export function builtInType(essence: string): string | undefined {
  const name = essence.replace(/^.*[/+](?:x-)?/, '')
  if (name === 'jsonlines') return ContentType.jsonl
  return PAGES.test(`.${name}`) ? ContentType.markdown : ENDINGS[`.${name}`]
}

/** Their tools read these files as YAML, so one that looks like JSON may have a trailing comma or a bare key. */
const YAML_FILES = [
  '.prettierrc',
  '.stylelintrc',
  '.commitlintrc',
  '.lintstagedrc',
  '.releaserc',
  '.postcssrc',
]

/** The likeliest content type for the start of a text whose ending does not tell. */
export function sniffType(head: string, path: string): string {
  const text = head.trimStart()
  if (allowsComments(path) && /^[[{/]/.test(text)) return ContentType.json5
  if (/^\/[/*]/.test(text)) return ContentType.json5
  if (YAML_FILES.some((name) => path.endsWith(name))) return ContentType.yaml
  if (looksLikeJsonLines(text)) return ContentType.jsonl
  const firstLine = /^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? ''
  const isAssignment = /^[\w.-]+[ \t]*=/.test(firstLine)
  const isHeader =
    /^\[\[?[a-z_][\w.-]*\]\]?[ \t]*(?:#|$)/i.test(firstLine) && /^[ \t]*[\w."-]+[ \t]*=/m.test(text)
  if (isAssignment || isHeader) return ContentType.toml
  // YAML would take broken JSON too, and find some other meaning in it.
  return /^[[{]/.test(text) ? ContentType.json : ContentType.yaml
}
