import type { Dispatcher } from 'undici'
import type { RemoteOptions } from '../options.js'
import { withoutLogin } from '../secrets.js'
import { type Agent, fetchTakesDispatcher, installedDispatcher, takeAgent } from './agent.js'
import { CompressedBody } from './compression.js'
import { Logins, loginHeader } from './logins.js'

const HEADERS = {
  accept: 'application/schema+json, application/json, application/yaml;q=0.9, */*;q=0.1',
  'accept-encoding': 'gzip',
}

/** The headers that may follow a redirect to another origin. A credential can go by any other name. */
const PUBLIC_HEADER = /^(?:accept(?:-\w+)?|user-agent|sec-fetch-\w+|if-none-match|pragma|cache-control)$/i

/**
 * Makes the requests of one download. The user's `fetch` sees each of them, so that it can refuse a host. What it
 * adds for one origin is kept from the others by a dispatcher, which `fetch` calls on the way to the socket.
 */
export class Client {
  readonly compressed = new CompressedBody()
  private readonly logins = new Logins()
  /** The origin that each private header was first sent to. */
  private readonly owners = new Map<string, string>()
  /** The origin for which the user's `fetch` reached the network without our dispatcher. */
  private unwatched: string | undefined
  private agent: Agent | undefined

  constructor(
    private readonly fetch: RemoteOptions['fetch'],
    readonly signal: AbortSignal,
  ) {}

  async get(address: string, extraHeaders: Record<string, string>): Promise<Response> {
    const target = new URL(this.logins.complete(address))
    const url = withoutLogin(target.href)
    const init: RequestInit = {
      headers: { ...HEADERS, ...loginHeader(target), ...extraHeaders },
      redirect: 'manual',
      signal: this.signal,
    }
    let isWatched = false
    if (fetchTakesDispatcher()) {
      const next = await this.dispatcher()
      const dispatch: Dispatcher['dispatch'] = (options, handler) => {
        isWatched = true
        return next.dispatch({ ...options, headers: this.allowed(options.headers, target.origin) }, handler)
      }
      // Node.js declares this member with the types of its own copy of undici.
      Object.assign(init, { dispatcher: { dispatch } })
    }

    if (!this.fetch) return fetch(url, init)
    if (this.unwatched && this.unwatched !== target.origin) {
      return (await rehearse(this.fetch, url, init)) ?? fetch(url, init)
    }
    const response = await this.fetch.call(undefined, url, init)
    // A response that was made up, as a mock's is, has no URL.
    if (!isWatched && response.url) this.unwatched = target.origin
    return response
  }

  close(isSound: boolean): void {
    this.agent?.release(isSound)
  }

  private async dispatcher(): Promise<Dispatcher> {
    const installed = installedDispatcher()
    if (installed) return installed
    this.agent ??= await takeAgent()
    return this.agent.dispatcher.compose(this.compressed.record)
  }

  private allowed(headers: Dispatcher.DispatchOptions['headers'], origin: string): Record<string, string> {
    const kept: Record<string, string> = {}
    for (const [written, value] of Object.entries(headers ?? {})) {
      const name = written.toLowerCase()
      if (!PUBLIC_HEADER.test(name) && !this.owners.has(name)) this.owners.set(name, origin)
      if ((this.owners.get(name) ?? origin) === origin) kept[written] = value
    }
    return kept
  }
}

/** Gives a `fetch` the chance to refuse a URL, or to answer by itself, in a call that is aborted before it can send. */
async function rehearse(
  fetch: NonNullable<RemoteOptions['fetch']>,
  url: string,
  init: RequestInit,
): Promise<Response | undefined> {
  try {
    return await fetch(url, { ...init, signal: AbortSignal.abort() })
  } catch (error) {
    if (Object(error).name !== 'AbortError') throw error
    return undefined
  }
}
