import { readdirSync, readFileSync, statSync } from 'node:fs'
import { inspect } from 'node:util'
import { Agent } from 'undici'
import { describe, expect, test, vi } from 'vitest'
import { basicFormatter, valid, validate } from '../../src/entries/index.js'
import { loadDocument, loadSchema } from '../../src/entries/node.js'
import { maskUrl, withoutSecrets } from '../../src/node/secrets.js'
import { assay } from '../cli/assay.js'
import { useProxyVariables } from './proxy-variables.js'
import { inFolder, redirect, send, serve, status } from './scratch.js'

useProxyVariables()
const remote = { remote: true }
const SECRET = /PASSWORD|TOKEN|SIGNED/
const withLogin = (origin) => origin.replace('//', '//me:PASSWORD@')
const textOf = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name}`)
    .map((path) => path + (statSync(path).isFile() ? readFileSync(path, 'utf8') : ''))
    .join('\n')

test.each([
  ['https://me:pw@a.test/b', 'https://***@a.test/b'],
  ['https://token@a.test/@scope/b', 'https://***@a.test/@scope/b'],
  ['https://me:p@w@a.test', 'https://***@a.test'],
  ['https://me:p/w?#@a.test/b', 'https://***@a.test/b'],
  ['ftp://me:pw@a.test/b', 'ftp://***@a.test/b'],
  [
    'https://a.test/b?ref=main&private_token=x&t=y#/c?d=e',
    'https://a.test/b?ref=main&private_token=***&t=***#/c?d=e',
  ],
  ['https://a.test/b?eyJhbGc==&raw&abc', 'https://a.test/b?***&raw&***'],
  ['https://a.test/@scope/b', 'https://a.test/@scope/b'],
  ['/files/a?b=c@d.json', '/files/a?b=c@d.json'],
])('%s is shown as %s', (url, shown) => {
  expect(maskUrl(url)).toBe(shown)
})

test('a password with a bare # is not taken for the start of a fragment', async () => {
  await expect(loadSchema('http://me:PASSWORD#1@127.0.0.1/a')).rejects.toThrow('http://***@127.0.0.1/a')
})

test('masking leaves the sentence around a URL', () => {
  const text = 'From "https://a.test/?k=1" to https://me:pw@b.test/?k=2.'
  expect(withoutSecrets(text)).toBe('From "https://a.test/?k=***" to https://***@b.test/?k=***.')
})

describe.each([
  ['404', status(404)],
  ['a dropped connection', (request) => request.socket.destroy()],
  ['too many bytes', send('application/json', ' '.repeat(2000))],
  ['broken JSON', send('application/json', '{"a"}')],
  ['an invalid schema', { type: 'text' }],
  ['a dangling reference', { $ref: '#/none' }],
  ['a redirect to another scheme', redirect('ftp://me:PASSWORD@127.0.0.1/b?sig=SIGNED')],
  ['a signed redirect to an invalid schema', redirect('/invalid?sig=SIGNED')],
])('%s', (_, answer) => {
  test.each(['url', 'root.json', 'part.json', 'mirror'])('shows no secret when loading %s', async (way) => {
    const { origin } = await serve({ '/a?t=TOKEN': answer, '/invalid?sig=SIGNED': { type: 'text' } })
    const url = `${withLogin(origin)}/a?t=TOKEN`
    inFolder({ 'root.json': { $ref: url }, 'part.json': { $ref: `${url}#/nowhere` } })
    const location = { url, mirror: `${origin}/mirrored/a?t=TOKEN` }[way] ?? way
    const proxy = { [`${origin}/mirrored/`]: `${withLogin(origin)}/` }
    const loading = loadSchema(location, { ...remote, proxy, limits: { maxBytes: 1000 } })
    const error = await loading.catch((thrown) => thrown)
    expect(error.message).toContain('127.0.0.1')
    expect(inspect(error, { depth: null })).not.toMatch(SECRET)
  })
})

test.each([
  ['the URL', (url) => new Error(`No way to ${url}`)],
  ['the path', (url) => new Error('Failed', { cause: new Error(`GET /a${new URL(url).search}`) })],
  ['its headers', (_, { headers }) => Object.assign(new Error('Failed'), { headers })],
])('an error of fetch that quotes %s is not kept as the cause', async (_, errorFor) => {
  const fetch = async (url, init) => Promise.reject(errorFor(url, init))
  const url = 'https://me:PASSWORD@schemas.test/a?t=TOKEN'
  const logged = inspect(await loadDocument(url, { ...remote, fetch }).catch((error) => error), {
    depth: null,
  })
  expect(logged).toContain('The fetch failed')
  expect(logged).not.toMatch(SECRET)
  expect(logged).not.toContain(btoa('me:PASSWORD'))
})

test('neither the cache, nor a warning, nor a result holds a secret', async () => {
  const routes = { '/a?t=TOKEN': redirect('/b?sig=SIGNED#access_token=TOKEN'), '/b?sig=SIGNED': { const: 1 } }
  const url = `${withLogin((await serve(routes)).origin)}/a?t=TOKEN`
  inFolder()
  const onWarning = vi.fn()
  const options = { ...remote, cache: 'cache', cacheMaxAge: 0, onWarning }
  const roots = [await loadSchema(url, options), await loadSchema(url, { cache: 'cache' })]
  routes['/a?t=TOKEN'] = status(500)
  roots.push(await loadSchema(url, options))

  const results = roots.map((root) => validate(root, 2, { errorFormatter: basicFormatter }))
  expect(results).toEqual([results[0], results[0], results[0]])
  expect(JSON.stringify(results)).toContain('/b?sig=')
  expect(onWarning).toHaveBeenCalledOnce()
  expect(JSON.stringify([results, onWarning.mock.calls]) + textOf('cache')).not.toMatch(SECRET)
})

