import { createServer } from 'node:http'
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import { Agent, getGlobalDispatcher, MockAgent, setGlobalDispatcher } from 'undici'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { generate } from '../../src/entries/generate.js'
import { valid } from '../../src/entries/index.js'
import { loadDocument, loadSchema } from '../../src/entries/node.js'
import { useProxyVariables } from './proxy-variables.js'
import { inFolder, redirect, serve } from './scratch.js'

const remote = { remote: true }
const passOn = (url, init) => fetch(url, { ...init })
const setVariables = useProxyVariables()

describe.each([
  ['the built-in fetch', undefined],
  ['a fetch of the user', passOn],
])('through %s', (_, fetch) => {
  test('a chunked body without its last chunk is refused, and leaves the cache as it was', async () => {
    let isWhole = true
    const { origin } = await serve({
      '/a.yaml': (request, response) => {
        response.writeHead(200, { connection: 'close' })
        response.write('type: object\n', () =>
          isWhole ? response.end('required: [a]') : request.socket.end(),
        )
      },
    })
    inFolder()
    const options = { ...remote, fetch, cache: 'cache', cacheMaxAge: 0 }
    await loadSchema(`${origin}/a.yaml`, options)
    isWhole = false
    await expect(loadSchema(`${origin}/a.yaml`, { ...remote, fetch })).rejects.toThrow('cut off')
    expect(valid(await loadSchema(`${origin}/a.yaml`, options), {})).toBe(false)
    expect(valid(await loadSchema(`${origin}/a.yaml`, { cache: 'cache' }), {})).toBe(false)
  })

  test.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['br', brotliCompressSync],
    ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
  ])('%s is read whole or not at all', async (coding, compress) => {
    const list = Array.from({ length: 500 }, (_, index) => index)
    const bytes = compress(list.map((item) => `- ${item}\n`).join(''))
    const sending = (body) => (_, response) => response.setHeader('content-encoding', coding).end(body)
    const { origin } = await serve({ '/whole': sending(bytes), '/cut': sending(bytes.subarray(0, -4)) })
    expect(await loadDocument(`${origin}/whole`, { ...remote, fetch })).toEqual(list)
    await expect(loadDocument(`${origin}/cut`, { ...remote, fetch })).rejects.toThrow('cut off')
  })
})

describe('a redirect', () => {
  test.each([
    ['UTF-8', 'utf8'],
    ['Latin-1', 'latin1'],
  ])('is followed to a Location in %s', async (_, encoding) => {
    const location = Buffer.from('/zürich.json', encoding).toString('latin1')
    const { origin } = await serve({ '/a': redirect(location), '/z%C3%BCrich.json': { a: 1 } })
    expect(await loadDocument(`${origin}/a`, remote)).toEqual({ a: 1 })
  })

  test.each([
    ['that it gives', '/part'],
    ['that names an anchor', '/anchor'],
    ['that an earlier redirect gave', '/twice'],
    ['that the user gave', '/moved#/$defs/a'],
    ['over that of the user', '/part#/$defs/b'],
    ['behind a signed query', '/signed'],
    ['for a reference', '/refers'],
    ['for a reference, behind a signed query', '/refers-to-signed'],
  ])('keeps the fragment %s, also in the cache', async (_, path) => {
    const all = { $defs: { a: { $anchor: 'a', const: 'a' }, b: { const: 'b' } } }
    const { origin, requests } = await serve({
      '/part': redirect('/all.json#/$defs/a'),
      '/anchor': redirect('/all.json#a'),
      '/twice': redirect('/moved#/$defs/a'),
      '/moved': redirect('/all.json'),
      '/signed': redirect('/all.json?sig=1#/$defs/a'),
      '/refers': { $ref: 'part' },
      '/refers-to-signed': { $ref: 'signed' },
      '/all.json': all,
      '/all.json?sig=1': all,
    })
    inFolder()
    for (const online of [true, false]) {
      const root = await loadSchema(origin + path, { remote: online, cache: 'cache' })
      expect(['a', 'b'].filter((value) => valid(root, value))).toEqual(['a'])
    }
    expect(requests).toEqual([...new Set(requests)])
  })
})

