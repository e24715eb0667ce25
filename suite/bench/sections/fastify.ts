import type { ValidatorFactory } from '@fastify/ajv-compiler'
import type { FastifyInstance } from 'fastify'
import { exampleDocuments, exampleSchema } from '../example.js'
import { askOnce, defineJob } from '../jobs.js'
import { postOf, requestsPerSecond } from '../loopback.js'
import type { Section } from '../section.js'
import { median, rotated } from '../statistics.js'
import { printTable } from '../table.js'

const VALIDATORS = ['json-assay', 'stock Fastify'] as const
type Validator = (typeof VALIDATORS)[number]

const ROUTES = 200

/** The factory for `buildValidator`. Stock Fastify takes the second by default. */
async function load(validator: Validator): Promise<ValidatorFactory> {
  if (validator === 'json-assay') return (await import('json-assay/fastify')).assayValidator()
  return (await import('@fastify/ajv-compiler')).default()
}

/** A server, and the time that it has spent so far on making validators. */
async function serverWith(
  validator: Validator,
): Promise<{ app: FastifyInstance; spent: { milliseconds: number } }> {
  const { default: Fastify } = await import('fastify')
  const build = await load(validator)
  const spent = { milliseconds: 0 }
  const timed =
    <Parameters extends unknown[], Result>(work: (...parameters: Parameters) => Result) =>
    (...parameters: Parameters): Result => {
      const start = performance.now()
      const result = work(...parameters)
      spent.milliseconds += performance.now() - start
      return result
    }
  const buildValidator: ValidatorFactory = timed((shared, options) => timed(build(shared, options)))
  return { app: Fastify({ schemaController: { compilersFactory: { buildValidator } } }), spent }
}

/** A route with schemas of its own for the path, the query and the body, which also refers to a shared one. */
function addRoute(app: FastifyInstance, index: number): void {
  const object = (properties: object, required: string[] = []) => ({ type: 'object', properties, required })
  const schema = {
    params: object({ id: { type: 'integer', minimum: 1 } }, ['id']),
    querystring: object({
      limit: { type: 'integer', maximum: 100 + index, default: 20 },
      sort: { type: 'string', enum: ['name', 'date', `field${index}`] },
    }),
    body: {
      ...object(
        {
          order: { $ref: 'order#' },
          [`note${index}`]: { type: 'string', maxLength: 200, nullable: true },
          notify: { type: 'string', format: 'email' },
          tags: { type: 'array', items: { type: 'string', pattern: '^[a-z]+$' }, default: [] },
        },
        ['order'],
      ),
      additionalProperties: false,
    },
  }
  app.post(`/r${index}/:id`, { schema }, async () => 'ok')
}

function addRoutes(app: FastifyInstance, count: number): void {
  app.addSchema({ ...exampleSchema, $schema: undefined, $id: 'order' })
  for (let index = 0; index < count; index++) addRoute(app, index)
}

// Fastify's router generates code, so both validators run in a process of the contender that may.
const startUp = defineJob('fastify-start', () => async (validator: Validator) => {
  const start = performance.now()
  const { app, spent } = await serverWith(validator)
  addRoutes(app, ROUTES)
  await app.ready()
  return { setUp: spent.milliseconds, whole: performance.now() - start }
})

const serve = defineJob('fastify-serve', () => async (validator: Validator) => {
  const { app } = await serverWith(validator)
  addRoutes(app, 1)
  process.on('disconnect', () => app.close())
  return Number(new URL(await app.listen({ host: '127.0.0.1', port: 0 })).port)
})

/** `json-assay/fastify` against Fastify's own validator: starting with many routes, and serving one on loopback. */
export const fastify: Section = async ({ rounds }) => {
  const rows = VALIDATORS.map((name) => ({
    name,
    setUp: [] as number[],
    whole: [] as number[],
    rate: [] as number[],
  }))
  for (let round = 0; round < rounds / 2; round++) {
    for (const row of rotated(rows, round)) {
      const { setUp, whole } = await askOnce(startUp('ajv'), row.name)
      row.setUp.push(setUp)
      row.whole.push(whole)
    }
  }
  const body = { order: exampleDocuments()[5], notify: 'ada@example.com', tags: ['new'], extra: 1 }
  const request = postOf('/r0/7?limit=5&sort=date', body)
  const servers = await Promise.all(
    rows.map(async (row) => {
      const worker = await serve('ajv')
      return { row, worker, port: await worker.ask(row.name) }
    }),
  )
  try {
    // The first rounds warm the servers up.
    for (let round = -3; round < rounds * 2; round++) {
      for (const { row, port } of rotated(servers, round + 3)) {
        const rate = await requestsPerSecond(port, request)
        if (round >= 0) row.rate.push(rate)
      }
    }
  } finally {
    for (const { worker } of servers) worker.stop()
  }

  printTable(
    `Fastify: starting with ${ROUTES} routes, and serving one`,
    ['validator', 'making validators, ms', 'imports to ready, ms', 'requests a second'],
    rows.map(({ name, setUp, whole, rate }) => [name, median(setUp), median(whole), median(rate)]),
  )
  const ratioOf = (key: 'setUp' | 'rate') => median(rows[0]?.[key] ?? []) / median(rows[1]?.[key] ?? [])
  return [
    {
      measure: "making validators for Fastify's routes, to stock Fastify",
      value: ratioOf('setUp'),
      limit: 0.25,
    },
    { measure: 'time for a request in Fastify, to stock Fastify', value: 1 / ratioOf('rate'), limit: 1.05 },
  ]
}
