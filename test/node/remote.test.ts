import { writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import { valid } from '../../src/entries/index.js'
import { loadDocument, loadSchema } from '../../src/entries/node.js'
import { useProxyVariables } from './proxy-variables.js'
import { inFolder, redirect, send, serve, status } from './scratch.js'

useProxyVariables()
const remote = { remote: true }
const verdicts = (root) => [valid(root, 'a'), valid(root, 1)]
const string = { type: 'string' }

test('the network is off by default, and the refusal names the URL and the option', async () => {
  const { origin, requests } = await serve({ '/a.json': string })
  const url = `${origin}/a.json`
  inFolder({ 'root.json': { $ref: url } })
  for (const load of [
    () => loadSchema(url),
    () => loadSchema('root.json'),
    () => loadSchema('root.json', { proxy: { [`${origin}/`]: `${origin}/mirror/` } }),
    () => loadDocument(url),
  ]) {
    await expect(load()).rejects.toThrow(/127\.0\.0\.1.*a\.json.*remote: true \(--remote\)/)
  }
  expect(requests).toEqual([])
})

test('references resolve from where the redirects ended, and each URL is fetched once', async () => {
  const { origin, requests } = await serve({
    '/latest': redirect('/v2/root.json'),
    '/v2/root.json': { allOf: [{ $ref: 'moved.json' }, { $ref: 'moved.json#' }] },
    '/v2/moved.json': redirect('/v3/moved.json'),
    '/v3/moved.json': { $ref: 'leaf.json' },
    '/v3/leaf.json': string,
  })
  expect(verdicts(await loadSchema(`${origin}/latest`, remote))).toEqual([true, false])
  expect(requests).toEqual(['/latest', '/v2/root.json', '/v2/moved.json', '/v3/moved.json', '/v3/leaf.json'])
})

test.each([
  ['the content type over the ending', '/a.json', 'application/yaml', 'const: é'],
  ['a suffix', '/a', 'application/schema+json', '{"const": "é"}'],
  ['the ending when the type says nothing', '/a.toml?v=1', 'text/plain', 'const = "é"'],
  ['the text when nothing else tells', '/a', 'application/octet-stream', 'const: é'],
  ['the charset', '/a', 'application/json; charset=iso-8859-1', Buffer.from('{"const": "é"}', 'latin1')],
  ['gzip', '/a.yaml.gz', 'application/gzip', gzipSync('const: é')],
  ['JSON that is served as HTML', '/a', 'text/html', '{"const": "é"}'],
])('reading goes by %s', async (_, path, contentType, body) => {
  const { origin } = await serve({ [path]: send(contentType, body) })
  const root = await loadSchema(origin + path, remote)
  expect([valid(root, 'é'), valid(root, 'e')]).toEqual([true, false])
})

describe.each([
  ['404', status(404), /answered 404/],
  ['500', status(500), /answered 500/],
  ['a redirect loop', redirect('/a.json'), /redirects more than 10 times/],
  ['a redirect to a file', redirect('file:///a.json'), /not an http or https URL/],
  ['a stall before the headers', () => {}, /timed out.*maxSeconds/],
  ['a stall in the body', (_, response) => response.write('{'), /timed out.*maxSeconds/],
  ['a dropped connection', (request) => request.socket.destroy(), /The fetch failed/],
  [
    'a cut-off body',
    (_, response) => response.writeHead(200, { 'content-length': 99 }).write('{}', () => response.destroy()),
    /cut off/,
  ],
  ['HTML', send('text/html', 'Please sign in'), /an HTML page/],
  ['HTML served as JSON', send('application/json', '<!DOCTYPE html><p>'), /an HTML page/],
  ['HTML after a comment', send('text/plain', '<!-- a --><html>Error: b</html>'), /an HTML page/],
  ['XML', send('application/xml', '<?xml version="1.0"?><Error>Code: b</Error>'), /sent XML/],
  ['a part of the document', (_, response) => response.writeHead(206).end('{}'), /answered 206/],
  ['no body', status(204), /empty/],
  ['broken JSON', send('application/json', '{\n"a"}'), /a\.json:2:4: Invalid JSON/],
  ['too many bytes', send('application/json', `{${' '.repeat(2000)}}`), /maxBytes/],
  [
    'too many bytes once inflated',
    (_, response) => response.setHeader('content-encoding', 'gzip').end(gzipSync(`{${' '.repeat(2000)}}`)),
    /maxBytes/,
  ],
])('a server that answers with %s', (name, handler, message) => {
  const options = { remote: true, limits: { maxSeconds: name.includes('stall') ? 0.1 : 30, maxBytes: 1000 } }

  test.each(['/a.json', 'root.json'])('fails the load of %s, which names the URL', async (location) => {
    const { origin } = await serve({ '/a.json': handler })
    inFolder({ 'root.json': { $ref: `${origin}/a.json` } })
    const error = await loadSchema(location.replace(/^\//, `${origin}/`), options).catch((thrown) => thrown)
    expect(error.name).toMatch(/^(Schema|Limit)Error$/)
    expect(error.message).toMatch(message)
    expect(error.message).toContain(`${origin}/a.json`)
  })
})

describe('a replaced fetch', () => {
  const url = 'https://schemas.test/a.json'

  test('gets the request', async () => {
    const fetch = vi.fn(async () => Response.json(string))
    expect(verdicts(await loadSchema(url, { remote: true, fetch }))).toEqual([true, false])
    expect(fetch).toHaveBeenCalledExactlyOnceWith(url, expect.objectContaining({ redirect: 'manual' }))
  })

  test('is not called while the network is off', async () => {
    const fetch = vi.fn()
    await expect(loadSchema(url, { fetch })).rejects.toThrow('The network is off')
    expect(fetch).not.toHaveBeenCalled()
  })

  test('is held to the time limit even if it ignores the signal', async () => {
    const options = { remote: true, fetch: () => new Promise(() => {}), limits: { maxSeconds: 0.01 } }
    await expect(loadSchema(url, options)).rejects.toMatchObject({ limit: 'maxSeconds' })
  })

  test('is not led from https to http', async () => {
    const fetch = vi.fn(async () => Response.redirect('http://schemas.test/a.json'))
    await expect(loadSchema(url, { remote: true, fetch })).rejects.toThrow('not an https URL')
    expect(fetch).toHaveBeenCalledOnce()
  })

  test('is stopped by maxDocuments when references never end', async () => {
    let count = 0
    const fetch = async () => Response.json({ items: { $ref: `${++count}.json` } })
    const loading = loadSchema(url, { remote: true, fetch, limits: { maxDocuments: 5 } })
    await expect(loading).rejects.toMatchObject({ limit: 'maxDocuments' })
    expect(count).toBeLessThan(8)
  })
})

describe('a fetched schema cannot refer to a local file', () => {
  test.each([
    ['by $ref', (file) => ({ $ref: file })],
    ['by a base URI', (file) => ({ $id: new URL('other.json', file).href, $ref: 'local.json' })],
    ['by $schema', (file) => ({ $schema: file })],
    ['in capitals', (file) => ({ $ref: file.replace('file:', 'FILE:') })],
  ])('%s, whether or not that file is loaded already', async (_, make) => {
    inFolder({ 'local.json': string })
    const { origin } = await serve({ '/a.json': make(pathToFileURL('local.json').href) })
    await expect(loadSchema(`${origin}/a.json`, remote)).rejects.toThrow('cannot refer to a local file')

    writeFileSync(
      'root.json',
      JSON.stringify({ allOf: [{ $ref: 'local.json' }, { $ref: `${origin}/a.json` }] }),
    )
    await expect(loadSchema('root.json', remote)).rejects.toThrow('cannot refer to a local file')
  })

  test('by a relative reference that matches a file in the working folder', async () => {
    const { origin } = await serve({ '/a.json': { $ref: 'local.json' } })
    inFolder({ 'local.json': string, 'root.json': { $ref: `${origin}/a.json` } })
    await expect(loadSchema('root.json', remote)).rejects.toThrow('answered 404')
  })

  test.each(['..%2Flocal.json', '%2e%2e/local.json', '..%5Clocal.json', '/../../local.json'])(
    'by climbing out of a proxied folder with %s',
    async (rest) => {
      const routes = {}
      const { origin } = await serve(routes)
      routes['/a.json'] = { $ref: `${origin}/mapped/${rest}` }
      inFolder({ 'local.json': string, 'mapped/x.json': string })
      const loading = loadSchema(`${origin}/a.json`, {
        remote: true,
        proxy: { [`${origin}/mapped/`]: 'mapped' },
      })
      await expect(loading).rejects.toThrow(/leads outside|answered 404/)
    },
  )
})

test('a proxy maps a prefix to another URL', async () => {
  const { origin } = await serve({ '/mirror/a.json': { $ref: 'b.json' }, '/mirror/b.json': string })
  const root = await loadSchema(`${origin}/home/a.json`, {
    remote: true,
    proxy: { [`${origin}/home`]: `${origin}/mirror` },
  })
  expect(verdicts(root)).toEqual([true, false])
})
