import { DRAFTS } from '../core/dialects/drafts.js'
import type { Draft } from '../core/graph/dialect.js'
import { DEFAULT_MAX_DEPTH } from '../core/json/depth.js'
import type { LoadSchemaOptions } from '../node/options.js'
import { amount, choice, pair } from './arguments.js'
import { type Flags, type FlagValues, UsageError } from './command.js'
import type { Terminal } from './terminal.js'

/** The options of every command that loads schemas. */
export const loaderFlags = {
  draft: {
    value: 'DRAFT',
    help: 'Read the schema as 4, 6, 7, 2019-09, 2020-12 or openapi-3.0, whatever it declares.',
  },
  'default-draft': { value: 'DRAFT', help: 'The draft of a schema that has no $schema.' },
  lenient: { help: 'Read the schema as its author meant it, and say what was repaired.' },
  remote: { help: 'Allow the network.' },
  proxy: {
    value: 'FROM=TO',
    multiple: true,
    help: 'Read the URLs that start with FROM from a folder or another URL. Repeatable.',
  },
  cache: { value: 'DIR', help: 'Keep fetched schemas in this folder, and read them from it when offline.' },
  'cache-max-age': { value: 'N', help: 'The seconds before --remote fetches a cached schema again (86400).' },
  'content-type': { value: 'TYPE', help: 'Read FILES as json, jsonc, json5, jsonl, yaml, toml or markdown.' },
  extension: {
    value: 'END=TYPE',
    multiple: true,
    help: 'Read the files with this ending as that type, as in .conf=yaml. Repeatable.',
  },
  encoding: { value: 'NAME', help: 'The code page of files that are not Unicode, such as windows-1252.' },
  'allow-duplicate-keys': { help: 'Keep the last value of a repeated key, instead of refusing the file.' },
  'max-bytes': {
    value: 'SIZE',
    help: 'The size of a document or a line, after gunzip (256MB; 16MB for YAML, TOML, JSON5 and Markdown).',
  },
  'max-seconds': { value: 'N', help: 'The time for one fetch (30).' },
  'max-documents': { value: 'N', help: 'The documents that a schema may fetch (1000).' },
  'max-depth': { value: 'N', help: `The nesting of data or schemas (${DEFAULT_MAX_DEPTH}).` },
  'max-subschemas': { value: 'N', help: 'The subschemas of a schema (500000).' },
  'max-alias-expansion': {
    value: 'N',
    help: 'The values and characters that YAML aliases may add (10000000).',
  },
} as const satisfies Flags

/** The options of the commands that check values against `format`. */
export const formatFlags = {
  formats: { help: 'Check "format" in every draft. By default, 2019-09 and 2020-12 only annotate.' },
  'no-formats': { help: 'Never check "format".' },
} as const satisfies Flags

const DRAFT_NAMES = Object.keys(DRAFTS) as Draft[]

/** What the flags ask of the loader. */
export function loaderOptions(
  values: FlagValues<typeof loaderFlags & typeof formatFlags>,
  terminal: Terminal,
): LoadSchemaOptions {
  if (values.formats && values['no-formats'])
    throw new UsageError('Give --formats or --no-formats, not both.')
  const pairs = (flag: 'proxy' | 'extension') =>
    Object.fromEntries((values[flag] ?? []).map((value) => pair(flag, loaderFlags[flag].value, value)))
  const draft = (flag: 'draft' | 'default-draft') =>
    choice(flag, values[flag]?.replace(/^draft-?0?/, ''), DRAFT_NAMES)
  return {
    draft: draft('draft'),
    defaultDraft: draft('default-draft'),
    formats: values['no-formats'] ? false : values.formats,
    lenient: values.lenient,
    // The commands sum repairs up, in place of a warning for each.
    onRepair: () => {},
    remote: values.remote,
    proxy: pairs('proxy'),
    cache: values.cache,
    cacheMaxAge: amount('cache-max-age', values['cache-max-age'], 'seconds'),
    onWarning: (message) => terminal.warn(message),
    contentType: values['content-type'],
    extensions: pairs('extension'),
    encoding: values.encoding,
    allowDuplicateKeys: values['allow-duplicate-keys'],
    limits: {
      maxBytes: amount('max-bytes', values['max-bytes'], 'size'),
      maxSeconds: amount('max-seconds', values['max-seconds'], 'seconds'),
      maxDocuments: amount('max-documents', values['max-documents'], 'count'),
      maxDepth: amount('max-depth', values['max-depth'], 'count'),
      maxSubschemas: amount('max-subschemas', values['max-subschemas'], 'count'),
      maxAliasExpansion: amount('max-alias-expansion', values['max-alias-expansion'], 'count'),
    },
  }
}
