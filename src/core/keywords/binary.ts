import type { CheckedSchema } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { isFile } from '../json/file.js'
import { type JsonObject, Type } from '../json/types.js'
import { TypeRule } from './type.js'

/**
 * `type: string` for bytes, which is how OpenAPI describes an upload. A file has the type of an
 * object, which `allowed` leaves out, as other objects fail.
 */
export class BinaryRule extends TypeRule implements Check {
  /** @param takesFiles Whether a file passes in every call. If not, it passes only in `cast`. */
  constructor(
    names: TypeRule['names'],
    override readonly takesFiles: boolean,
  ) {
    super(names)
  }

  override plan(type: number): Check {
    return type === Type.object ? this : super.plan(type)
  }

  holds(value: unknown, walk: Walk): boolean {
    return (this.takesFiles || walk.takesFiles) && isFile(value)
  }

  override report(value: unknown, visit: Visit): void {
    if (!this.holds(value, visit.explanation.walk)) super.report(value, visit)
  }
}

/** The media types whose content is text, which a string holds well. */
const TEXT = /^text\/|[/+](?:json|xml|yaml)\b|urlencoded/i

/** Whether a schema describes bytes: by `format`, or as OpenAPI 3.1 does, by a media type with no encoding. */
export function describesBytes({ format, contentMediaType, contentEncoding }: JsonObject): boolean {
  if (format === 'binary') return true
  const isEncoded = format !== undefined || (contentEncoding !== undefined && contentEncoding !== 'binary')
  return typeof contentMediaType === 'string' && !TEXT.test(contentMediaType) && !isEncoded
}

/** Whether a schema's `type` refuses files, though it describes one. */
export function isBinary(rule: Rule, schema: CheckedSchema): rule is TypeRule {
  return (
    rule instanceof TypeRule &&
    describesBytes(schema) &&
    (rule.allowed & (Type.string | Type.object)) === Type.string
  )
}
