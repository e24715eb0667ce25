import { type DocumentEntry, type ParseSettings, standIn } from '../parse/document.js'
import { parseJson, parseJsonc } from '../parse/json.js'
import type { SourceText } from '../parse/source-text.js'
import { ContentType } from './content-type.js'
import { type HeapCost, refuseIfTooDense } from './heap.js'

type Parse = (
  source: SourceText,
  settings: ParseSettings,
) => Iterable<DocumentEntry> | Promise<Iterable<DocumentEntry>>

/** Reads the whole text of a file. */
export interface Parser {
  readonly parse: Parse
  /** The default of the limit, where it is lower than for JSON. */
  readonly maxBytes?: number | undefined
}

/** The parsers of YAML and TOML take about thirty times an ordinary file's size in memory. */
const COSTLY_BYTES = 16 * 1024 * 1024

/** Not the worst case, as that would refuse ordinary files of the largest size. It stops those of little but brackets. */
function jsonHeapCost(): HeapCost {
  return { perCharacter: 2, per: { '{': 80, '[': 64, ':': 32, ',': 16 } }
}

function json5HeapCost(): HeapCost {
  return { perCharacter: 4, per: { '{': 300, '[': 250, ':': 300, ',': 64 } }
}

function tomlHeapCost(): HeapCost {
  return {
    perCharacter: 6,
    per: { '=': 450, '.': 600, '[': 600, '{': 400, ':': 200, ',': 120, '-': 100, '\n': 64, '\\': 64 },
    besides: roomForNumericKeys,
  }
}

/** A short number that is a TOML key: before `=`, in a dotted key, or in a table's header. */
const NUMERIC_KEY = /\b\d{2,4}(?=["']?[ \t]*(?:=|\.[^\n,=]{0,999}=|[.\]](?<=^[ \t]*\[[^\n,]{0,999})))/gm

/** V8 keeps a key such as `404` in an array half again as long. Our own readers avoid that, but the TOML library does not. */
function roomForNumericKeys(text: string): number {
  let slots = 0
  for (const [key] of text.matchAll(NUMERIC_KEY)) slots += 1.5 * Math.min(Number(key), 1500)
  return 8 * slots
}

function yamlHeapCost({ text }: SourceText): HeapCost {
  // Between braces, a comma may stand for both a key and its value.
  const comma = text.includes('{') ? 420 : 220
  return {
    perCharacter: 6,
    per: { ':': 400, '?': 400, '{': 600, ',': comma, '-': 220, '[': 220, '\n': 110, '\\': 64, "'": 32 },
  }
}

/** A parser that first makes sure of its room, and is loaded only then. */
function guarded(
  heapCostOf: (source: SourceText) => HeapCost,
  load: () => Promise<Parse>,
  maxBytes?: number,
): Parser {
  return {
    maxBytes,
    async parse(source, settings) {
      await refuseIfTooDense(source, heapCostOf(source))
      return (await load())(source, settings)
    },
  }
}

const json = guarded(jsonHeapCost, async () => parseJson)
const jsonc = guarded(jsonHeapCost, async () => parseJsonc)
const json5 = guarded(json5HeapCost, async () => (await import('../parse/json5.js')).parseJson5, COSTLY_BYTES)
const yaml = guarded(
  yamlHeapCost,
  async () => (await import('../parse/yaml/stream.js')).parseYaml,
  COSTLY_BYTES,
)
const toml = guarded(
  tomlHeapCost,
  async () => (await import('../parse/toml/reader.js')).parseToml,
  COSTLY_BYTES,
)

const markdown: Parser = {
  maxBytes: COSTLY_BYTES,
  async parse(page, settings) {
    const matter = (await import('../parse/front-matter.js')).frontMatterOf(page)
    if (!matter) return [standIn(page, {}, 'The page has no front matter.')]
    const entries = await { yaml, toml, json }[matter.syntax].parse(matter.source, {
      ...settings,
      emptyIsNull: true,
    })
    // Site generators take empty front matter as a page with no settings.
    return Array.from(entries, (entry) =>
      entry instanceof Error || entry.value !== null
        ? entry
        : { ...entry, value: {}, hint: 'The front matter is empty.' },
    )
  },
}

/** The built-in parsers by content type. Each library loads when the first file of its kind is read. */
export const PARSERS = new Map<string | undefined, Parser>([
  [ContentType.json, json],
  [ContentType.jsonc, jsonc],
  [ContentType.json5, json5],
  [ContentType.yaml, yaml],
  [ContentType.toml, toml],
  [ContentType.markdown, markdown],
])
