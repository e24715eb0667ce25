import { type Stats, statSync } from 'node:fs'
import { isAbsolute, relative, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { splitFragment } from '../core/resolve/uri.js'
import { LoadError, messageOf } from './load-error.js'
import { maskUrl } from './secrets.js'

export function isFileUrl(uri: string): boolean {
  return /^file:/i.test(uri)
}

export function isHttpUrl(uri: string): boolean {
  return /^https?:/i.test(uri)
}

/** Whether a string is a URL and not a path. A drive letter is no scheme, and neither is `notes:1.json`. */
export function isUrl(location: string): boolean {
  return /^(?:[a-z][\w+.-]+:\/\/|file:|urn:|tag:)/i.test(location)
}

/** The absolute URL for a path or a URL. */
export function urlOf(location: string | URL): string {
  if (typeof location !== 'string') return location.href
  if (!isUrl(location)) return pathToFileURL(location).href
  if (!URL.canParse(location)) throw new LoadError('read', location, 'This is not a valid URL.')
  return new URL(location).href
}

/** The absolute path for a path or a `file:` URL. */
export function pathOf(location: string | URL): string {
  if (typeof location === 'string' && !isFileUrl(location)) return resolve(location)
  try {
    return fileURLToPath(location)
  } catch (cause) {
    throw new LoadError('read', String(location), `This URL names no local file: ${messageOf(cause)}.`, {
      cause,
    })
  }
}

/** How to show a URL: without its secrets, and a file by its path, which is relative under the working folder. */
export function nameOf(uri: string): string {
  if (!isFileUrl(uri)) return maskUrl(uri)
  try {
    const path = fileURLToPath(uri)
    const short = relative(process.cwd(), path)
    return /^\.\.(?:[\\/]|$)/.test(short) || isAbsolute(short) ? path : short || '.'
  } catch {
    return uri
  }
}

/** What is at a path or a `file:` URL. Any trouble with it is reported when the file is read. */
export function statOf(location: string): Stats | undefined {
  try {
    return statSync(pathOf(location))
  } catch {
    return undefined
  }
}

export function isFile(location: string): boolean {
  return statOf(location)?.isFile() ?? false
}

/** A path or URL, and its fragment. The name of a file or folder may hold a `#`, as in `C#/app.json`. */
export function splitLocation(location: string | URL): [address: string, fragment: string] {
  const text = String(location)
  // In a URL that does not parse, the `#` may be part of a password, which is masked only if it stays whole.
  if (isUrl(text)) return URL.canParse(text) ? splitFragment(text) : [text, '']
  for (let end = text.length; end > 0; end = text.lastIndexOf('#', end - 1)) {
    if (isFile(text.slice(0, end))) return [text.slice(0, end), text.slice(end + 1)]
  }
  return splitFragment(text)
}
