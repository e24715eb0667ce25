import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { pointerStep } from '../../core/json/pointer.js'
import { setProperty } from '../../core/json/properties.js'
import { isObject, Type } from '../../core/json/types.js'
import { shapeOf } from '../../core/shape/shape.js'
import type { Located } from '../../tools/cast/decoding.js'
import { isUnchosenFile } from '../../tools/cast/form.js'
import { filesIn } from '../../tools/openapi/body-reading.js'
import { type Carrier, PLAIN } from '../../tools/openapi/fields/carriers.js'
import { type Field, formFieldsOf, itemShapesOf } from '../../tools/openapi/fields/field.js'
import { FieldReader } from '../../tools/openapi/fields/read-fields.js'
import { addField, type Sent, splitForm } from '../../tools/openapi/fields/sent.js'
import type { Medium } from '../../tools/openapi/media.js'
import { type MediaType, mostSpecific, parseMediaType } from '../../tools/openapi/media-type.js'
import { BodyFault, textOf, tooLarge } from './bytes.js'
import { converted } from './convert.js'
import { BODY, type Faults, type MessagePlace } from './faults.js'
import type { Preparation } from './preparation.js'

/** What the parts of one field may be. */
interface PartRule {
  /** Whether a part that has a file name stays a file. If not, it is read as the text of its field. */
  readonly isUpload: boolean
  /** Whether a part that has no file name is made a file too. */
  readonly isAlwaysFile: boolean
  /** With none, any media type will do. */
  readonly accepted: readonly { readonly type: MediaType }[]
  readonly maxBytes: number
}

/** The fields of a form, whether it is percent-encoded or multipart. */
export class FormCheck {
  private readonly fields: readonly Field[]
  private readonly parts: ReadonlyMap<string, PartRule>

  constructor(
    private readonly schema: ResolvedSchema,
    { encoding }: Medium,
    private readonly preparation: Preparation,
  ) {
    this.fields = formFieldsOf(shapeOf(schema.node), (name) => encoding.get(name)?.style)
    this.parts = new Map(
      this.fields.map((field) => [field.name, partRuleOf(field, encoding.get(field.name)?.contentTypes)]),
    )
  }

  /** The value of `application/x-www-form-urlencoded`. */
  checkText(text: string, place: MessagePlace, faults: Faults): unknown {
    return this.check(splitForm(text), this.preparation.form, place, faults)
  }

  /** The value of fields that a framework has decoded. */
  checkDecoded(fields: Sent, faults: Faults): unknown {
    return this.check(fields, PLAIN, BODY, faults)
  }

  /** The value of `multipart/form-data`. */
  async checkParts(form: FormData, faults: Faults): Promise<unknown> {
    const { maxBodyBytes } = this.preparation.limits
    const sent = new Map<string, unknown>()
    const refused: Located[] = []
    let textLength = 0
    for (const [name, part] of form) {
      if (isUnchosenFile(part)) continue
      try {
        const value = await this.readPart(name, part)
        textLength += name.length + (typeof value === 'string' ? value.length : 0)
        addField(sent, name, value)
      } catch (error) {
        if (!(error instanceof BodyFault)) throw error
        faults.add({ in: 'body', pointer: pointerStep(name) }, error.code, error.message)
        refused.push({ instanceLocation: pointerStep(name) })
      }
      // The higher limit of a multipart body is for its files.
      if (textLength > maxBodyBytes) throw tooLarge(maxBodyBytes)
    }
    return this.check(sent, PLAIN, BODY, faults, refused)
  }

  private async readPart(name: string, part: File | string): Promise<File | string> {
    const rule = this.parts.get(name)
    if (!rule || (typeof part === 'string' && !rule.isAlwaysFile)) return part
    const file = typeof part === 'string' ? asFile(part, name) : part
    const type = parseMediaType(file.type || 'application/octet-stream')
    if (rule.accepted.length > 0 && !mostSpecific(rule.accepted, type)) {
      const names = rule.accepted.map((each) => each.type.essence).join(' or ')
      throw new BodyFault(400, 'mediaType', `Expected a part of the media type ${names}.`)
    }
    if (!rule.isUpload)
      return textOf(new Uint8Array(await file.arrayBuffer()), type.parameters.get('charset'))
    if (file.size > rule.maxBytes) throw fileTooLong(rule.maxBytes, file.size)
    return file
  }

  /** @param refused The parts whose faults have been added already. */
  private check(
    sent: Sent,
    carrier: Carrier,
    place: MessagePlace,
    faults: Faults,
    refused: Located[] = [],
  ): unknown {
    const reader = new FieldReader(sent, carrier, faults.budget).read(this.fields)
    const copy = converted(this.schema, reader.withRest(), faults.budget)
    const unreadable = [...reader.faults.values(), ...copy.unreadable]
    faults.addRaw(place, unreadable)

    const value: Record<string, unknown> = isObject(copy.value) ? copy.value : {}
    for (const name of reader.typed)
      if (reader.values.has(name)) setProperty(value, name, reader.values.get(name))
    faults.check(place, this.schema, value, [...refused, ...unreadable])
    return value
  }
}

/** For a file, OpenAPI has `maxLength` count its bytes. */
export function fileTooLong(limit: number, size: number): BodyFault {
  return new BodyFault(400, 'maxLength', `Expected at most ${limit} bytes but got ${size}.`)
}

/** The parser has decoded a part that has no file name as UTF-8, and put U+FFFD for the bytes that are none. */
function asFile(text: string, name: string): File {
  if (text.includes('\ufffd')) throw new BodyFault(400, 'parse', 'A part that is no text needs a filename.')
  return new File([text], name, { type: 'text/plain' })
}

function partRuleOf(field: Field, stated: readonly MediaType[] | undefined): PartRule {
  const shapes = field.types & Type.array ? itemShapesOf(field.shapes) : field.shapes
  const files = filesIn(field)
  const isUpload = files !== undefined || (field.types & Type.array ? field.itemTypes : field.types) === 0
  const usual = isUpload ? [] : [parseMediaType(field.style === 'json' ? 'application/json' : 'text/*')]
  const limits = shapes.map(({ string }) => string.maxLength)
  return {
    isUpload,
    isAlwaysFile: files === 'always',
    accepted: (stated ?? usual).map((type) => ({ type })),
    maxBytes: limits.length > 0 ? Math.max(...limits) : Number.POSITIVE_INFINITY,
  }
}
