import { contract } from '../../src/entries/openapi.js'

export const string = { type: 'string' }
export const integer = { type: 'integer' }
export const list = (items, more = {}) => ({ type: 'array', items, ...more })
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more })
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const content = (schema, type = 'application/json', more = {}) => ({
  content: { [type]: { schema, ...more } },
})

/** A contract whose one operation is `POST /a`, or at another path. */
export function contractFor(operation, { path = '/a', document = {}, ...options } = {}) {
  const paths = { [path]: { post: { operationId: 'act', ...operation } } }
  return contract({ openapi: 'swagger' in document ? undefined : '3.2.0', paths, ...document }, options)
}

export const post = (target, init = {}) =>
  new Request(`http://localhost${target}`, { method: 'POST', ...init })

export const typed = (type, body) => post('/a', { headers: { 'content-type': type }, body })

/** A failure as its status, and a line for each fault. */
export const faultsOf = ({ status, errors }) => [
  status,
  ...(errors ?? []).map((error) => `${error.in} ${error.path} ${error.code}`),
]

export function formOf(fields) {
  const form = new FormData()
  for (const [name, value] of Object.entries(fields))
    for (const each of [value].flat()) form.append(name, each)
  return form
}

const Boat = object(
  { id: { ...integer, readOnly: true }, name: string, code: { ...string, writeOnly: true } },
  { required: ['id', 'name'] },
)

/** A small service, for the middleware and the client. */
export const HARBOUR = {
  openapi: '3.1.0',
  servers: [{ url: 'https://example.com/v1' }],
  components: { schemas: { Boat } },
  paths: {
    '/docks/{dock}/boats': {
      parameters: [{ name: 'dock', in: 'path', required: true, schema: integer }],
      post: {
        operationId: 'addBoat',
        parameters: [{ name: 'dry', in: 'query', schema: { type: 'boolean', default: false } }],
        requestBody: { required: true, ...content(ref('Boat')) },
        responses: { 201: content(ref('Boat')) },
      },
    },
    '/log': { get: { operationId: 'readLog', responses: { 200: content(string, 'text/event-stream') } } },
  },
}