test('documents that only a masked value tells apart stay apart', async () => {
  const { origin } = await serve({
    '/root': { prefixItems: [{ $ref: 'get?doc=a' }, { $ref: 'get?doc=b' }, { $ref: 'c' }, { $ref: 'd' }] },
    '/c': redirect('/get?doc=c'),
    '/d': redirect('/get?doc=d'),
    ...Object.fromEntries([...'abcd'].map((name) => [`/get?doc=${name}`, { const: name }])),
  })
  inFolder()
  for (const online of [true, false]) {
    const root = await loadSchema(`${origin}/root`, { remote: online, cache: 'cache' })
    expect([[...'abcd'], [...'abcc'], [...'aacd']].map((data) => valid(root, data))).toEqual([
      true,
      false,
      false,
    ])
  }
})

test.each([
  'validate --schema URL data.json',
  'validate --schema URL --output json URL',
  'validate --schema URL --output github URL',
  'validate --schema URL#/none data.json',
  'check URL',
  'bundle URL',
  'generate URL --out out',
  'generate URL --out out --standalone',
])('assay %s shows and writes no secret', async (line) => {
  const { origin, requests } = await serve({
    '/a.json?t=TOKEN': { required: ['b'], properties: { b: { $ref: 'b.json' } }, minimun: 1 },
    '/b.json': redirect('/c.json?sig=SIGNED'),
    '/c.json?sig=SIGNED': { type: 'object' },
  })
  inFolder({ 'data.json': { b: 1 } })
  const url = `${withLogin(origin)}/a.json?t=TOKEN`
  const run = await assay(`${line.replaceAll('URL', url)} --remote --cache cache`)
  expect(requests).toContain('/a.json?t=TOKEN')
  expect(JSON.stringify(run) + textOf('.')).not.toMatch(SECRET)
})

describe('credentials', () => {
  /** Two origins. The first redirects within itself, then to the second, which leads back. */
  async function roundTrip() {
    const seen = []
    const noting = (answer) => (request, response) => {
      seen.push(
        [request.url, request.headers.authorization, request.headers['private-token']].join(' ').trim(),
      )
      answer(request, response)
    }
    const routes = {}
    const [home, away] = [await serve(routes), await serve(routes)]
    routes['/start'] = noting(redirect('/near'))
    routes['/near'] = noting(redirect(`${away.origin}/away`))
    routes['/away'] = noting(redirect(`${home.origin}/back`))
    routes['/back'] = noting(send('application/json', '{}'))
    return { url: `${home.origin}/start`, away: away.origin, seen }
  }
  const atHome = (sent) => [`/start ${sent}`, `/near ${sent}`, '/away', `/back ${sent}`]
  const headers = { Authorization: 'Bearer A', 'Private-Token': 'B' }

  test('in a URL are sent to its origin alone', async () => {
    const { url, seen } = await roundTrip()
    await loadSchema(url.replace('//', '//me:p%40ss@'), remote)
    expect(seen).toEqual(atHome(`Basic ${btoa('me:p@ss')}`))
  })

  test('in a URL serve the references to its origin alone', async () => {
    const seen = []
    const routes = {
      '/b': ({ headers }, response) => seen.push([headers.host, headers.authorization]) && response.end('{}'),
    }
    const [home, away] = [await serve(routes), await serve(routes)]
    routes['/a'] = { allOf: [{ $ref: 'b' }, { $ref: `${away.origin}/b` }] }
    await loadSchema(`${withLogin(home.origin)}/a`, remote)
    expect(Object.fromEntries(seen)).toStrictEqual({
      [new URL(home.origin).host]: `Basic ${btoa('me:PASSWORD')}`,
      [new URL(away.origin).host]: undefined,
    })
  })

  describe.each([
    ['passes all on', (url, init) => fetch(url, { ...init, headers: { ...init.headers, ...headers } })],
    ['picks what it passes on', (url, { redirect, signal }) => fetch(url, { redirect, signal, headers })],
    ['has a dispatcher of its own', (url, init) => fetch(url, { ...init, headers, dispatcher: new Agent() })],
  ])('from a fetch that %s', (_, withToken) => {
    test('do not follow a redirect to another origin', async () => {
      const { url, seen } = await roundTrip()
      await loadSchema(url, { ...remote, fetch: withToken })
      expect(seen).toEqual(atHome('Bearer A B'))
    })

    test('leave it free to refuse that origin', async () => {
      const { url, away, seen } = await roundTrip()
      const fetch = async (url, init) =>
        url.startsWith(away) ? Promise.reject(new Error('Not allowed')) : withToken(url, init)
      await expect(loadSchema(url, { ...remote, fetch })).rejects.toThrow('Not allowed')
      expect(seen).toHaveLength(2)
    })
  })

  test('that a fetch adds only for the other origin reach it', async () => {
    const { url, away, seen } = await roundTrip()
    const withToken = (url, init) => fetch(url, url.startsWith(away) ? { ...init, headers } : init)
    await loadSchema(url, { ...remote, fetch: withToken })
    expect(seen).toEqual(['/start', '/near', '/away Bearer A B', '/back'])
  })
})