test('models are generated from the part that a redirect names', async () => {
  const all = { $defs: { wanted: { const: 'wanted' }, other: { const: 'other' } } }
  const { origin } = await serve({ '/part': redirect('/all.json#/$defs/wanted'), '/all.json': all })
  const { files } = await generate(`${origin}/part`, remote)
  const text = files.map((file) => file.text).join()
  expect([text.includes('wanted'), text.includes('Other')]).toEqual([true, false])
})

describe('a busy server', () => {
  /** Answers with the status so many times, and then with a document. */
  async function busy(code, headers, times = 1) {
    const { origin, requests } = await serve({
      '/a': (_, response) => response.writeHead(requests.length > times ? 200 : code, headers).end('{}'),
    })
    return { loading: loadDocument(`${origin}/a`, remote), requests }
  }
  const date = 'Sun, 06 Nov 2044 08:49:37 GMT'

  test.each([
    [429, { 'retry-after': '0' }],
    [503, { 'retry-after': '0' }],
    [503, { 'retry-after': 'Sun, 06 Nov 1994 08:49:37 GMT' }],
    [503, { 'retry-after': date, date }],
    [503, { 'retry-after': 'Sun Nov  6 08:49:37 2044', date }],
  ])('that answers %i with %j is asked again', async (code, headers) => {
    const { loading, requests } = await busy(code, headers, 2)
    expect(await loading).toEqual({})
    expect(requests).toHaveLength(3)
  })

  test('is left alone for as long as it asks', async () => {
    const start = performance.now()
    await (await busy(429, { 'retry-after': '0.3' })).loading
    expect(performance.now() - start).toBeGreaterThan(290)
  })

  test.each([
    [429, {}, 1, /answered 429 Too Many Requests\.$/],
    [503, { 'retry-after': 'soon' }, 1, /answered 503 Service Unavailable\.$/],
    [500, { 'retry-after': '0' }, 1, /answered 500/],
    [429, { 'retry-after': '60' }, 1, /429.*a wait of 60 seconds.*--max-seconds/],
    [429, { 'retry-after': date }, 1, /429.*a wait of \d+ seconds/],
    [429, { 'retry-after': '0' }, 6, /429.*6 times in a row/],
  ])('that keeps answering %i with %j is given up after %i', async (code, headers, count, message) => {
    const { loading, requests } = await busy(code, headers, 99)
    await expect(loading).rejects.toThrow(message)
    expect(requests).toHaveLength(count)
  })
})

