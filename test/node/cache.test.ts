import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { valid } from '../../src/entries/index.js'
import { loadSchema } from '../../src/entries/node.js'
import { useProxyVariables } from './proxy-variables.js'
import { inFolder, redirect, send, serve, status } from './scratch.js'

useProxyVariables()
const online = { remote: true, cache: 'cache' }
const expired = { ...online, cacheMaxAge: 0 }
const offline = { cache: 'cache' }
const entries = () => readdirSync('cache').map((name) => `cache/${name}`)
const allowed = async (loading) => {
  const root = await loading
  return ['old', 'new'].filter((value) => valid(root, value)).join()
}

/** Caches a schema that allows "old", and then has the server answer in another way. */
async function cachedThen(answer = { const: 'new' }) {
  inFolder()
  const routes = { '/a.json': { const: 'old' } }
  const { origin, requests } = await serve(routes)
  const url = `${origin}/a.json`
  await loadSchema(url, online)
  routes['/a.json'] = answer
  requests.length = 0
  return { url, requests, entry: entries()[0] }
}

test('a cache of version 1 opens', async () => {
  const cache = new URL('fixtures/cache-v1', import.meta.url)
  // It redirected to /v2/order.yaml, which refers to a gzipped neighbour.
  const root = await loadSchema('https://schemas.test/order', { cache, fetch: vi.fn() })
  expect([{ city: 'Zürich' }, { city: 'Zurich' }].map((order) => valid(root, order))).toEqual([true, false])
})

test('what was fetched loads offline, with its redirects, content types and bytes', async () => {
  inFolder()
  const { origin, requests } = await serve({
    '/latest': redirect('/v2/root'),
    '/v2/root': send('application/toml', '"$ref" = "leaf.json.gz"'),
    '/v2/leaf.json.gz': send('application/gzip', gzipSync('{"const": "old"}')),
  })
  await loadSchema(`${origin}/latest`, online)
  requests.length = 0
  expect(await allowed(loadSchema(`${origin}/latest`, { ...offline, cacheMaxAge: 0 }))).toBe('old')
  expect(requests).toEqual([])
})

test('offline, a URL that is not cached is refused by name', async () => {
  const { url, requests } = await cachedThen()
  await expect(loadSchema(`${url}?v=2`, offline)).rejects.toThrow(/a\.json\?v=2: The network is off.*cache/)
  expect(requests).toEqual([])
})

test.each([
  [23, 'old'],
  [25, 'new'],
  [-1, 'new'],
])('online, %i hours later, the %s schema is used and kept', async (hours, expected) => {
  const { url } = await cachedThen()
  vi.setSystemTime(Date.now() + hours * 3_600_000)
  onTestFinished(() => void vi.useRealTimers())
  expect(await allowed(loadSchema(url, online))).toBe(expected)
  expect(await allowed(loadSchema(url, offline))).toBe(expected)
})

test.each([
  ['500', status(500)],
  ['a stall', () => {}],
  ['a dropped connection', (request) => request.socket.destroy()],
])('after %s, the expired copy stands in with a warning', async (_, answer) => {
  const { url } = await cachedThen(answer)
  const onWarning = vi.fn()
  expect(await allowed(loadSchema(url, { ...expired, onWarning, limits: { maxSeconds: 0.2 } }))).toBe('old')
  expect(onWarning).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/a\.json.*Using the copy/))
})

test.each([
  ['404', status(404)],
  ['HTML', send('text/html', '<html>')],
  ['broken JSON', send('application/json', '{"const":')],
])('%s is reported, and leaves the entry as it was', async (_, answer) => {
  const { url } = await cachedThen(answer)
  await expect(loadSchema(url, expired)).rejects.toThrow(url)
  expect(await allowed(loadSchema(url, offline))).toBe('old')
})

