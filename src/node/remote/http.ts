import { isUtf8 } from 'node:buffer'
import { setTimeout as sleep } from 'node:timers/promises'
import { splitFragment } from '../../core/resolve/uri.js'
import { LoadError, pastLimit } from '../load-error.js'
import { limitsOf, type ReadOptions, type RemoteOptions } from '../options.js'
import { maskQuery, maskUrl } from '../secrets.js'
import { Client } from './client.js'
import { identityOf } from './identity.js'
import { fetchFailed } from './outage.js'
import { type Content, readResponse, statusError } from './response.js'

/** A server's answer, whole. */
export interface Download extends Content {
  /** Where the redirects ended, with the fragment that they gave. */
  readonly finalUrl: string
}

const MAX_REDIRECTS = 10
const REDIRECTS = [301, 302, 303, 307, 308]
const MAX_RETRIES = 5
const RETRIED = [429, 503]
/** `setTimeout` takes a longer delay as no delay at all. */
const LONGEST_DELAY = 2 ** 31 - 1

/** The refusal to use the network. */
export function networkIsOff(
  url: string,
  advice = 'map the URL to a folder with proxy (--proxy FROM=TO)',
): LoadError {
  return new LoadError(
    'remote',
    url,
    `The network is off. Allow it with remote: true (--remote), or ${advice}.`,
  )
}

/**
 * Fetches a URL within the limits of time and size. Nothing else in the package touches the network.
 *
 * @param known An earlier answer, whose content is used again if the server says that it still holds.
 */
export async function download(
  url: string,
  options: RemoteOptions & ReadOptions,
  known?: Download,
): Promise<Download> {
  if (options.remote !== true) throw networkIsOff(url)
  const { maxSeconds } = limitsOf(options)
  const allowed = Math.min(maxSeconds * 1000, LONGEST_DELAY)
  const controller = new AbortController()
  const client = new Client(options.fetch, controller.signal)
  let timer: NodeJS.Timeout | undefined
  // Raced as well as signalled, because a replaced `fetch` may ignore the signal.
  const timeout = new Promise<never>((_, reject) => {
    const expire = () =>
      reject(pastLimit('maxSeconds', url, `The fetch timed out after ${maxSeconds} seconds`))
    timer = setTimeout(expire, allowed)
  })
  let answer: Download | undefined
  try {
    const deadline = performance.now() + allowed
    answer = await Promise.race([follow({ url, options, known, client, deadline }), timeout])
    return answer
  } finally {
    clearTimeout(timer)
    // Lets go of any body left unread.
    controller.abort()
    client.close(answer !== undefined)
  }
}

/** A download under way. */
interface PendingDownload {
  readonly url: string
  readonly options: ReadOptions
  readonly known: Download | undefined
  readonly client: Client
  /** On the clock of `performance.now`. */
  readonly deadline: number
}

async function follow(pending: PendingDownload): Promise<Download> {
  const { url, options, known, client } = pending
  const resourceOf = (address: string) => identityOf(splitFragment(address)[0], url)
  let [current] = splitFragment(url)
  let fragment = ''
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    // An ETag means nothing to another resource, to which the redirects may lead by now.
    const etag = known && resourceOf(known.finalUrl) === resourceOf(current) ? known.etag : undefined
    const response = await ask(current, etag ? { 'if-none-match': etag } : {}, pending)
    const location = response.headers.get('location')
    if (!REDIRECTS.includes(response.status) || location === null) {
      // A replaced `fetch` may have followed redirects by itself.
      if (response.redirected && /^https?:/.test(response.url)) current = response.url
      const isCurrent = known && etag && response.status === 304
      const content = isCurrent ? known : await readResponse(response, client.compressed, url, options)
      return { ...content, finalUrl: current + fragment }
    }
    const next = redirectTarget(location, current, url)
    // One that is neither a JSON Pointer nor an anchor is meant for a browser, and may hold a token.
    if (/^#(?:\/|[a-z_][\w.:-]*$)/i.test(next.hash)) fragment = next.hash
    next.hash = ''
    current = next.href
  }
  throw new LoadError(
    'remote',
    url,
    `The server redirects more than ${MAX_REDIRECTS} times, probably in a loop.`,
  )
}

function redirectTarget(header: string, from: string, url: string): URL {
  // A header comes as one character for each byte.
  const bytes = Buffer.from(header, 'latin1')
  const location = isUtf8(bytes) ? bytes.toString() : header
  const next = URL.canParse(location, from) ? new URL(location, from) : undefined
  if (next?.protocol === 'https:' || next?.protocol === new URL(from).protocol) return next
  const allowed = from.startsWith('https:') ? 'an https' : 'an http or https'
  const shown = maskUrl(maskQuery(location))
  throw new LoadError('remote', url, `The server redirects to ${shown}, which is not ${allowed} URL.`)
}

/** Makes a request, and makes it again for as long as a busy server names a time that is soon enough. */
async function ask(
  address: string,
  headers: Record<string, string>,
  pending: PendingDownload,
): Promise<Response> {
  const { url, client, deadline } = pending
  for (let retries = 0; ; retries++) {
    const response = await client.get(address, headers).catch((error: unknown) => {
      throw fetchFailed(error, url, address)
    })
    const delay = RETRIED.includes(response.status) ? delayOf(response.headers) : undefined
    if (delay === undefined) return response
    if (retries === MAX_RETRIES) throw statusError(response, url, `, ${retries + 1} times in a row`)
    if (performance.now() + delay >= deadline) {
      const wait = `, and asks for a wait of ${Math.ceil(delay / 1000)} seconds`
      throw statusError(response, url, `${wait}. To allow it, raise limits.maxSeconds (--max-seconds)`)
    }
    await sleep(delay, undefined, { signal: client.signal })
  }
}

/** The milliseconds that `Retry-After` asks for. A date is on the server's clock, which may differ from ours. */
function delayOf(headers: Headers): number | undefined {
  const value = headers.get('retry-after') ?? ''
  if (/^\d+(?:\.\d+)?$/.test(value)) return Number(value) * 1000
  const delay = timeOf(value) - (timeOf(headers.get('date') ?? '') || Date.now())
  return Number.isNaN(delay) ? undefined : Math.max(delay, 0)
}

/** An HTTP date starts with its day, and is in GMT even where it does not say so. */
function timeOf(date: string): number {
  return /^[a-z]{3}/i.test(date) ? Date.parse(date.replace(/(?: GMT)?$/, ' GMT')) : Number.NaN
}
