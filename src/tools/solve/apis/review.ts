import { quote } from '../../../core/errors/quote.js'
import { SchemaError } from '../../../core/errors/schema-error.js'
import { encodeFragment } from '../../../core/json/pointer.js'
import type { Direction } from '../../../core/resolve/variants.js'
import { mostSpecific } from '../../openapi/media-type.js'
import { type Message, responseFor } from '../../openapi/messages.js'
import type { Address } from '../../openapi/reader.js'
import type { Comparer } from '../changes/comparer.js'
import type { ChangeRemark } from '../changes/review.js'
import { type ApiContext, MessageComparison, type MessageVersion } from './messages.js'
import type { ComparedOperation, ComparedOperations, OperationMessages } from './operations.js'
import { type ApiRemark, RemarkCollector, type Topic } from './remarks.js'

export interface ApiQuestion {
  readonly before: ComparedOperations
  readonly after: ComparedOperations
  /** Whether the client is the one that has the new version, and the server the old. */
  readonly isForward: boolean
  readonly isStrict: boolean
}

/** What goes wrong if a client that was written for one version of an API meets a server of the other. */
export function reviewApi(comparer: Comparer, question: ApiQuestion): ApiRemark[] {
  const { before, after, isForward, isStrict } = question
  const collector = new RemarkCollector()
  const [client, server] = isForward ? [after, before] : [before, after]
  for (const [key, called] of client.byKey) {
    const served = server.byKey.get(key)
    if (served) new OperationComparison({ comparer, collector, isStrict }, called, served, isForward).run()
    else {
      const section = { top: after.api.top, pointer: called.isWebhook ? '/webhooks' : '/paths' }
      const message = `The operation is ${isForward ? 'new' : 'removed'}.`
      const remark = { weight: 'breaking', keyword: 'operation', message } as const
      collector.addAt(isForward ? called.route.operation : section, { operation: called.name }, remark)
    }
  }
  return collector.remarks
}

class OperationComparison {
  private readonly topic: Topic

  constructor(
    private readonly context: ApiContext,
    private readonly client: ComparedOperation,
    private readonly server: ComparedOperation,
    private readonly isForward: boolean,
  ) {
    this.topic = { operation: (isForward ? client : server).name }
  }

  run(): void {
    try {
      const [ofClient, ofServer] = [messagesOf(this.client), messagesOf(this.server)]
      this.compareBasePaths()
      this.compare(ofClient.request, ofServer.request, 'request', 'request')
      this.compareResponses(ofClient.responses, ofServer.responses)
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error
      const location = error.document + encodeFragment(error.pointer)
      this.context.collector.add(this.topic, {
        weight: 'unknown',
        location,
        place: error,
        message: error.reason,
      })
    }
  }

  /** A gateway may well serve both, so it is only a warning. */
  private compareBasePaths(): void {
    const { client, server, isForward } = this
    const [path] = client.basePaths
    if (path === undefined || client.basePaths.some((each) => server.basePaths.includes(each))) return
    const { top } = (isForward ? client : server).api
    const message = `The base path ${quote(path || '/')} is ${isForward ? 'new' : 'removed'}.`
    this.context.collector.addAt({ top, pointer: '' }, this.topic, {
      weight: this.weightOfWarning,
      keyword: 'servers',
      message,
    })
  }

  private compareResponses(
    ofClient: OperationMessages['responses'],
    ofServer: OperationMessages['responses'],
  ): void {
    const { client, server, topic } = this
    for (const [status, expected] of ofClient) {
      const response = ofServer.get(status) ?? ofServer.get(`${status[0]}XX`)
      if (response) this.compare(expected, response, 'response', `response ${status}`)
      else this.noteLack('status', `The response ${status}`, expected.part, server.route.operation, topic)
    }
    for (const [status, response] of ofServer) {
      if (ofClient.has(status)) continue
      const expected = responseFor(ofClient, status)
      if (expected)
        this.compareContent(expected, response, 'response', { ...topic, part: `response ${status}` })
      else {
        // HTTP has every client expect any status, so most will cope.
        const message = `The response ${status} is ${this.isForward ? 'removed' : 'new'}.`
        const place = this.isForward ? client.route.operation : response.part
        this.context.collector.addAt(place, topic, {
          weight: this.weightOfWarning,
          keyword: 'status',
          message,
        })
      }
    }
  }

  private compare(ofClient: Message, ofServer: Message, direction: Direction, part: string): void {
    const topic = { ...this.topic, part }
    const isSentByClient = (direction === 'request') !== this.client.isWebhook
    for (const { name, type } of ofClient.media) {
      // A client that takes a range of media types is served by any one in it.
      const isServed =
        !isSentByClient && ofServer.media.some((medium) => mostSpecific([{ type }], medium.type))
      if (isServed || mostSpecific(ofServer.media, type)) continue
      this.noteLack('content', `The media type ${quote(name)}`, ofClient.part, ofServer.part, topic)
    }
    this.compareContent(ofClient, ofServer, direction, topic)
  }

  private compareContent(ofClient: Message, ofServer: Message, direction: Direction, topic: Topic): void {
    const client: MessageVersion = { operation: this.client, message: ofClient }
    const server: MessageVersion = { operation: this.server, message: ofServer }
    const isSentByClient = (direction === 'request') !== this.client.isWebhook
    const [sender, receiver] = isSentByClient ? [client, server] : [server, client]
    const looksFor = isSentByClient === this.isForward ? 'widened' : 'narrowed'
    new MessageComparison(this.context, { sender, receiver, looksFor, direction, topic }).run()
  }

  private get weightOfWarning(): ChangeRemark['weight'] {
    return this.context.isStrict ? 'breaking' : 'warning'
  }

  /** Notes something that the client's version has, and the server's lacks. */
  private noteLack(keyword: string, what: string, ofClient: Address, ofServer: Address, topic: Topic): void {
    const message = `${what} is ${this.isForward ? 'new' : 'removed'}.`
    this.context.collector.addAt(this.isForward ? ofClient : ofServer, topic, {
      weight: 'breaking',
      keyword,
      message,
    })
  }
}

function messagesOf({ messages }: ComparedOperation): OperationMessages {
  if (messages instanceof SchemaError) throw messages
  return messages
}
