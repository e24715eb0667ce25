import { statSync } from 'node:fs'
import { sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { LoadError } from '../load-error.js'
import { isFile, isFileUrl, isHttpUrl, pathOf } from '../location.js'
import type { RemoteOptions } from '../options.js'
import { maskUrl } from '../secrets.js'

interface ProxyRule {
  readonly from: string
  /** A `file:`, `http:` or `https:` URL. */
  readonly to: string
}

/** The `proxy` option: URL prefixes that stand for folders or for other URLs. */
export class ProxyMap {
  private readonly rules: readonly ProxyRule[]

  constructor(proxy: RemoteOptions['proxy'] = {}) {
    this.rules = Object.entries(proxy)
      .map(([from, to]) => ruleOf(from, to))
      .sort((a, b) => b.from.length - a.from.length)
  }

  /** The URL to read in place of `uri`, if a prefix covers it. */
  target(uri: string): string | undefined {
    const url = normalised(uri)
    const rule = this.rules.find(({ from }) => covers(from, url))
    if (!rule) return undefined
    const rest = url.slice(rule.from.length)
    const target = new URL(rule.to + (isFileUrl(rule.to) ? rest.replace(/\?.*/s, '') : rest)).href
    // A fetched schema may name any URL under the prefix, and must not get out of the folder by it.
    if (!target.startsWith(rule.to) || (isFileUrl(target) && /%2f|%5c|%00/i.test(rest))) {
      throw new LoadError('remote', uri, `This URL leads outside what the proxy for ${rule.from} maps.`)
    }
    return isFileUrl(target) ? withEnding(target) : target
  }

  /** The URL that a file in a mapped folder stands for. */
  urlOf(file: string): string | undefined {
    const rule = this.rules.find(({ to }) => covers(to, file))
    return rule && rule.from + file.slice(rule.to.length)
  }
}

/** In the order in which they are tried. */
const SCHEMA_ENDINGS = ['.json', '.yaml', '.yml', '.jsonc', '.json5', '.toml']

/** A server often answers for `/boat` with its file `boat.json`, and so does the folder that stands for it. */
function withEnding(file: string): string {
  if (file.endsWith('/') || isFile(file)) return file
  return SCHEMA_ENDINGS.map((ending) => file + ending).find(isFile) ?? file
}

function covers(prefix: string, url: string): boolean {
  return isOpen(prefix) ? url.startsWith(prefix) : url === prefix
}

/** Whether a prefix ends where a name would start, as `https://example.com/` and `urn:example:` do. */
function isOpen(prefix: string): boolean {
  return prefix.endsWith('/') || prefix.endsWith(':')
}

function ruleOf(prefix: string, target: string | URL): ProxyRule {
  if (!URL.canParse(prefix)) {
    throw new TypeError(
      `The proxy prefix "${maskUrl(prefix)}" must be an absolute URL, such as https://example.com/schemas/.`,
    )
  }
  const from = normalised(prefix)
  const open = (url: string) => (isOpen(url) ? url : `${url}/`)
  if (isHttpUrl(String(target))) {
    if (!URL.canParse(String(target)))
      throw new TypeError(`The proxy target "${maskUrl(String(target))}" is not a valid URL.`)
    const to = new URL(target).href
    const isOneFile = !isOpen(from) && !isOpen(to) && /\.[a-z]+$/i.test(from)
    return isOneFile ? { from, to } : { from: open(from), to: open(to) }
  }
  const path = pathOf(target)
  const isOneFile = statSync(path, { throwIfNoEntry: false })?.isFile()
  return isOneFile
    ? { from, to: pathToFileURL(path).href }
    : { from: open(from), to: pathToFileURL(path + sep).href }
}

function normalised(uri: string): string {
  return (URL.canParse(uri) ? new URL(uri).href : uri).replace(/#$/, '')
}
