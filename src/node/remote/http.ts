import { LimitError } from '../../errors/limit-error.js'
import { codeOf, LoadError, messageOf, pastLimit } from '../load-error.js'
import { limitsOf, type ReadOptions, type RemoteOptions } from '../options.js'
import { collect } from '../read/bytes.js'
import { essenceOf } from '../read/content-type.js'

/** A server's answer, whole. */
export interface Download {
  /** Where the redirects ended. */
  readonly finalUrl: string
  /** The `Content-Type` header, or empty. */
  readonly contentType: string
  readonly body: Buffer
}

/** A failure that says nothing about the document itself, so that a cached copy may stand in. */
export class Outage extends LoadError {}

const MAX_REDIRECTS = 10
const REDIRECTS = [301, 302, 303, 307, 308]
const ACCEPT = 'application/schema+json, application/json, application/yaml;q=0.9, */*;q=0.1'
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

/** Fetches a URL within the limits of time and size. Nothing else in the package touches the network. */
export async function download(url: string, options: RemoteOptions & ReadOptions): Promise<Download> {
  if (options.remote !== true) throw networkIsOff(url)
  const { maxSeconds } = limitsOf(options)
  const controller = new AbortController()
  let timer: NodeJS.Timeout | undefined
  // Raced as well as signalled, because a replaced `fetch` may ignore the signal.
  const deadline = new Promise<never>((_, reject) => {
    const expire = () =>
      reject(pastLimit('maxSeconds', url, `The fetch timed out after ${maxSeconds} seconds`))
    timer = setTimeout(expire, Math.min(maxSeconds * 1000, LONGEST_DELAY))
  })
  try {
    return await Promise.race([follow(url, options, controller.signal), deadline])
  } catch (error) {
    if (error instanceof LoadError || error instanceof LimitError) throw error
    throw new Outage('remote', url, `The fetch failed: ${causeOf(error)}.`, { cause: error })
  } finally {
    clearTimeout(timer)
    // Lets go of any body left unread.
    controller.abort()
  }
}

async function follow(
  url: string,
  options: RemoteOptions & ReadOptions,
  signal: AbortSignal,
): Promise<Download> {
  const { fetch = globalThis.fetch } = options
  const refuse = (reason: string) => new LoadError('remote', url, reason)
  let current = url
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await fetch(current, { headers: { accept: ACCEPT }, redirect: 'manual', signal })
    const location = response.headers.get('location')
    if (!REDIRECTS.includes(response.status) || location === null) {
      // A replaced `fetch` may have followed redirects by itself.
      const finalUrl = response.redirected && /^https?:/.test(response.url) ? response.url : current
      return { finalUrl, ...(await readResponse(response, url, options)) }
    }
    const next = URL.canParse(location, current) ? new URL(location, current) : undefined
    if (next?.protocol !== 'https:' && next?.protocol !== new URL(current).protocol) {
      const allowed = current.startsWith('https:') ? 'an https' : 'an http or https'
      throw refuse(`The server redirects to ${location}, which is not ${allowed} URL.`)
    }
    next.hash = ''
    current = next.href
  }
  throw refuse(`The server redirects more than ${MAX_REDIRECTS} times, probably in a loop.`)
}

async function readResponse(response: Response, url: string, options: ReadOptions) {
  const { status, statusText, headers } = response
  // 206 brings only a part of the document.
  if (!response.ok || status === 206) {
    const Failure = status >= 500 || status === 429 ? Outage : LoadError
    throw new Failure('remote', url, `The server answered ${`${status} ${statusText}`.trim()}.`)
  }

  const cutOff = (cause?: unknown) =>
    new Outage('remote', url, 'The response was cut off before its end.', { cause })
  let body: Buffer = Buffer.alloc(0)
  try {
    if (response.body) body = await collect(response.body, url, limitsOf(options).maxBytes)
  } catch (error) {
    throw error instanceof LimitError ? error : cutOff(error)
  }
  if (!headers.has('content-encoding') && body.length < Number(headers.get('content-length'))) throw cutOff()

  const contentType = headers.get('content-type') ?? ''
  refuseMarkup(body, contentType, url, options)
  return { contentType, body }
}

/** Much of HTML and XML is also YAML, and as a schema it would accept anything. */
function refuseMarkup(body: Buffer, contentType: string, url: string, options: ReadOptions): void {
  const start = body.toString('utf8', 0, 1024).trimStart()
  // Some servers call everything HTML, JSON included.
  const claimsHtml = essenceOf(contentType) === 'text/html' && !/^[[{]/.test(start)
  const isHtml = /^(?:<!--.*?-->\s*|<\?xml.*?\?>\s*)?<(?:!doctype html|html|head|body)\b/is.test(start)
  if (isHtml || (claimsHtml && options.contentType === undefined)) {
    const reason =
      'The server sent an HTML page, not JSON or YAML. It may be a sign-in page, or a page about the file: use the URL of the raw file.'
    throw new LoadError('content-type', url, reason)
  }
  // One of the user's decoders may be meant for it.
  if (/^<[!?a-z]/i.test(start) && Object.keys(options.decoders ?? {}).length === 0) {
    throw new LoadError(
      'content-type',
      url,
      'The server sent XML or HTML, not JSON or YAML. It may be an error page.',
    )
  }
}

/** `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function causeOf(error: unknown): string {
  const cause = error instanceof Error ? (error.cause ?? error) : error
  return messageOf(cause) || (codeOf(cause) ?? 'no reason given')
}
