import { childAt } from '../../core/json/pointer.js'
import type { JsonObject } from '../../core/json/types.js'
import type { Route } from './routes.js'

/** The start of an absolute URL, or of one that leaves only its scheme out. */
export const ORIGIN = /^(?:[^/?#:]+:)?\/\/[^/?#]*/

/** Each variable multiplies the URLs of a server. Past this many, a further one counts as open. */
const MOST_URLS = 256

/**
 * The paths that an operation's own is appended to, such as `/v1`, or the empty string. A variable that may have any
 * value is written `{}`.
 */
export function basePathsOf(document: JsonObject, { operation, items }: Route): string[] {
  if (document.swagger) return [basePathOf(typeof document.basePath === 'string' ? document.basePath : '')]
  const servers = [document, ...items.map(({ value }) => value), operation.value]
    .map((owner) => owner.servers)
    .filter((list): list is unknown[] => Array.isArray(list) && list.length > 0)
    .at(-1)
  return servers ? [...new Set(servers.flatMap(urlsOf).map(basePathOf))] : ['']
}

/** The path of a server's URL. A relative one is taken to start at the root. */
export function basePathOf(url: string): string {
  const path = url.replace(ORIGIN, '').replace(/[?#].*/s, '')
  const segments = path.split('/').filter((segment) => !['', '.', '..'].includes(segment))
  return segments.map((segment) => `/${segment}`).join('')
}

function urlsOf(server: unknown): string[] {
  const url = childAt(server, 'url')
  let urls = ['']
  for (const [index, piece] of (typeof url === 'string' ? url : '').split(/\{([^{}]*)\}/).entries()) {
    const isVariable = index % 2 === 1
    const values = isVariable ? valuesOf(childAt(childAt(server, 'variables'), piece), urls) : [piece]
    urls = urls.flatMap((start) => values.map((value) => start + value))
  }
  return urls
}

/** @param starts What comes before the variable in the URL. */
function valuesOf(variable: unknown, starts: readonly string[]): string[] {
  const listed = childAt(variable, 'enum')
  const usual = String(childAt(variable, 'default') ?? '')
  const hasRoom = Array.isArray(listed) && listed.length > 0 && listed.length * starts.length <= MOST_URLS
  if (hasRoom) return listed.map(String)
  // One that may stand for the origin, or for several segments, is known only by its default.
  const isInPath = starts.every((start) => start.replace(ORIGIN, '').includes('/'))
  return isInPath && usual !== '' && !usual.includes('/') ? ['{}'] : [usual]
}