describe('the proxy variables', () => {
  /** A proxy that answers plain requests itself, and refuses tunnels. */
  async function proxy(onTunnel = (socket) => socket.end('HTTP/1.1 403 Forbidden\r\n\r\n')) {
    const asked = []
    const note = ({ method, url, headers }) => asked.push([method, url, headers['proxy-authorization']])
    const server = createServer((request, response) => {
      note(request)
      response.end('"proxy"')
    }).on('connect', (request, socket) => {
      note(request)
      onTunnel(socket.on('error', () => {}))
    })
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    onTestFinished(() => void server.close().closeAllConnections())
    const { origin } = await serve({ '/a': (_, response) => response.end('"server"') })
    return { host: `127.0.0.1:${server.address().port}`, asked, url: `${origin}/a` }
  }

  test.each([
    [{ HTTP_PROXY: 'http://HOST' }, 'proxy'],
    [{ http_proxy: 'HOST' }, 'proxy'],
    [{ http_proxy: '', HTTP_PROXY: 'HOST' }, 'proxy'],
    [{ HTTPS_PROXY: 'HOST' }, 'server'],
    [{ HTTP_PROXY: 'HOST', NO_PROXY: 'example.com, 127.0.0.1' }, 'server'],
    [{ HTTP_PROXY: 'HOST', no_proxy: '*' }, 'server'],
    [{ HTTP_PROXY: 'HOST', NO_PROXY: '127.0.0.1:1' }, 'proxy'],
  ])('%j lead to the %s', async (variables, expected) => {
    const { host, url } = await proxy()
    setVariables(JSON.parse(JSON.stringify(variables).replace('HOST', host)))
    expect(await loadDocument(url, remote)).toBe(expected)
    expect(await loadDocument(url, { ...remote, fetch: passOn })).toBe(expected)
  })

  test('https asks for a tunnel, with the login of the proxy, which no error shows', async () => {
    const { host, url, asked } = await proxy()
    setVariables({ HTTPS_PROXY: `http://me:s3cret@${host}` })
    const error = await loadDocument(url.replace('http', 'https'), remote).catch((thrown) => thrown)
    expect(error.message).toMatch(/Proxy.*403/)
    expect(error.message).not.toContain('s3cret')
    expect(asked).toEqual([['CONNECT', new URL(url).host, `Basic ${btoa('me:s3cret')}`]])
  })

  test('a proxy that hangs up is reported, and not asked over and over', async () => {
    const { host, url, asked } = await proxy((socket) => socket.destroy())
    setVariables({ HTTPS_PROXY: host })
    await expect(loadDocument(url.replace('http', 'https'), remote)).rejects.toThrow('The fetch failed')
    expect(asked).toHaveLength(1)
  })

  test('a proxy that stalls is let go of when the time is up', async () => {
    const closed = vi.fn()
    const { host, url } = await proxy((socket) => socket.on('end', closed).resume())
    setVariables({ HTTPS_PROXY: host })
    const loading = loadDocument(url.replace('http', 'https'), { ...remote, limits: { maxSeconds: 0.3 } })
    await expect(loading).rejects.toThrow('timed out')
    await vi.waitFor(() => expect(closed).toHaveBeenCalled())
  })

  test('a malformed one is named, and not shown', async () => {
    const { url } = await proxy()
    setVariables({ HTTP_PROXY: 'http://me:s3/cret@127.0.0.1' })
    await expect(loadDocument(url, remote)).rejects.toThrow(
      /failed: HTTP_PROXY is not the URL of a proxy, [^@]*$/,
    )
  })
})

describe('what a program has set up for the global fetch still holds', () => {
  function install(dispatcher) {
    const before = getGlobalDispatcher()
    setGlobalDispatcher(dispatcher)
    onTestFinished(() => setGlobalDispatcher(before))
  }

  test('a stub', async () => {
    const { origin } = await serve({})
    vi.stubGlobal('fetch', async () => Response.json('stub'))
    onTestFinished(() => void vi.unstubAllGlobals())
    expect(await loadDocument(`${origin}/a`, remote)).toBe('stub')
  })

  test('a dispatcher', async () => {
    const { origin } = await serve({})
    const mock = new MockAgent()
    mock.get(origin).intercept({ path: '/a' }).reply(200, '"mock"')
    install(mock)
    expect(await loadDocument(`${origin}/a`, remote)).toBe('mock')
  })

  test('an interceptor', async () => {
    const { origin } = await serve({ '/b': { b: 1 } })
    install(
      new Agent().compose((dispatch) => (options, handler) => dispatch({ ...options, path: '/b' }, handler)),
    )
    expect(await loadDocument(`${origin}/a`, remote)).toEqual({ b: 1 })
  })

  test('a way to connect', async () => {
    const { origin } = await serve({})
    install(new Agent({ connect: (_, done) => done(new Error('Not allowed'), null) }))
    await expect(loadDocument(`${origin}/a`, remote)).rejects.toThrow('Not allowed')
  })
})

test('one connection serves one download after another', async () => {
  const sockets = new Set()
  const { origin } = await serve({
    '/a': (request, response) => sockets.add(request.socket) && response.end('1'),
  })
  for (let count = 0; count < 6; count++) await loadDocument(`${origin}/a`, remote)
  expect(sockets.size).toBeLessThan(3)
})
