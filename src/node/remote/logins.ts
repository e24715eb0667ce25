import { unescape as decode } from 'node:querystring'
import { isHttpUrl } from '../location.js'

/** The `user:password@` of the URLs seen so far. Each serves the rest of its origin, and no other. */
export class Logins {
  private readonly known = new Map<string, URL>()

  /** A URL with its own login, or else with that of its origin. */
  complete(address: string): string {
    if (!isHttpUrl(address) || !URL.canParse(address)) return address
    const url = new URL(address)
    if (url.username || url.password) this.known.set(url.origin, url)
    const login = this.known.get(url.origin)
    return login ? Object.assign(url, { username: login.username, password: login.password }).href : address
  }
}

/** The header that stands for a URL's login, which `fetch` does not take in the URL. */
export function loginHeader({ username, password }: URL): { authorization?: string } {
  if (!username && !password) return {}
  return { authorization: `Basic ${Buffer.from(decode(`${username}:${password}`)).toString('base64')}` }
}
