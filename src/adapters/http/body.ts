import { type BodyReading, FINITE_READINGS } from '../../tools/openapi/body-reading.js'
import { Unreadable } from '../../tools/openapi/fields/fault.js'
import { mostSpecific, parseMediaType } from '../../tools/openapi/media-type.js'
import type { Message } from '../../tools/openapi/messages.js'
import { BodyFault, decompressed, readBytes, tooLarge } from './bytes.js'
import { BODY, type Faults } from './faults.js'
import type { Incoming } from './incoming.js'
import { type Arrived, type ContentType, MediumCheck } from './medium.js'
import type { Preparation } from './preparation.js'

/** A body, and how it is to be read. */
export interface ReceivedBody {
  readonly body: Arrived
  readonly medium: MediumCheck
  readonly type: ContentType
  readonly reading: BodyReading
}

/** The body of a request or a response: whether it is there, its media type and its size. */
export class BodyCheck {
  private readonly media: readonly MediumCheck[]
  private readonly isRequired: boolean

  constructor(
    { media, isBodyRequired }: Message,
    private readonly preparation: Preparation,
  ) {
    this.media = media.map((medium) => new MediumCheck(medium, preparation))
    this.isRequired = isBodyRequired
  }

  /** Waits for the body, unless it is one that the document does not describe, or that may have no end. */
  async receive(incoming: Incoming): Promise<ReceivedBody | BodyFault | undefined> {
    if (this.media.length === 0) return undefined
    try {
      return await this.read(incoming)
    } catch (error) {
      if (error instanceof BodyFault) return error
      throw error
    }
  }

  /** The value of the body. */
  async check(received: ReceivedBody | BodyFault | undefined, faults: Faults): Promise<unknown> {
    try {
      if (received instanceof BodyFault) throw received
      return await received?.medium.check(received.body, received.type, received.reading, faults)
    } catch (error) {
      if (error instanceof Unreadable) faults.addRaw(BODY, [error.at('')])
      else if (error instanceof BodyFault) {
        faults.status = error.status
        faults.add(BODY, error.code, error.message)
      } else faults.addLimit(BODY, error)
      return undefined
    }
  }

  private async read(incoming: Incoming): Promise<ReceivedBody | undefined> {
    const { direction, limits } = this.preparation
    const text = incoming.headers.get('content-type')
    const type = { ...parseMediaType(text ?? 'application/octet-stream'), text: text ?? '' }
    const medium = mostSpecific(this.media, type)
    const reading = medium?.readingOf(type)
    if (!medium || !reading) {
      if (await hasContent(incoming)) throw this.unsupported(text !== undefined, medium !== undefined)
      return this.absent()
    }
    if (direction === 'response' && !FINITE_READINGS.includes(reading)) return undefined

    const limit = reading === 'blob' || reading === 'multipart' ? limits.maxUploadBytes : limits.maxBodyBytes
    // Whoever has a response at hand has decompressed it, and left its header as it was.
    const encoding = direction === 'request' ? incoming.headers.get('content-encoding') : undefined
    const body = await arrival(incoming, limit, encoding)
    if (body) return { body, medium, type, reading }
    const mayBeEmpty = direction === 'response' && reading === 'text'
    return mayBeEmpty ? { body: { kind: 'text', text: '' }, medium, type, reading } : this.absent()
  }

  private absent(): undefined {
    if (this.isRequired) throw new BodyFault(400, 'required', `A body is required, in ${this.names}.`)
  }

  private unsupported(isStated: boolean, isCovered: boolean): BodyFault {
    const message = isCovered
      ? 'A body of this media type cannot be held to its schema. Send JSON.'
      : `Expected a body in ${this.names}, but Content-Type ${isStated ? 'names another' : 'is missing'}.`
    return new BodyFault(415, 'mediaType', message)
  }

  private get names(): string {
    return this.media.map(({ medium }) => medium.name).join(' or ')
  }
}

/** The whole body, or `undefined` if it is empty. */
async function arrival(
  { headers, content }: Incoming,
  limit: number,
  encoding?: string,
): Promise<Arrived | undefined> {
  if (content?.kind === 'text') {
    if (isLongerThan(limit, content.text)) throw tooLarge(limit)
    return content.text === '' ? undefined : content
  }
  if (content?.kind !== 'bytes') return content
  if (Number(headers.get('content-length')) > limit) throw tooLarge(limit)
  const bytes = await readBytes(content.open(), limit)
  if (bytes.length === 0) return undefined
  return { kind: 'bytes', bytes: encoding ? await decompressed(bytes, encoding, limit) : bytes }
}

/** A stream may turn out to be empty, which its first chunk shows. */
async function hasContent(incoming: Incoming): Promise<boolean> {
  try {
    return (await arrival(incoming, 0)) !== undefined
  } catch (error) {
    if (error instanceof BodyFault) return true
    throw error
  }
}

/** Each UTF-16 unit takes from one to three bytes, so few texts need to be encoded to tell. */
function isLongerThan(bytes: number, text: string): boolean {
  return text.length > bytes || (text.length * 3 > bytes && new TextEncoder().encode(text).length > bytes)
}
