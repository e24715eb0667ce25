import type { Dispatcher } from 'undici'

/** Where `fetch` looks for its dispatcher, in newer and older versions of Node.js. */
const GLOBAL_DISPATCHERS = ['undici.globalDispatcher.2', 'undici.globalDispatcher.1']

/** The sockets of one download at a time, so that a failed one can close them all. */
export interface Agent {
  readonly dispatcher: Dispatcher
  /** @param isSound Whether its open connections may serve the next download. */
  release(isSound: boolean): void
}

/** The agent of the last download. Its idle sockets do not keep the process alive. */
let spare: { readonly proxies: string; readonly dispatcher: Dispatcher } | undefined

/**
 * An agent that follows the proxy variables, and that tells a cut-off chunked body from a whole one, which the one
 * built into Node.js 20 does not.
 */
export async function takeAgent(): Promise<Agent> {
  const { EnvHttpProxyAgent } = await import('undici')
  const options = { httpProxy: proxyIn('http_proxy'), httpsProxy: proxyIn('https_proxy') }
  const proxies = JSON.stringify(options)
  let dispatcher: Dispatcher
  if (spare?.proxies === proxies) {
    dispatcher = spare.dispatcher
    spare = undefined
  } else {
    // Many proxies open tunnels to port 443 only. `maxSeconds` is the one limit on time.
    dispatcher = new EnvHttpProxyAgent({ ...options, proxyTunnel: false, headersTimeout: 0, bodyTimeout: 0 })
  }
  return {
    dispatcher,
    release(isSound) {
      const surplus = isSound ? spare?.dispatcher : dispatcher
      if (isSound) spare = { proxies, dispatcher }
      surplus?.destroy().catch(() => {})
    },
  }
}

/** The URL in a proxy variable, or an empty string. */
function proxyIn(variable: string): string {
  const name = process.env[variable] ? variable : variable.toUpperCase()
  const value = process.env[name]?.trim()
  if (!value) return ''
  const url = value.includes('://') ? value : `http://${value}`
  if (URL.canParse(url) && /^(?:https?|socks5?):/i.test(url)) return url
  // The value may hold a password.
  throw new Error(`${name} is not the URL of a proxy, such as http://proxy.example.com:3128`)
}

/** The dispatcher that the program has set up for `fetch`, if any: a mock, a proxy, or its own certificates. */
export function installedDispatcher(): Dispatcher | undefined {
  // This makes Node.js install its default. Otherwise importing undici would install one for the whole program.
  void new Headers()
  const installed: Dispatcher | undefined = GLOBAL_DISPATCHERS.map((key) =>
    Reflect.get(globalThis, Symbol.for(key)),
  ).find(Boolean)
  return installed && !isDefault(installed) ? installed : undefined
}

function isDefault(dispatcher: Dispatcher): boolean {
  const options = Object.getOwnPropertySymbols(dispatcher).find(
    ({ description }) => description === 'options',
  )
  return dispatcher.constructor.name === 'Agent' && !(options && Reflect.get(dispatcher, options)?.connect)
}
