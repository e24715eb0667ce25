import { ReadLimitError } from '../load-error.js'
import { type Entry, type ParseSettings, standIn } from '../parse/document.js'
import { parseJson, parseJsonc } from '../parse/json.js'
import { countOf, type SourceText } from '../parse/source-text.js'
import { ContentType } from './content-type.js'

/** Reads the whole text of a file. */
export interface Parser {
  parse(source: SourceText, settings: ParseSettings): Promise<Iterable<Entry>>
  /** The default of the limit, where it is lower than for JSON. */
  readonly maxBytes?: number
}

/** The bytes of heap that a parser may need for each time that a character occurs. */
type Costs = Readonly<Record<string, number>>

/** The parsers of YAML and TOML take about thirty times an ordinary file's size in memory. */
const COSTLY_BYTES = 16 * 1024 * 1024

const TOML_COSTS: Costs = {
  '=': 450,
  '.': 600,
  '[': 600,
  '{': 400,
  ':': 200,
  ',': 120,
  '-': 100,
  '\n': 64,
  '\\': 64,
}
const YAML_COSTS: Costs = { ':': 400, '?': 400, '{': 600, '-': 220, '[': 220, '\n': 110, '\\': 64, "'": 32 }

const yaml: Parser = {
  maxBytes: COSTLY_BYTES,
  async parse(source, settings) {
    // Between braces, a comma may stand for both a key and its value.
    await refuseIfTooDense(source, { ...YAML_COSTS, ',': source.text.includes('{') ? 420 : 220 })
    return (await import('../parse/yaml/stream.js')).parseYaml(source, settings)
  },
}

const toml: Parser = {
  maxBytes: COSTLY_BYTES,
  async parse(source, settings) {
    await refuseIfTooDense(source, TOML_COSTS)
    return (await import('../parse/toml/reader.js')).parseToml(source, settings)
  },
}

const json: Parser = { parse: parseJson }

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
        : { ...entry, value: {}, remark: 'The front matter is empty.' },
    )
  },
}

/** The built-in parsers by content type. Each library loads when the first file of its kind is read. */
export const PARSERS = new Map<string | undefined, Parser>([
  [ContentType.json, json],
  [ContentType.jsonc, { parse: parseJsonc }],
  [
    ContentType.json5,
    {
      maxBytes: COSTLY_BYTES,
      parse: async (...args) => (await import('../parse/json5.js')).parseJson5(...args),
    },
  ],
  [ContentType.yaml, yaml],
  [ContentType.toml, toml],
  [ContentType.markdown, markdown],
])

const MEGABYTE = 1024 * 1024
/** The part of the heap's limit that is kept for new objects, or taken by the program. */
const RESERVED = 64 * MEGABYTE
/** A text that fits any heap, whatever it holds. */
const SMALL_TEXT = 64 * 1024
/** The text, and the copies that a parser makes of it. */
const COST_OF_TEXT = 6

/**
 * Refuses a text that could exhaust the heap, which would end the process with no word on the file. Size alone does not
 * tell: `[[],[],[]]` takes ten times the memory of an ordinary text of its length, and heaps differ between machines.
 */
async function refuseIfTooDense({ name, text }: SourceText, costs: Costs): Promise<void> {
  if (text.length <= SMALL_TEXT) return
  let needed = RESERVED + COST_OF_TEXT * text.length
  for (const [character, cost] of Object.entries(costs)) needed += cost * countOf(text, character)
  if (needed <= (await import('node:v8')).getHeapStatistics().heap_size_limit) return
  const option = `NODE_OPTIONS=--max-old-space-size=${Math.ceil(needed / MEGABYTE)}`
  throw new ReadLimitError(
    'maxBytes',
    name,
    `The file holds too many values for this heap. To read it, set ${option}.`,
  )
}
