const MASK = '***'

/**
 * The query parameters that say which document is meant. A token can go by any name, so every other value counts as
 * one.
 */
const PUBLIC_PARAMETER =
  /^(?:v|(?:api[-_]?)?version|ref|rev|branch|tag|format|type|name|schema|path|file|lang|raw|download)$/i

/** A web address in running text. Punctuation at its end belongs to the sentence. */
const WEB_URL = /\bhttps?:\/\/[^\s"<>]*[^\s"<>.,:;')]/gi

/** A text with the secrets of each URL in it masked. */
export function withoutSecrets(text: string): string {
  return text.replace(WEB_URL, maskUrl)
}

/** A URL with its login and its private query values masked. A path stays as it is. */
export function maskUrl(location: string): string {
  if (!/^[a-z][\w+.-]+:\/\//i.test(location)) return location
  // A password that holds a bare `/`, `?` or `#` is the usual reason why a URL does not parse.
  const login = URL.canParse(location) ? /^([^/]*\/\/)[^/?#]*@/ : /^([^/]*\/\/).*@/s
  return maskQuery(location.replace(login, `$1${MASK}@`))
}

/** A URL, or its end, with `mask` for each private value of its query. */
export function maskQuery(url: string, mask = MASK): string {
  return url.replace(/(?<=^[^?#]*\?)[^#]+/, (query) =>
    query.replace(/[^&]+/g, (parameter) => {
      const name = /^([^=]*)=(?!=*$)/.exec(parameter)?.[1]
      // What has no value may be a bare token.
      return PUBLIC_PARAMETER.test(name ?? parameter) ? parameter : name ? `${name}=${mask}` : mask
    }),
  )
}

/** A web address without its `user:password@`. */
export function withoutLogin(url: string): string {
  return url.replace(/(?<=^https?:\/\/)[^/?#]*@/i, '')
}
