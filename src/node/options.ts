import { DEFAULT_MAX_DEPTH } from '../core/json/depth.js'
import type { Limits, ResolveOptions } from '../core/resolve/options.js'

/** Turns the text of a file into data, or throws. */
export type Decoder = (text: string) => unknown

/** The bounds on reading. Going past one throws a `LimitError` that names it. */
export interface ReadLimits {
  /** Bytes in one document or one line of JSON Lines, after gunzip. The default is 256 MB, or 16 MB for YAML, TOML, JSON5 and Markdown. */
  maxBytes?: number
  /** Seconds for one fetch, its redirects and body included. The default is 30. */
  maxSeconds?: number
  /** Values and characters that YAML aliases may add to one file. The default is 10,000,000. */
  maxAliasExpansion?: number
  /** Nesting of arrays and objects. The default is 512. */
  maxDepth?: number
}

/** How bytes become data. */
export interface ReadOptions {
  /** The content type of the file that you name, in place of the guess. Files it refers to keep their own. */
  contentType?: string
  /** Parsers by content type. They add to the built-in ones, or replace them. */
  decoders?: Readonly<Record<string, Decoder>>
  /** Content types by file ending, such as `{ '.conf': 'application/yaml' }`. */
  extensions?: Readonly<Record<string, string>>
  /** The code page of files that are not Unicode, such as `windows-1252`. Without it they are refused. */
  encoding?: string
  /** Keeps the last value of a key that a JSON or YAML object repeats, instead of refusing the file. */
  allowDuplicateKeys?: boolean
  limits?: ReadLimits
}

/** Where URLs lead. */
export interface RemoteOptions {
  /** Allows the network. */
  remote?: boolean
  /** Maps URL prefixes to folders or to other URLs. The longest prefix wins. */
  proxy?: Readonly<Record<string, string | URL>>
  /** Stands in for the global `fetch`, to add credentials or go through a corporate proxy. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>
}

/** The options of `loadSchema`: those of `resolve`, and how to read and fetch. */
export interface LoadSchemaOptions extends ResolveOptions, ReadOptions, RemoteOptions {
  /** A folder that keeps fetched schemas. While the network is off, they are read from it whatever their age. */
  cache?: string | URL
  /** Seconds for which a cached schema is used without asking the server again. The default is one day. */
  cacheMaxAge?: number
  /** Told when a server is down and an expired copy from the cache stands in. */
  onWarning?: (message: string) => void
  limits?: Partial<Limits> & ReadLimits
}

/** The limits in force. */
export function limitsOf({ limits = {} }: ReadOptions): Required<ReadLimits> {
  const {
    maxBytes = 256 * 1024 * 1024,
    maxSeconds = 30,
    maxAliasExpansion = 10_000_000,
    maxDepth = DEFAULT_MAX_DEPTH,
  } = limits
  const all = { maxBytes, maxSeconds, maxAliasExpansion, maxDepth }
  for (const [name, value] of Object.entries(all)) checkAmount(`limits.${name}`, value)
  return all
}

/** A numeric option, once checked. NaN would lose every comparison, and so lift a limit in silence. */
export function checkAmount(name: string, value: number): number {
  if (typeof value === 'number' && value >= 0) return value
  throw new TypeError(`${name} must be a number that is not negative, but is ${String(value)}.`)
}
