import { Client } from '@modelcontextprotocol/client'
import { Client as ClientV1 } from '@modelcontextprotocol/sdk/client/index.js'
import { InMemoryTransport as TransportV1 } from '@modelcontextprotocol/sdk/inMemory.js'
import { Server as ServerV1 } from '@modelcontextprotocol/sdk/server/index.js'
import { CallToolRequestSchema, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js'
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server'
import { asSchema, generateText, tool } from 'ai'
import { MockLanguageModelV3 } from 'ai/test'
import OpenAI from 'openai'
import { standardFunction } from 'openai/helpers/standard-schema'
import { describe, expect, onTestFinished, test } from 'vitest'
import { resolve, toolInput, valid } from '../../src/entries/index.js'
import { object, TOOLS, text } from './tools.js'

const pet = {
  allOf: [
    object({ name: { ...text, minLength: 2 }, id: false }, ['name']),
    object({ toys: { $ref: '#/$defs/toys' }, breed: text }),
  ],
  $defs: { toys: { type: 'array', items: text } },
}
const GOOD = { name: 'Rex', toys: '["ball"]', breed: null }
const READ = { name: 'Rex', toys: ['ball'] }
const BAD = { name: 'R', toys: null, breed: null }

const asText = (value) => ({ content: [{ type: 'text', text: JSON.stringify(value) }] })

async function connect(client, server, [near, far]) {
  await Promise.all([client.connect(near), server.connect(far)])
  onTestFinished(() => client.close())
  return client
}

async function expectToServe(client) {
  const { tools } = await client.listTools()
  expect(tools[0].inputSchema).toMatchObject({ type: 'object', properties: { toys: { items: text } } })
  expect(await client.callTool({ name: 'adopt', arguments: GOOD })).toMatchObject(asText(READ))
  expect(await client.callTool({ name: 'adopt', arguments: BAD })).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining('2 characters') }],
  })
}

describe.for([{}, { strict: true }])('toolInput with %j', (options) => {
  const input = toolInput(pet, options)
  const about = { name: 'shelter', version: '1.0.0' }

  test('serves the AI SDK', async () => {
    const content = [GOOD, BAD].map((reply, index) => ({
      type: 'tool-call',
      toolCallId: `${index}`,
      toolName: 'adopt',
      input: JSON.stringify(reply),
    }))
    const usage = { inputTokens: {}, outputTokens: {} }
    const model = new MockLanguageModelV3({
      doGenerate: { content, finishReason: { unified: 'tool-calls' }, usage, warnings: [] },
    })
    const adopt = tool({ inputSchema: input, execute: (value) => value })
    const result = await generateText({ model, prompt: 'Adopt a dog.', tools: { adopt } })

    expect(valid(model.doGenerateCalls[0].tools[0].inputSchema, { ...READ, breed: 'pug' })).toBe(true)
    expect(result.toolResults.map(({ output }) => output)).toEqual([READ])
    expect(String(result.content.find(({ type }) => type === 'tool-error').error)).toContain('2 characters')
  })

  test.for([
    ['2', () => new Client(about)],
    ['1', () => new ClientV1(about)],
  ])('serves version 2 of the MCP server, to a client of version %s', async ([, client]) => {
    const server = new McpServer(about)
    server.registerTool('adopt', { inputSchema: input }, asText)
    await expectToServe(await connect(client(), server, InMemoryTransport.createLinkedPair()))
  })

  test('serves version 1 of the MCP server', async () => {
    const { jsonSchema, validate } = input['~standard']
    const server = new ServerV1(about, { capabilities: { tools: {} } })
    server.setRequestHandler(ListToolsRequestSchema, () => ({
      tools: [{ name: 'adopt', inputSchema: jsonSchema.input({ target: 'draft-07' }) }],
    }))
    server.setRequestHandler(CallToolRequestSchema, ({ params }) => {
      const { value, issues } = validate(params.arguments)
      return issues ? { ...asText(issues), isError: true } : asText(value)
    })
    await expectToServe(await connect(new ClientV1(about), server, TransportV1.createLinkedPair()))
  })
})

test("OpenAI's package sends the strict form as it is, and reads the reply by it", async () => {
  const parameters = toolInput(pet, { strict: true })
  const sent = []
  const call = { id: '1', type: 'function', function: { name: 'adopt', arguments: JSON.stringify(GOOD) } }
  const fetch = async (_url, { body }) => {
    sent.push(JSON.parse(body))
    return Response.json({ choices: [{ finish_reason: 'tool_calls', message: { tool_calls: [call] } }] })
  }
  const { choices } = await new OpenAI({ apiKey: 'mock', fetch }).chat.completions.parse({
    model: 'mock',
    messages: [],
    tools: [standardFunction({ name: 'adopt', parameters })],
  })
  expect(sent[0].tools[0].function.parameters).toEqual(
    parameters['~standard'].jsonSchema.input({ target: 'draft-07' }),
  )
  expect(choices[0].message.tool_calls[0].function.parsed_arguments).toEqual(READ)
})

test.for(Object.entries(TOOLS))(
  'once the AI SDK has closed its objects, a tool with %s can be called',
  async ([, [schema, call]]) => {
    for (const input of [toolInput(schema), resolve(schema)])
      expect(valid(await asSchema(input).jsonSchema, call)).toBe(true)
  },
)
