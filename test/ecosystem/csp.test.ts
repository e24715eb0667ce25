import { once } from 'node:events'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { expect, onTestFinished, test } from 'vitest'
import { findChromium, renderPage } from './chromium.js'

const chromium = findChromium()
const leftOut = !chromium && process.env.CI !== 'true'
if (leftOut) {
  process.stderr.write(
    'Left out the browser test: put chromium on the PATH, or name a browser in CHROMIUM.\n',
  )
}

test.skipIf(leftOut)(
  'the bundled core runs on a page whose Content-Security-Policy forbids eval',
  async () => {
    if (!chromium) throw new Error('CI needs chromium on the PATH, or a browser named in CHROMIUM.')
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL('csp-page.js', import.meta.url))],
      bundle: true,
      platform: 'browser',
      write: false,
      logLevel: 'error',
    })
    const server = createServer((request, response) => {
      const isScript = request.url === '/page.js'
      response.setHeader('Content-Security-Policy', "script-src 'self'")
      response.setHeader('Content-Type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`)
      response.end(isScript ? outputFiles[0].text : '<!doctype html><body><script src="/page.js"></script>')
    }).listen(0, '127.0.0.1')
    onTestFinished(() => void server.close())
    await once(server, 'listening')

    const html = await renderPage(chromium, `http://127.0.0.1:${server.address().port}/`)
    expect(html).toMatch(/<body>\{/)
    expect(JSON.parse(/<body>(.*)/.exec(html)[1].replace('</body></html>', ''))).toEqual({
      valid: true,
      errors: [{ path: '#/age', message: 'Expected an integer but got the string "old".' }],
      cast: { age: 42 },
      annotations: ['Age'],
      violations: 0,
      eval: 'EvalError',
      violationsAfterEval: 1,
    })
  },
)
