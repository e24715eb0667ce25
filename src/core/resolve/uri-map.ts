const ORIGIN = /^(https?):\/\/([^/?]*?)(?::0*(\d*))?(?=[/?]|$)\/?/

/**
 * One spelling for the normalised URIs that name one document: with or without the default port, and with the path
 * `/` or none (RFC 3986, 6.2.3). It is only for comparing. Resolvers and messages get a URI as the schema has it.
 */
export function uriKey(uri: string): string {
  return uri.replace(ORIGIN, (_, scheme: string, host: string, port?: string) => {
    const isDefault = !port || port === (scheme === 'http' ? '80' : '443')
    return `${scheme}://${host}${isDefault ? '' : `:${port}`}/`
  })
}

/** A map in which the URIs of one document are one key. */
export class UriMap<T> {
  private readonly entries = new Map<string, [uri: string, value: T]>()

  get size(): number {
    return this.entries.size
  }

  has(uri: string): boolean {
    return this.entries.has(uriKey(uri))
  }

  get(uri: string): T | undefined {
    return this.entries.get(uriKey(uri))?.[1]
  }

  set(uri: string, value: T): void {
    this.entries.set(uriKey(uri), [uri, value])
  }

  /** Each value, with its URI as it was last set. */
  [Symbol.iterator](): Iterator<[uri: string, value: T]> {
    return this.entries.values()
  }
}
