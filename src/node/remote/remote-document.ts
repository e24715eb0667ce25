import { splitFragment } from '../../core/resolve/uri.js'
import type { LoadSchemaOptions } from '../options.js'
import { throughCache } from './cache.js'
import type { Download } from './http.js'
import { identityOf } from './identity.js'

/** A document from the cache or the network, and where it turned out to be. */
export interface RemoteDocument<T> {
  readonly content: T
  /** The URL that it goes by, which holds no secret. */
  readonly uri: string
  /** The URL that the bytes came from. */
  readonly location: string
  /** Set if a redirect led to a part of the document. `alias` is what the URL that was asked for goes by. */
  readonly part?: { readonly alias: string; readonly fragment: string }
}

/**
 * Reads the document that `url` names.
 *
 * @param location Where to ask for it, which a proxy may have made another URL.
 */
export async function remoteDocument<T>(
  url: string,
  location: string,
  options: LoadSchemaOptions,
  read: (download: Download) => Promise<T>,
): Promise<RemoteDocument<T>> {
  return throughCache(location, options, async (download) => {
    const content = await read(download)
    const alias = identityOf(url, url)
    const [end, fragment] = splitFragment(identityOf(download.finalUrl, location))
    if (end === identityOf(location, location)) return { content, uri: alias, location }
    return { content, uri: end, location: end, ...(fragment && { part: { alias, fragment } }) }
  })
}