describe.each([
  ['is empty', () => ''],
  ['is cut short', (text) => text.slice(0, -20)],
  ['is other JSON', () => 'null'],
  ['has another body', (text) => text.replace('old', 'new')],
  ['has another base', (text) => text.replace(/("finalUrl": ".*)a\.json/, '$1b.json')],
  ['has no version', (text) => text.replace('"version": 1,', '')],
])('an entry that %s', (_, damage) => {
  test('is reported offline, and mended online', async () => {
    const { url, entry, requests } = await cachedThen()
    writeFileSync(entry, damage(readFileSync(entry, 'utf8')))
    await expect(loadSchema(url, offline)).rejects.toThrow(/cache entry .* is damaged.*--remote/)
    expect(await allowed(loadSchema(url, online))).toBe('new')
    expect(await allowed(loadSchema(url, offline))).toBe('new')
    expect(requests).toHaveLength(1)
  })
})

test("another URL's entry is not trusted", async () => {
  const { url, entry } = await cachedThen()
  await loadSchema(url.replace('a.json', 'b.json'), { ...online, fetch: async () => Response.json({}) })
  renameSync(
    entries().find((other) => other !== entry),
    entry,
  )
  await expect(loadSchema(url, offline)).rejects.toThrow('is damaged')
})

test('an entry survives conversion to CRLF', async () => {
  const { url, entry } = await cachedThen()
  writeFileSync(entry, readFileSync(entry, 'utf8').replaceAll('\n', '\r\n'))
  expect(await allowed(loadSchema(url, offline))).toBe('old')
})

test('an entry of a newer version is neither read nor overwritten', async () => {
  const { url, entry } = await cachedThen()
  writeFileSync(entry, '{"version": 2}')
  await expect(loadSchema(url, offline)).rejects.toThrow('a newer version')
  expect(await allowed(loadSchema(url, online))).toBe('new')
  expect(readFileSync(entry, 'utf8')).toBe('{"version": 2}')
})

test('readers never see half of what writers write', async () => {
  const { url, entry } = await cachedThen({ const: 'old', description: 'x'.repeat(1_000_000) })
  let writing = true
  const writers = Promise.all([1, 2, 3, 4].map(() => loadSchema(url, expired))).finally(() => {
    writing = false
  })
  while (writing) expect(await allowed(loadSchema(url, offline))).toBe('old')
  await writers
  expect(entries()).toEqual([entry])
})

test('a cache that cannot be used is reported', async () => {
  const { url } = await cachedThen()
  mkdirSync('other')
  writeFileSync('other/file', '')
  const loading = loadSchema(url, { remote: true, cache: 'other/file' })
  await expect(loading).rejects.toMatchObject({ cause: { code: 'cache' } })
})

describe('a refresh', () => {
  /** Answers with a schema that allows the value, and 304 to one who has its ETag. */
  const tagged = (value, etag) => (request, response) =>
    response
      .writeHead(request.headers['if-none-match'] === etag ? 304 : 200, { etag })
      .end(`{"const": "${value}"}`)
  const later = (hours) => {
    vi.setSystemTime(Date.now() + hours * 3_600_000)
    onTestFinished(() => void vi.useRealTimers())
  }
  async function cached(routes) {
    inFolder()
    const { origin, requests } = await serve(routes)
    await loadSchema(`${origin}/a`, online)
    return { url: `${origin}/a`, requests, text: () => readFileSync(entries()[0], 'utf8') }
  }

  test('sends the ETag, and takes 304 for the entry', async () => {
    const routes = { '/a': tagged('old', '"1"') }
    const { url } = await cached(routes)
    routes['/a'] = tagged('new', '"1"')
    expect(await allowed(loadSchema(url, expired))).toBe('old')
    routes['/a'] = tagged('new', '"2"')
    expect(await allowed(loadSchema(url, expired))).toBe('new')
    expect(await allowed(loadSchema(url, offline))).toBe('new')
  })

  test('does not send the ETag of one resource to another', async () => {
    const routes = { '/a': redirect('/v1'), '/v1': tagged('old', '"1"'), '/v2': tagged('new', '"1"') }
    const { url } = await cached(routes)
    routes['/a'] = redirect('/v2')
    expect(await allowed(loadSchema(url, expired))).toBe('new')
  })

  test.each([
    ['304', tagged('old', '"1"')],
    ['the same body under another ETag', tagged('old', '"2"')],
    ['a new signature', redirect('/b?sig=2'), redirect('/b?sig=1')],
  ])(
    'that brings %s leaves the bytes alone, and makes the entry fresh',
    async (_, answer, first = tagged('old', '"1"')) => {
      const routes = { '/a': first, '/b?sig=1': { const: 'old' }, '/b?sig=2': { const: 'old' } }
      const { url, text, requests } = await cached(routes)
      const before = text()
      routes['/a'] = answer
      const asked = []
      for (const hours of [25, 23, 2]) {
        later(hours)
        requests.length = 0
        expect(await allowed(loadSchema(url, online))).toBe('old')
        asked.push(requests.includes('/a'))
      }
      expect(asked).toEqual([true, false, true])
      expect(text()).toBe(before)
    },
  )

  test('is not put off by a checkout, which gives the file a new time', async () => {
    later(-25)
    const { url, entry } = await cachedThen()
    vi.useRealTimers()
    writeFileSync(entry, readFileSync(entry))
    expect(await allowed(loadSchema(url, online))).toBe('new')
  })

  test('takes the secrets out of an entry that spells them out, which opens until then', async () => {
    const url = 'https://me:PASSWORD@schemas.test/a?t=TOKEN'
    const header = {
      url,
      finalUrl: url,
      contentType: 'application/json',
      fetchedAt: '2020-01-01T00:00:00.000Z',
    }
    const body = '{"const":"old"}'
    const hash = (text) => createHash('sha256').update(text).digest('hex')
    const sha256 = hash(JSON.stringify(Object.values(header)) + body)
    inFolder({ [`cache/${hash(url)}.entry`]: { version: 1, ...header, sha256, encoding: 'utf8', body } })
    expect(await allowed(loadSchema(url, offline))).toBe('old')
    await loadSchema(url, { ...online, fetch: async () => Response.json({ const: 'old' }) })
    expect(
      entries()
        .map((entry) => readFileSync(entry, 'utf8'))
        .join(),
    ).not.toMatch(/PASSWORD|TOKEN/)
    expect(await allowed(loadSchema(url, offline))).toBe('old')
  })
})

test('an entry is found without the password that fetched it', async () => {
  inFolder()
  const { origin } = await serve({ '/a': { const: 'old' } })
  await loadSchema(`${origin.replace('//', '//me:pw@')}/a`, online)
  expect(await allowed(loadSchema(`${origin}/a`, offline))).toBe('old')
})
