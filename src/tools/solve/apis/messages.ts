import { quote } from '../../../core/errors/quote.js'
import { Type } from '../../../core/json/types.js'
import type { Direction } from '../../../core/resolve/variants.js'
import { shapeOf } from '../../../core/shape/shape.js'
import type { Medium, WrittenSchema } from '../../openapi/media.js'
import { mostSpecific } from '../../openapi/media-type.js'
import type { Message } from '../../openapi/messages.js'
import { identityOf, type Parameter } from '../../openapi/parameters.js'
import type { Address } from '../../openapi/reader.js'
import type { Comparer, Question } from '../changes/comparer.js'
import { review } from '../changes/review.js'
import { requires, type Sentence } from '../changes/sentences.js'
import { type ComparedOperation, templateNames } from './operations.js'
import type { RemarkCollector, Topic } from './remarks.js'

/** A request or a response, in one version of an API. */
export interface MessageVersion {
  readonly operation: ComparedOperation
  readonly message: Message
}

/** What all comparisons of two documents share. */
export interface ApiContext {
  readonly comparer: Comparer
  readonly collector: RemarkCollector
  readonly isStrict: boolean
}

/** One side sends a message as its version describes it, and the other must accept that by its own. */
export interface Exchange {
  readonly sender: MessageVersion
  readonly receiver: MessageVersion
  /** `narrowed` if the receiver has the new version. */
  readonly looksFor: Question['looksFor']
  readonly direction: Direction
  readonly topic: Topic
}

const CONTAINERS = Type.array | Type.object

/** The styles that write a scalar in the same way. */
const PLAIN_STYLES = [
  'form',
  'simple',
  'spaceDelimited',
  'pipeDelimited',
  'tabDelimited',
  'deepObject',
  'cookie',
  'text',
]

/** Finds what a sender may send that its receiver refuses. */
export class MessageComparison {
  constructor(
    private readonly context: ApiContext,
    private readonly exchange: Exchange,
  ) {}

  run(): void {
    const { sender, receiver, direction } = this.exchange
    const sent = parametersOf(sender)
    for (const [key, expected] of parametersOf(receiver)) this.compareParameter(sent.get(key), expected)

    const [from, to] = [sender.message, receiver.message]
    if (direction === 'request' && to.isBodyRequired && !from.isBodyRequired)
      this.note('required', requires('The body'), from.part, { ...to.part, pointer: bodyPointer(to) })
    for (const medium of from.media) this.compareMedia(medium, mostSpecific(to.media, medium.type))
    // The sender's range of media types may cover one that the receiver describes apart.
    for (const medium of to.media) {
      const range = mostSpecific(from.media, medium.type)
      if (range && mostSpecific(to.media, range.type) !== medium) this.compareMedia(range, medium)
    }
  }

  private compareParameter(sent: Parameter | undefined, expected: Parameter): void {
    const { sender, direction } = this.exchange
    const kind = expected.in === 'header' ? 'header' : `${expected.in} parameter`
    const subject = `The ${kind} ${quote(expected.name)}`
    // A path has all that its template names, whether or not the document lists them.
    if (expected.isRequired && !sent?.isRequired && expected.in !== 'path')
      this.note('required', requires(subject), sent?.part ?? sender.message.part, expected.part)
    if (!sent) return

    const types = shapeOf(sender.operation.api.schemaOf(sent.schema, direction).node).types
    if (!isWrittenAlike(sent, expected, types)) {
      const message = `${subject} is now written in another style.`
      this.note('style', { narrowed: message, widened: message }, sent.part, expected.part)
    } else if (!this.readsAsAnyText(expected, types))
      this.compareSchemas(sent.schema, expected.schema, subject)
  }

  /**
   * A number or a boolean travels as text, so it is no change to take any string in its place. But a receiver that also
   * takes the type that was sent may read the text as that, and hold it to the rules for it.
   */
  private readsAsAnyText({ schema, style }: Parameter, sentTypes: number): boolean {
    if (style.style === 'json' || sentTypes & CONTAINERS) return false
    const { receiver, direction } = this.exchange
    const { types, certainTypes } = shapeOf(receiver.operation.api.schemaOf(schema, direction).node)
    const mayRefuse = sentTypes & types & ~certainTypes
    return (certainTypes & Type.string) !== 0 && mayRefuse === 0
  }

  private compareMedia(sent: Medium, expected: Medium | undefined): void {
    if (expected?.schema) this.compareSchemas(sent.schema, expected.schema, 'The body')
    if (expected?.itemSchema) this.compareSchemas(sent.itemSchema, expected.itemSchema, 'An item of the body')
  }

  /** @param sent Without it, the sender may send anything. */
  private compareSchemas(sent: WrittenSchema | undefined, expected: WrittenSchema, subject: string): void {
    const { comparer, collector, isStrict } = this.context
    const { sender, receiver, direction, looksFor, topic } = this.exchange
    const { top, pointer } = sender.message.part
    const source = sender.operation.api.schemaOf(sent ?? { top, pointer, value: {} }, direction)
    const target = receiver.operation.api.schemaOf(expected, direction)
    const [before, after] = looksFor === 'narrowed' ? [source, target] : [target, source]
    for (const remark of review(comparer, { before, after, looksFor, subject }, isStrict))
      collector.add(topic, remark)
  }

  private note(keyword: string, sentence: Sentence, ofSender: Address, ofReceiver: Address): void {
    const { looksFor, topic } = this.exchange
    const inNew = looksFor === 'narrowed' ? ofReceiver : ofSender
    this.context.collector.addAt(inNew, topic, { weight: 'breaking', keyword, message: sentence[looksFor] })
  }
}

/** Those of a path go by their position, as their names are not sent. */
function parametersOf({ operation, message }: MessageVersion): Map<string, Parameter> {
  const names = templateNames(operation.route.path)
  const keyOf = ({ in: location, name }: Parameter): string =>
    location === 'path' && names.includes(name) ? `${names.indexOf(name)}` : identityOf(location, name)
  return new Map(message.parameters.map((parameter) => [keyOf(parameter), parameter]))
}

function bodyPointer({ part }: Message): string {
  return part.value.requestBody ? `${part.pointer}/requestBody` : part.pointer
}

/** @param types Those of the values that are sent. */
function isWrittenAlike({ style: sent }: Parameter, { style: expected }: Parameter, types: number): boolean {
  if (!(types & CONTAINERS))
    return (
      sent.style === expected.style || [sent, expected].every(({ style }) => PLAIN_STYLES.includes(style))
    )
  // These styles have one way to write such a value, whatever `explode` says.
  const hasOneWay =
    ['json', 'text', 'deepObject'].includes(sent.style) || (sent.style === 'simple' && !(types & Type.object))
  return sent.style === expected.style && (hasOneWay || sent.explode === expected.explode)
}
