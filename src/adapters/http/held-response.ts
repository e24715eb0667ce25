import { isObject } from '../../core/json/types.js'

type HeaderValue = string | number | readonly string[]

/** What is used of Express's response, or of Node's own. */
export interface NodeResponse {
  statusCode: number
  statusMessage: string
  getHeaders(): Readonly<Record<string, HeaderValue | undefined>>
  setHeader(name: string, value: HeaderValue): unknown
  removeHeader(name: string): unknown
  writeHead(status: number): unknown
  flushHeaders(): unknown
  write(chunk: string): unknown
  end(chunk: string): unknown
}

/** The methods that start to send a response. */
const SENDING = ['writeHead', 'flushHeaders', 'write', 'end'] as const

/** Keeps back what a handler sends, until it is known whether that may go out. */
export class HeldResponse {
  /** Settles once the status and the headers are final. */
  readonly started: Promise<void>
  private readonly ended: Promise<void>
  private readonly calls: [method: 'flushHeaders' | 'write' | 'end', parameters: unknown[]][] = []
  private readonly originals: Pick<NodeResponse, (typeof SENDING)[number]>
  /** The headers that earlier middleware has set, such as those of CORS. */
  private readonly earlierHeaders: ReturnType<NodeResponse['getHeaders']>
  private state: 'holding' | 'passing' | 'ignoring' = 'holding'

  constructor(private readonly response: NodeResponse) {
    const { writeHead, flushHeaders, write, end } = response
    this.originals = { writeHead, flushHeaders, write, end }
    this.earlierHeaders = response.getHeaders()
    let start = (): void => {}
    let finish = (): void => {}
    this.started = new Promise((resolve) => {
      start = resolve
    })
    this.ended = new Promise((resolve) => {
      finish = resolve
    })
    // Later middleware may wrap these in turn, so they stay in place for good.
    for (const method of SENDING) {
      response[method] = (...parameters: unknown[]): unknown => {
        if (this.state === 'passing') return Reflect.apply(this.originals[method], response, parameters)
        if (this.state === 'holding') {
          if (method === 'writeHead') this.setHead(parameters)
          else this.calls.push([method, parameters])
          // Express asks this before it answers for a handler that has failed.
          Object.defineProperty(response, 'headersSent', { value: true, configurable: true })
          start()
          if (method === 'end') finish()
        }
        // A handler may wait for the callback of one chunk before it writes the next.
        const callback = parameters.at(-1)
        if (method === 'write' && typeof callback === 'function')
          queueMicrotask(parameters.pop() as () => void)
        return method === 'write' || response
      }
    }
  }

  /** All that is written, once the handler has ended the response. */
  async *body(): AsyncGenerator<Uint8Array | string> {
    await this.ended
    for (const [, [chunk]] of this.calls)
      if (typeof chunk === 'string' || chunk instanceof Uint8Array) yield chunk
  }

  /** Sends what was kept back, and lets the rest through. */
  release(): void {
    this.pass()
    for (const [method, parameters] of this.calls.splice(0))
      Reflect.apply(this.originals[method], this.response, parameters)
  }

  /** Forgets all that the handler has said, so that another response can be sent. */
  discard(): void {
    const { response } = this
    this.pass()
    this.calls.length = 0
    response.statusMessage = ''
    for (const name of Object.keys(response.getHeaders())) response.removeHeader(name)
    for (const [name, value] of Object.entries(this.earlierHeaders))
      if (value !== undefined) response.setHeader(name, value)
  }

  /** A handler that goes on writing to a response that has ended would get an error. */
  ignoreTheRest(): void {
    this.state = 'ignoring'
  }

  private pass(): void {
    this.state = 'passing'
    Reflect.deleteProperty(this.response, 'headersSent')
  }

  /** Does what `writeHead(status, message?, headers?)` does, but for sending. */
  private setHead([status, ...rest]: readonly unknown[]): void {
    const { response } = this
    response.statusCode = Number(status)
    if (typeof rest[0] === 'string') response.statusMessage = rest[0]
    const headers = rest.at(-1)
    // A list has names and values in turn.
    const flat: unknown[] = isObject(headers)
      ? Object.entries(headers).flat()
      : Array.isArray(headers)
        ? headers
        : []
    const values = new Map<string, string[]>()
    for (let index = 0; index < flat.length; index += 2) {
      const name = String(flat[index])
      values.set(name, [...(values.get(name) ?? []), ...[flat[index + 1]].flat().map(String)])
    }
    for (const [name, lines] of values) response.setHeader(name, lines.length === 1 ? lines.join('') : lines)
  }
}
