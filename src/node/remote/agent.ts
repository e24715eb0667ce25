import type { Dispatcher } from 'undici'

/** Where a program's dispatcher is kept: for the `fetch` of undici 8 and later, and for that of earlier versions. */
const DISPATCHER = Symbol.for('undici.globalDispatcher.2')
const LEGACY_DISPATCHER = Symbol.for('undici.globalDispatcher.1')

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
  const current: Dispatcher | undefined = Reflect.get(globalThis, DISPATCHER)
  const legacy: Dispatcher | undefined = Reflect.get(globalThis, LEGACY_DISPATCHER)
  // A dispatcher of undici 8 refuses the requests of an earlier `fetch`, so it leaves a wrapper under the legacy key.
  const installed = Number.parseInt(process.versions.undici ?? '', 10) >= 8 ? current : legacy
  const unwrapped = installed?.constructor.name === 'Dispatcher1Wrapper' ? current : installed
  return unwrapped && !isDefault(unwrapped) ? installed : undefined
}

/** Bun's `fetch` takes no dispatcher, and its undici is a stub. It follows the proxy variables and notices a cut-off body itself. */
export function fetchTakesDispatcher(): boolean {
  return process.versions.bun === undefined
}

function isDefault(dispatcher: Dispatcher): boolean {
  const options = Object.getOwnPropertySymbols(dispatcher).find(
    ({ description }) => description === 'options',
  )
  // `compose` gives an agent that differs only in this method.
  const isComposed = dispatcher.dispatch !== Object.getPrototypeOf(dispatcher).dispatch
  return (
    dispatcher.constructor.name === 'Agent' &&
    !isComposed &&
    !(options && Reflect.get(dispatcher, options)?.connect)
  )
}
