import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { isObject } from '../../core/json/types.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import { type BodyReading, bodyReadingOf } from '../../tools/openapi/body-reading.js'
import { readJson, Unreadable } from '../../tools/openapi/fields/fault.js'
import type { Medium } from '../../tools/openapi/media.js'
import type { MediaType } from '../../tools/openapi/media-type.js'
import { textOf } from './bytes.js'
import { converted } from './convert.js'
import { BODY, type Faults } from './faults.js'
import { FormCheck, fileTooLong } from './form.js'
import type { BodyContent } from './incoming.js'
import { partsOf } from './multipart.js'
import type { Preparation } from './preparation.js'

/** A body that has arrived whole. */
export type Arrived =
  | Exclude<BodyContent, { kind: 'bytes' }>
  | { readonly kind: 'bytes'; readonly bytes: Uint8Array<ArrayBuffer> }

/** A `Content-Type`, as it was sent and as it is read. */
export interface ContentType extends MediaType {
  readonly text: string
}

/** Makes a value of a body in one of the document's media types, and checks it. */
export class MediumCheck {
  readonly type: MediaType
  private readonly schema: ResolvedSchema
  private readonly itemSchema: ResolvedSchema | undefined
  private readonly shape: Shape
  private cachedForm: FormCheck | undefined = undefined
  /** How a body of just this media type is read. Most are, and it is the same each time. */
  private readonly usualReading: BodyReading | undefined

  constructor(
    readonly medium: Medium,
    private readonly preparation: Preparation,
  ) {
    this.type = medium.type
    this.schema = medium.schema ? preparation.schemaOf(medium.schema) : preparation.anything
    this.itemSchema = medium.itemSchema && preparation.schemaOf(medium.itemSchema)
    this.shape = shapeOf(this.schema.node)
    this.usualReading = bodyReadingOf(this.type, this.type, this.shape)
  }

  readingOf(sent: MediaType): BodyReading | undefined {
    return sent.essence === this.type.essence ? this.usualReading : bodyReadingOf(sent, this.type, this.shape)
  }

  /** @throws {BodyFault | Unreadable} If the body has no value at all. */
  check(body: Arrived, type: ContentType, reading: BodyReading, faults: Faults): unknown {
    if (body.kind === 'fields') return this.form.checkParts(body.form, faults)
    if (body.kind === 'parsed') return this.checkParsed(body.value, reading, faults)

    const data = body.kind === 'text' ? body.text : body.bytes
    if (reading === 'blob') return this.checkBlob(new Blob([data], { type: type.text }))
    if (reading === 'multipart')
      return partsOf(data, type, this.preparation.limits.maxParts).then((form) =>
        this.form.checkParts(form, faults),
      )

    const text = typeof data === 'string' ? data : textOf(data, type.parameters.get('charset'))
    switch (reading) {
      case 'json':
        return this.checkValue(readJson(text), faults)
      case 'json-lines':
        return this.checkLines(text, type, faults)
      case 'form':
        return this.form.checkText(text, BODY, faults)
      case 'text':
        return this.checkValue(converted(this.schema, text, faults.budget).value, faults)
      case 'unchecked-text':
        return text
    }
  }

  private get form(): FormCheck {
    this.cachedForm ??= new FormCheck(this.schema, this.medium, this.preparation)
    return this.cachedForm
  }

  private checkParsed(value: unknown, reading: BodyReading, faults: Faults): unknown {
    if ((reading === 'form' || reading === 'multipart') && isObject(value))
      return this.form.checkDecoded(new Map(Object.entries(value)), faults)
    return reading === 'json-lines' && Array.isArray(value)
      ? this.checkItems(value, faults)
      : this.checkValue(value, faults)
  }

  private checkValue(value: unknown, faults: Faults): unknown {
    faults.check(BODY, this.schema, value)
    return value
  }

  private checkBlob(blob: Blob): Blob {
    const { maxLength } = this.shape.string
    if (blob.size > maxLength) throw fileTooLong(maxLength, blob.size)
    return blob
  }

  private checkLines(text: string, { essence }: MediaType, faults: Faults): unknown {
    const records = text
      .split(essence.endsWith('json-seq') ? '\x1e' : '\n')
      .filter((line) => line.trim() !== '')
    const items: unknown[] = []
    try {
      for (const record of records) items.push(readJson(record))
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      faults.addRaw(BODY, [error.at(`/${items.length}`)])
      return undefined
    }
    return this.checkItems(items, faults)
  }

  private checkItems(items: readonly unknown[], faults: Faults): unknown {
    const { itemSchema } = this
    for (const [index, item] of items.entries())
      if (itemSchema && !faults.isFull) faults.check({ in: 'body', pointer: `/${index}` }, itemSchema, item)
    return this.checkValue(items, faults)
  }
}
