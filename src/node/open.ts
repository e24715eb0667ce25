import { resolve } from 'node:path'
import { LoadError } from './load-error.js'
import { isFileUrl, isHttpUrl, isUrl, nameOf, pathOf, urlOf } from './location.js'
import type { ReadOptions, RemoteOptions } from './options.js'
import { fileChunks } from './read/bytes.js'
import type { Input } from './read/input.js'
import type { Download } from './remote/http.js'
import { ProxyMap } from './remote/proxy.js'

/** A file as an input. */
export function fileInput(path: string, name = path): Input {
  // The folder can tell how to read a file, as `.vscode` does, even if it is the working folder.
  return { name, path: resolve(path), chunks: fileChunks(path, name) }
}

/** A server's answer as an input. */
export function downloadInput(url: string, { finalUrl, contentType, body }: Download): Input {
  // A redirect may end at an address that has lost the file's ending, or gained one.
  const paths = [finalUrl, url].map((address) => new URL(address).pathname)
  const path = paths.find((candidate) => /\.\w+$/.test(candidate)) ?? ''
  const chunks = (async function* () {
    yield body
  })()
  return { name: nameOf(url), path, chunks, servedAs: contentType }
}

/** The refusal of a URL that is neither a file nor on the web. */
export function unreadableScheme(uri: string): LoadError {
  return new LoadError(
    'not-found',
    uri,
    'No file nearby has this id, and it is not an http or https URL. Map it to a file with proxy (--proxy FROM=TO).',
  )
}

/** Opens data at a path or URL. Data is never cached. */
export async function openData(location: string | URL, options: ReadOptions & RemoteOptions): Promise<Input> {
  if (typeof location === 'string' && !isUrl(location)) return fileInput(location)
  const asked = urlOf(location)
  const url = new ProxyMap(options.proxy).target(asked) ?? asked
  if (isFileUrl(url)) return fileInput(pathOf(url), nameOf(url))
  if (!isHttpUrl(url)) throw unreadableScheme(url)
  const { download } = await import('./remote/http.js')
  return downloadInput(url, await download(url, options))
}
