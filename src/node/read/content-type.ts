import type { ReadOptions } from '../options.js'
import { looksLikeJsonLines } from '../parse/json.js'

/** The content types with a built-in parser. */
export const ContentType = {
  json: 'application/json',
  jsonc: 'application/jsonc',
  jsonl: 'application/jsonl',
  yaml: 'application/yaml',
  toml: 'application/toml',
} as const

const ENDINGS: Readonly<Record<string, string>> = {
  '.json': ContentType.json,
  '.jsonc': ContentType.jsonc,
  '.jsonl': ContentType.jsonl,
  '.ndjson': ContentType.jsonl,
  '.yaml': ContentType.yaml,
  '.yml': ContentType.yaml,
  '.toml': ContentType.toml,
}

/** `.json` files whose own tools allow comments in them. */
const COMMENTED =
  /(?:^|\/)(?:[jt]sconfig(?:\.[^/]+)?|\.?devcontainer|\.eslintrc|\.babelrc|tslint|typedoc|api-extractor|turbo|deno|\.vscode\/[^/]+)\.json$/

/** The content type that a file's ending stands for, `.gz` aside. The longest of the user's endings wins. */
export function typeByEnding(path: string, { extensions = {} }: ReadOptions): string | undefined {
  const name = path.toLowerCase().replaceAll('\\', '/').replace(/\.gz$/, '')
  const among = (endings: Readonly<Record<string, string>>) =>
    Object.entries(endings)
      .map(([ending, type]) => ({ ending: ending.toLowerCase().replace(/^\.?/, '.'), type }))
      .filter(({ ending }) => name.endsWith(ending))
      .sort((a, b) => b.ending.length - a.ending.length)[0]?.type
  return among(extensions) ?? (COMMENTED.test(name) ? ContentType.jsonc : among(ENDINGS))
}

/** A content type without its parameters, in lower case. */
export function essenceOf(contentType: string): string {
  return contentType.replace(/;.*/s, '').trim().toLowerCase()
}

/** The built-in type behind a short name (`yaml`), an alias (`text/x-yaml`) or a suffix (`application/schema+json`). */
export function builtInType(essence: string): string | undefined {
  const name = essence.replace(/^.*[/+](?:x-)?/, '')
  return name === 'jsonlines' ? ContentType.jsonl : ENDINGS[`.${name}`]
}

/** The likeliest content type for the start of a text that has no other sign of one. */
export function sniffType(head: string): string {
  const text = head.trimStart()
  if (/^\/[/*]/.test(text)) return ContentType.jsonc
  if (looksLikeJsonLines(text)) return ContentType.jsonl
  const firstLine = /^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? ''
  const isAssignment = /^[\w.-]+[ \t]*=/.test(firstLine)
  const isHeader =
    /^\[\[?[a-z_][\w.-]*\]\]?[ \t]*(?:#|$)/i.test(firstLine) && /^[ \t]*[\w."-]+[ \t]*=/m.test(text)
  if (isAssignment || isHeader) return ContentType.toml
  // YAML would take broken JSON too, and find some other meaning in it.
  return /^[[{]/.test(text) ? ContentType.json : ContentType.yaml
}
