import { once } from 'node:events'
import { connect } from 'node:net'

const REQUESTS = 3000
const CONNECTIONS = 8

/** The text of a request that posts JSON. */
export function postOf(target: string, value: unknown): string {
  const body = JSON.stringify(value)
  const head = `POST ${target} HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json`
  return `${head}\r\ncontent-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`
}

/** Sends a request again and again on one connection. Each answer must have the status, and the body `ok` if that is 200. */
export async function converse(port: number, request: string, times: number, status = 200): Promise<void> {
  const socket = connect(port, '127.0.0.1').setEncoding('utf8')
  socket.setTimeout(120_000, () => socket.destroy(new Error('The server does not answer.')))
  try {
    for (let sent = 0; sent < times; sent++) {
      socket.write(request)
      const [answer] = await once(socket, 'data')
      const isRight = answer.startsWith(`HTTP/1.1 ${status} `) && (status !== 200 || answer.endsWith('ok'))
      if (!isRight) throw new Error(`The server answered:\n${answer}`)
    }
  } finally {
    socket.destroy()
  }
}

/** Sends requests over a few connections. The client is a bare socket, so that the server is what sets the pace. */
export async function requestsPerSecond(port: number, request: string, count = REQUESTS): Promise<number> {
  const each = Math.ceil(count / CONNECTIONS)
  const start = performance.now()
  await Promise.all(Array.from({ length: CONNECTIONS }, () => converse(port, request, each)))
  return (each * CONNECTIONS * 1000) / (performance.now() - start)
}
