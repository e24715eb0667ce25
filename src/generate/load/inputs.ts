import { posix, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { ExclusionOptions } from '../../node/exclusions.js'
import { findFiles } from '../../node/find-files.js'
import { LoadError } from '../../node/load-error.js'
import { isFileUrl, nameOf, pathOf, splitLocation, statOf, urlOf } from '../../node/location.js'
import type { ReadOptions } from '../../node/options.js'
import { ContentType, typeByEnding } from '../../node/read/content-type.js'
import { compareText } from '../order.js'

/** A document that the user has pointed at. */
export interface InputDocument {
  readonly url: string
  /** What followed a `#`, to pick one schema of the document. */
  readonly fragment: string
}

/** The documents to generate from. */
export interface Inputs {
  readonly documents: readonly InputDocument[]
  /** The URL of the folder whose structure the output keeps. */
  readonly home: string
  /** Whether the user named one document, and no folder. */
  readonly isOneDocument: boolean
}

/**
 * Expands folders into their files, in an order that does not depend on the machine.
 *
 * @param skipped The URLs of files in those folders that are not schemas.
 */
export async function findInputs(
  locations: readonly (string | URL)[],
  options: ReadOptions & ExclusionOptions,
  skipped: readonly string[],
): Promise<Inputs> {
  const documents: InputDocument[] = []
  const folders: string[] = []
  let hasFolder = false
  for (const location of locations) {
    if (statOf(String(location))?.isDirectory()) {
      const folder = pathToFileURL(pathOf(location) + sep).href
      const urls = (await filesIn(pathOf(location), options)).filter((url) => !skipped.includes(url))
      if (urls.length === 0)
        throw new LoadError('not-found', nameOf(folder), 'The folder holds no JSON, YAML or TOML file.')
      for (const url of urls) documents.push({ url, fragment: '' })
      folders.push(folder)
      hasFolder = true
    } else {
      const [address, fragment] = splitLocation(location)
      const url = urlOf(address)
      documents.push({ url: isFileUrl(url) ? pathToFileURL(pathOf(url)).href : url, fragment })
      folders.push(url)
    }
  }
  const local = folders.filter(isFileUrl)
  return {
    documents: documents.sort((a, b) => compareText(a.url, b.url) || compareText(a.fragment, b.fragment)),
    home: commonFolder(local.length > 0 ? local : folders),
    isOneDocument: !hasFolder && documents.every(({ url }) => url === documents[0]?.url),
  }
}

async function filesIn(folder: string, options: ReadOptions & ExclusionOptions): Promise<string[]> {
  const { exclude, gitignore } = options
  const { files, excluded, unreadable } = await findFiles(folder, '**', { exclude, gitignore })
  if (unreadable[0]) throw unreadable[0]
  if (files.length === 0 && excluded.length > 0)
    throw new LoadError('not-found', nameOf(urlOf(folder)), 'Every file of the folder is excluded.')
  return files
    .filter((file) => (typeByEnding(file, options) ?? ContentType.jsonl) !== ContentType.jsonl)
    .map((file) => pathToFileURL(file).href)
}

/** A URL from the input folder, if it is that of a file or lies under that folder. */
export function addressOf(url: string, home: string): string {
  if (url.startsWith(home)) return url.slice(home.length)
  return isFileUrl(url) ? posix.relative(`/${home}`, `/${url}`) : url
}

/** The deepest folder that holds all of some URLs, with its closing slash. */
export function commonFolder(urls: readonly string[]): string {
  const parent = (url: string): string => url.slice(0, url.lastIndexOf('/') + 1)
  let folder = parent(urls[0] ?? '')
  for (const url of urls) while (!url.startsWith(folder)) folder = parent(folder.slice(0, -1))
  return folder
}
