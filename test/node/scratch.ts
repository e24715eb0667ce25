import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

/** Makes a folder of files the working folder until the test ends. Other values than text are written as JSON. */
export function inFolder(files: Record<string, unknown> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'assay-')))
  const before = process.cwd()
  process.chdir(folder)
  onTestFinished(() => {
    process.chdir(before)
    rmSync(folder, { recursive: true })
  })
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true })
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(path, isRaw ? content : JSON.stringify(content, null, 2))
  }
  return folder
}

/** Serves on loopback until the test ends. A route is a handler, or a value to send as JSON. */
export async function serve(routes: Record<string, RequestListener | object>) {
  const requests: string[] = []
  const server = createServer((request, response) => {
    const path = request.url ?? ''
    const route = routes[path]
    requests.push(path)
    if (typeof route === 'function') route(request, response)
    else if (route) response.setHeader('content-type', 'application/json').end(JSON.stringify(route))
    else response.writeHead(404).end()
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests }
}

/** A handler that answers with a body and a content type. */
export function send(contentType: string, body: string | Uint8Array): RequestListener {
  return (_, response) => response.setHeader('content-type', contentType).end(body)
}

export function redirect(location: string): RequestListener {
  return (_, response) => response.writeHead(302, { location }).end()
}

export function status(code: number): RequestListener {
  return (_, response) => response.writeHead(code).end()
}
