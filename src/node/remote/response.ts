import { LimitError } from '../../core/errors/limit-error.js'
import { LoadError } from '../load-error.js'
import { limitsOf, type ReadOptions } from '../options.js'
import { collect } from '../read/bytes.js'
import { essenceOf } from '../read/content-type.js'
import type { CompressedBody } from './compression.js'
import { Outage, safeCause } from './outage.js'

/** What a response says of a document. */
export interface Content {
  /** The `Content-Type` header, or empty. */
  readonly contentType: string
  readonly etag?: string
  readonly body: Buffer
}

/** The failure that a status stands for. `more` continues its message. */
export function statusError({ status, statusText }: Response, url: string, more = ''): LoadError {
  const Failure = status >= 500 || status === 429 ? Outage : LoadError
  return new Failure('remote', url, `The server answered ${`${status} ${statusText}`.trim()}${more}.`)
}

/** The document in a response, if it is whole and is no web page. */
export async function readResponse(
  response: Response,
  compressed: CompressedBody,
  url: string,
  options: ReadOptions,
): Promise<Content> {
  const { status, headers } = response
  // 206 brings only a part of the document.
  if (!response.ok || status === 206) throw statusError(response, url)

  const { maxBytes } = limitsOf(options)
  const cutOff = (cause?: unknown) =>
    new Outage('remote', url, 'The response was cut off before its end.', { cause: safeCause(cause, url) })
  let body: Buffer = Buffer.alloc(0)
  try {
    if (response.body) body = await collect(response.body, url, maxBytes)
    compressed.verify(maxBytes)
  } catch (error) {
    throw error instanceof LimitError ? error : cutOff(error)
  }
  if (!headers.has('content-encoding') && body.length < Number(headers.get('content-length'))) throw cutOff()

  const contentType = headers.get('content-type') ?? ''
  refuseMarkup(body, contentType, url, options)
  return { contentType, etag: headers.get('etag') ?? undefined, body }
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
