import { createHash } from 'node:crypto'
import { maskQuery, withoutLogin } from '../secrets.js'

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex')
}

/**
 * The URL that a fetched document goes by, in errors, reports, generated code and the cache. It holds no secret, yet
 * two documents that only their queries tell apart stay apart.
 *
 * @param asked The URL that led to `url`. The mask is made from it, as a redirect's signature changes with each request.
 */
export function identityOf(url: string, asked: string): string {
  return maskQuery(withoutLogin(url), `***${digestOf(withoutLogin(asked)).slice(0, 12)}`)
}
