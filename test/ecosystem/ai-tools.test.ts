import { Client } from '@modelcontextprotocol/client'
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server'
import { generateText, tool } from 'ai'
import { MockLanguageModelV3 } from 'ai/test'
import { describe, expect, test } from 'vitest'
import { defineModel, resolve } from '../../src/entries/index.js'

const place = {
  type: 'object',
  properties: { at: { $ref: 'urn:x:point' } },
  required: ['at'],
}
const schemas = { 'urn:x:point': { type: 'array', prefixItems: [{ type: 'number' }, { type: 'number' }] } }

describe.for([
  ['a resolved schema', () => resolve(place, { schemas })],
  ['a model', () => defineModel(place, { schemas })],
])('%s', ([, make]) => {
  test('describes and checks a tool of the AI SDK', async () => {
    const call = (toolCallId, at) => ({
      type: 'tool-call',
      toolCallId,
      toolName: 'look',
      input: JSON.stringify({ at }),
    })
    const model = new MockLanguageModelV3({
      doGenerate: {
        content: [call('good', [1, 2]), call('bad', [1, 'north'])],
        finishReason: { unified: 'tool-calls' },
        usage: { inputTokens: {}, outputTokens: {} },
        warnings: [],
      },
    })
    const look = tool({ inputSchema: make(), execute: ({ at }) => at.join(' by ') })
    const { content } = await generateText({ model, prompt: 'Look around.', tools: { look } })

    expect(model.doGenerateCalls[0].tools[0].inputSchema).toMatchObject({
      $schema: 'http://json-schema.org/draft-07/schema#',
      properties: { at: { $ref: '#/definitions/urn_x_point' } },
      definitions: { urn_x_point: { items: [{ type: 'number' }, { type: 'number' }] } },
    })
    expect(content.find(({ type }) => type === 'tool-result').output).toBe('1 by 2')
    expect(String(content.find(({ type }) => type === 'tool-error').error)).toContain('Expected a number')
  })

  test('describes and checks a tool of the MCP server', async () => {
    const server = new McpServer({ name: 'server', version: '1.0.0' })
    server.registerTool('look', { inputSchema: make() }, ({ at }) => ({
      content: [{ type: 'text', text: at.join(' by ') }],
    }))
    const client = new Client({ name: 'client', version: '1.0.0' })
    const [near, far] = InMemoryTransport.createLinkedPair()
    await Promise.all([client.connect(near), server.connect(far)])

    const { tools } = await client.listTools()
    expect(tools[0].inputSchema).toMatchObject({
      required: ['at'],
      $defs: { urn_x_point: schemas['urn:x:point'] },
    })
    const call = (at) => client.callTool({ name: 'look', arguments: { at } })
    expect((await call([1, 2])).content[0].text).toBe('1 by 2')
    expect(await call([1, 'north'])).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining('Expected a number') }],
    })
    await client.close()
  })
})
