import { once } from 'node:events'
import type { ErrorRequestHandler, RequestHandler } from 'express'
import { readJson } from '../../data.js'
import { defineJob, type Worker } from '../jobs.js'
import { converse, postOf, requestsPerSecond } from '../loopback.js'
import { gitHubDocumentPath } from '../octokit.js'
import type { Section } from '../section.js'
import { median, rotated } from '../statistics.js'
import { printTable } from '../table.js'

/** A peer takes many seconds to start. */
const MOST_STARTS = 3
const WARM_UP_ROUNDS = 4
const ROUND_SECONDS = 0.25

const TARGET = '/repos/ada/engine/pulls'
const PULL = {
  title: 'Free the mill',
  body: 'It jams at every carry.',
  head: 'mill',
  base: 'main',
  draft: true,
}

/** Each makes Express middleware that checks requests, and leaves authentication and responses alone. */
const CHECKERS = {
  async 'json-assay'(text: string): Promise<RequestHandler[]> {
    const { contract } = await import('json-assay/openapi')
    return [contract(JSON.parse(text)).express()]
  },
  async 'express-openapi-validator'(text: string): Promise<RequestHandler[]> {
    const { middleware } = await import('express-openapi-validator')
    // Ours does not hold the whole document to OpenAPI's own schema either.
    const options = {
      apiSpec: JSON.parse(text),
      validateApiSpec: false,
      validateSecurity: false,
      formats: { 'repo.nwo': true as const },
    }
    return [await jsonParser(), ...(middleware(options) as RequestHandler[])]
  },
  'openapi-backend': openApiBackend,
}

type Checker = keyof typeof CHECKERS

async function jsonParser(): Promise<RequestHandler> {
  return (await import('express')).default.json()
}

/** With `quick`, it compiles an operation when that is first asked for. By default it compiles all at the start. */
async function openApiBackend(text: string): Promise<RequestHandler[]> {
  const { OpenAPIBackend } = await import('openapi-backend')
  const api = await new OpenAPIBackend({
    definition: JSON.parse(text),
    quick: true,
    ajvOpts: { logger: false },
  }).init()
  const check: RequestHandler = ({ method, url, headers, body }, response, next) => {
    const { valid } = api.validateRequest({
      method,
      path: url,
      headers: headers as Record<string, string>,
      body,
    })
    if (valid) next()
    else response.sendStatus(400)
  }
  return [await jsonParser(), check]
}

/** GitHub's document, without each `nullable` that has no `type` beside it. Ajv refuses those, and so do the peers. */
function documentText(): string {
  const mended = (_key: string, value: unknown): unknown => {
    const isUntyped = typeof value === 'object' && value !== null && 'nullable' in value && !('type' in value)
    return isUntyped ? { ...value, nullable: undefined } : value
  }
  return JSON.stringify(readJson(gitHubDocumentPath()), mended)
}

// The peers generate code, so all run in a process of the contender that may.
const serve = defineJob('openapi-serve', () => async (checker: Checker) => {
  const { default: express } = await import('express')
  const text = documentText()
  const refuse: ErrorRequestHandler = (error, _request, response, _next) =>
    response.status(error.status ?? 500).end(String(error))

  const start = performance.now()
  const app = express().use(await CHECKERS[checker](text))
  app.post(TARGET, (_request, response) => response.end('ok')).use(refuse)
  const server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  const address = server.address()
  const port = typeof address === 'object' && address ? address.port : 0
  await converse(port, postOf(TARGET, PULL), 1)
  const milliseconds = performance.now() - start

  // One that lets a bad request through has not been measured.
  await converse(port, postOf(TARGET, { ...PULL, draft: [] }), 1, 400)
  process.on('disconnect', () => server.close())
  return { port, milliseconds, megabytes: process.resourceUsage().maxRSS / 1024 }
})

interface Row {
  readonly name: Checker
  readonly starts: number[]
  readonly rates: number[]
  server?: { worker: Worker<Checker, unknown>; port: number; megabytes: number }
}

/** `json-assay/openapi` beside its peers, as Express middleware for GitHub's document. */
export const openapi: Section = async ({ rounds }) => {
  const names = Object.keys(CHECKERS) as Checker[]
  const rows = names.map((name): Row => ({ name, starts: [], rates: [] }))
  try {
    for (let round = 0; round < Math.min(rounds, MOST_STARTS); round++) {
      for (const row of rotated(rows, round)) {
        row.server?.worker.stop()
        const worker = await serve('ajv')
        const { port, milliseconds, megabytes } = await worker.ask(row.name).catch((error) => {
          worker.stop()
          throw new Error(`${row.name} did not serve.`, { cause: error })
        })
        row.server = { worker, port, megabytes }
        row.starts.push(milliseconds)
      }
    }
    for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
      for (const { server, rates } of rotated(rows, round)) {
        // The rates are so far apart that one count would not suit all.
        const count = (rates.at(-1) ?? 1) * ROUND_SECONDS
        rates.push(await requestsPerSecond(server?.port ?? 0, postOf(TARGET, PULL), count))
      }
    }
  } finally {
    for (const { server } of rows) server?.worker.stop()
  }

  for (const { rates } of rows) rates.splice(0, WARM_UP_ROUNDS)
  printTable(
    "Express with GitHub's OpenAPI document: from its text, with the imports, to the first answer; and serving",
    ['checker', 'first answer, ms', 'peak memory, MB', 'requests a second'],
    rows.map(({ name, starts, rates, server }) => [name, median(starts), server?.megabytes, median(rates)]),
  )
  const [ours, ...peers] = rows
  return peers.flatMap(({ name, starts, rates }) => [
    {
      measure: `time to the first answer, to ${name}`,
      value: median(ours?.starts ?? []) / median(starts),
      limit: 0.1,
    },
    { measure: `time for a request, to ${name}`, value: median(rates) / median(ours?.rates ?? []), limit: 1 },
  ])
}
