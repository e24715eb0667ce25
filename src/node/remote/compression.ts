import { constants } from 'node:buffer'
import { brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync } from 'node:zlib'
import type { Dispatcher } from 'undici'

type Decompress = (bytes: Buffer, options: { maxOutputLength: number }) => Buffer

const CODINGS = new Map<string, Decompress>([
  ['gzip', gunzipSync],
  ['x-gzip', gunzipSync],
  ['br', brotliDecompressSync],
  // Some servers leave out zlib's header, whose first byte ends in 8.
  [
    'deflate',
    (bytes, options) => ((bytes[0] ?? 0) % 16 === 8 ? inflateSync : inflateRawSync)(bytes, options),
  ],
])

/** A compressed body as it was sent. `fetch` unpacks what there is of one, and never says that its end is missing. */
export class CompressedBody {
  /** In the order in which they are undone. */
  private codings: string[] = []
  private chunks: Buffer[] = []

  /** Keeps a copy of the latest response that passes through a dispatcher. */
  readonly record: Dispatcher.DispatcherComposeInterceptor = (dispatch) => (options, handler) =>
    dispatch(options, {
      onRequestStart: (...event) => handler.onRequestStart?.(...event),
      onResponseStart: (controller, status, headers, statusText) => {
        const header = String(headers['content-encoding'] ?? '').toLowerCase()
        this.codings = (header.match(/[\w-]+/g) ?? []).reverse()
        this.chunks = []
        handler.onResponseStart?.(controller, status, headers, statusText)
      },
      onResponseData: (controller, chunk) => {
        if (this.codings.length > 0) this.chunks.push(chunk)
        handler.onResponseData?.(controller, chunk)
      },
      onResponseEnd: (...event) => handler.onResponseEnd?.(...event),
      onResponseError: (...event) => handler.onResponseError?.(...event),
    })

  /** Throws unless the body unpacks to its end. */
  verify(maxBytes: number): void {
    const maxOutputLength = Math.min(Math.ceil(maxBytes) || 1, constants.MAX_LENGTH)
    let bytes: Buffer | undefined = Buffer.concat(this.chunks)
    for (const coding of this.codings) bytes &&= CODINGS.get(coding)?.(bytes, { maxOutputLength })
  }
}
