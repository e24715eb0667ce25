// Requests and responses of any origin, in one form.
import { isFile, tagOf } from '../../core/json/file.js'
import { ORIGIN } from '../../tools/openapi/servers.js'

/** `Headers`, pairs of a name and a value, or an object such as Node's. Names may be in any case. */
export type HeadersLike =
  | Iterable<readonly string[]>
  | Readonly<Record<string, string | number | readonly string[] | null | undefined>>

/** A request that is no web `Request`. */
export interface PlainRequest {
  readonly method: string
  /** A whole URL, or a path with its query. It must not have been percent-decoded. */
  readonly url: string | URL
  readonly headers?: HeadersLike | undefined
  /** Text, bytes, a `Blob`, a stream, `URLSearchParams` or `FormData`. Any other value counts as parsed already. */
  readonly body?: unknown
}

/** A response that is no web `Response`. */
export interface PlainResponse {
  readonly status: number
  readonly headers?: HeadersLike | undefined
  /** As for a request. */
  readonly body?: unknown
}

/** A body as it is at hand. Bytes are not asked for until they are wanted. */
export type BodyContent =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'bytes'; readonly open: () => BodyChunks }
  | { readonly kind: 'fields'; readonly form: FormData }
  | { readonly kind: 'parsed'; readonly value: unknown }

export type BodyChunks =
  ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string> | Iterable<Uint8Array>

/** What requests and responses have in common. */
export interface Incoming {
  /** By name in lower case. The lines of one name are joined. */
  readonly headers: ReadonlyMap<string, string>
  readonly content: BodyContent | undefined
}

/** What a request asks for. */
export interface RequestTarget {
  readonly method: string
  readonly path: string
  /** Without its `?`. */
  readonly query: string
}

export function targetOf(request: Pick<PlainRequest, 'method' | 'url'>): RequestTarget {
  const { method, url } = request ?? {}
  if (typeof method !== 'string' || (typeof url !== 'string' && tagOf(url) !== 'URL'))
    throw new TypeError('Expected a Request, or an object with a "method" and a "url".')
  const whole = String(url)
  // A target that starts with `//` is still a path.
  const target = whole.startsWith('/') ? whole : whole.replace(ORIGIN, '')
  const [, path, query = ''] = /^([^?#]*)(?:\?([^#]*))?/.exec(target) ?? []
  // As in `fetch`, the usual methods may be in any case.
  const isUsual = /^(?:get|put|post|patch|delete|head|options)$/i.test(method)
  return { method: isUsual ? method.toUpperCase() : method, path: path || '/', query }
}

export function incomingOf(message: Request | Response | PlainRequest | PlainResponse): Incoming {
  const headers = headersOf(message.headers ?? {})
  if ('clone' in message) return { headers, content: message.body ? unreadContentOf(message) : undefined }
  const { body } = message
  const implied = headers.has('content-type') ? undefined : impliedTypeOf(body)
  if (implied) headers.set('content-type', implied)
  return { headers, content: contentOf(body) }
}

export function headersOf(given: HeadersLike): Map<string, string> {
  const headers = new Map<string, string>()
  for (const [spelling = '', value] of Symbol.iterator in given ? given : Object.entries(given)) {
    if (value === undefined || value === null) continue
    const name = spelling.toLowerCase()
    const joint = name === 'cookie' ? '; ' : ', '
    const line = Array.isArray(value) ? value.join(joint) : String(value)
    const earlier = headers.get(name)
    headers.set(name, earlier === undefined ? line : earlier + joint + line)
  }
  return headers
}

/** Some versions of Node cancel the body of the original once its clone has been collected. */
const clones = /* @__PURE__ */ new WeakMap<object, object[]>()

function unreadContentOf(message: Request | Response): BodyContent {
  const open = (): BodyChunks => {
    if (message.bodyUsed)
      throw new TypeError('The body has been read already. Check first, or check a clone.')
    const clone = message.clone()
    clones.set(message, [...(clones.get(message) ?? []), clone])
    return clone.body ?? []
  }
  return { kind: 'bytes', open }
}

export function contentOf(body: unknown): BodyContent | undefined {
  if (body === undefined || body === null) return undefined
  if (typeof body === 'string' || body instanceof URLSearchParams) return { kind: 'text', text: String(body) }
  if (tagOf(body) === 'FormData') return { kind: 'fields', form: body as FormData }
  if (isFile(body)) return { kind: 'bytes', open: () => (body as Blob).stream() }
  if (body instanceof ArrayBuffer) return contentOf(new Uint8Array(body))
  if (ArrayBuffer.isView(body))
    return { kind: 'bytes', open: () => [new Uint8Array(body.buffer, body.byteOffset, body.byteLength)] }
  const isStream =
    body instanceof ReadableStream || (typeof body === 'object' && Symbol.asyncIterator in body)
  return isStream ? { kind: 'bytes', open: () => body as BodyChunks } : { kind: 'parsed', value: body }
}

/** The media type that a body would be sent with. */
function impliedTypeOf(body: unknown): string | undefined {
  if (body instanceof URLSearchParams) return 'application/x-www-form-urlencoded'
  if (isFile(body)) return (body as Blob).type
  const kind = contentOf(body)?.kind
  return kind === 'fields' ? 'multipart/form-data' : kind === 'parsed' ? 'application/json' : undefined
}
