import { runInThisContext } from 'node:vm'
import Fastify from 'fastify'
import { afterAll, beforeAll, expect, vi } from 'vitest'
import { assayValidator } from '../../src/entries/fastify.js'

/** Fastify's router and Ajv build functions from text, which the suite forbids. This lets them, for one file. */
export function allowCodeGeneration(): void {
  const construct = (_, parts) => runInThisContext(`(function (${parts.slice(0, -1)}) {${parts.at(-1)}\n})`)
  beforeAll(() => void vi.stubGlobal('Function', new Proxy(Function, { construct })))
  afterAll(() => void vi.unstubAllGlobals())
}

/** A server with our validator. */
export function ours(options = {}, validatorOptions = undefined) {
  return Fastify({
    ...options,
    schemaController: { compilersFactory: { buildValidator: assayValidator(validatorOptions) } },
  })
}

/** A server with Fastify's own. */
export function stock({ ajv = {}, ...options } = {}) {
  return Fastify({ ...options, ajv: { ...ajv, customOptions: { logger: false, ...ajv.customOptions } } })
}

/** Has a server answer with all that an application can see of validation. */
export function echoing(app) {
  return app.setErrorHandler(({ statusCode, code, message, validation, validationContext }, _, reply) =>
    reply.status(statusCode ?? 500).send({ code, message, validation, validationContext }),
  )
}

export async function echo({ body, query, params, headers }) {
  return { body, query, params, headers }
}

export async function answer(app, request) {
  const response = await app.inject({ method: 'POST', url: '/', ...request })
  return { status: response.statusCode, ...response.json() }
}

/** A request whose body is any JSON value. */
export function json(value) {
  return { payload: JSON.stringify(value), headers: { 'content-type': 'application/json' } }
}

export const object = (a, more = {}) => ({ type: 'object', properties: { a }, ...more })
export const integer = { type: 'integer' }
export const nested = (levels, wrap, leaf) => (levels === 0 ? leaf : wrap(nested(levels - 1, wrap, leaf)))

/** What an application answers with our validator, which must be what it answers with Fastify's. */
export async function same(setUp, requests, options = {}) {
  const [actual, expected] = await Promise.all(
    [ours, stock].map((make) => {
      const app = echoing(make(options))
      setUp(app)
      return Promise.all(requests.map((request) => answer(app, request)))
    }),
  )
  expect(actual).toEqual(expected)
  return actual
}
export const statuses = (answers) => answers.map(({ status }) => status)
export const routeFor = (schema) => (app) => app.post('/', { schema }, echo)
