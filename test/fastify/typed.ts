// Compiled by models.test.ts, and never run.
import Fastify from 'fastify'
import { expectTypeOf } from 'vitest'
import type { AssayTypeProvider } from '../../src/entries/fastify.js'
import { defineModel, omit, refine } from '../../src/entries/index.js'

const Pet = defineModel({
  type: 'object',
  properties: { id: { type: 'integer' }, name: { type: 'string' }, legs: { type: 'integer', default: 4 } },
  required: ['id', 'name'],
  additionalProperties: false,
})
const NewPet = refine(omit(Pet, ['id']), () => true)
const Key = defineModel({ type: 'object', properties: { 'X-Key': { type: 'string' } }, required: ['X-Key'] })

const app = Fastify().withTypeProvider<AssayTypeProvider>()

app.post('/', { schema: { body: NewPet, headers: Key, response: { 200: Pet } } }, async (request) => {
  expectTypeOf(request.body).toEqualTypeOf<{ name: string; legs: number }>()
  expectTypeOf(request.headers['x-key']).toExtend<string>()
  expectTypeOf(request.query).toBeUnknown()
  return { id: 1, name: request.body.name }
})

// @ts-expect-error The response lacks its name.
app.get('/', { schema: { response: { 200: Pet } } }, async () => ({ id: 1 }))

app.put(
  '/:id',
  {
    schema: {
      params: { type: 'object', properties: { id: { type: 'integer', nullable: true } }, required: ['id'] },
      body: { type: 'array', items: Pet },
    },
  },
  async ({ params, body }) => {
    expectTypeOf(params.id).toEqualTypeOf<number | null>()
    expectTypeOf(body[0]?.name).toExtend<string | undefined>()
  },
)
