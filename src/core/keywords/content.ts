import { decodeBase64, isJsonText } from '../formats/content.js'
import type { SchemaReader } from '../graph/reader.js'
import { Assertion } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { Type } from '../json/types.js'

/** Draft 7's `contentEncoding` and `contentMediaType`, for base64 and JSON. Later drafts only annotate. */
export class ContentRule extends Assertion<string> {
  readonly kind = 'content'
  readonly types = Type.string

  /**
   * @param encoding The schema's spelling of base64, if the content is encoded.
   * @param mediaType The JSON media type, if the content has one.
   */
  constructor(
    readonly encoding: string | undefined,
    readonly mediaType: string | undefined,
  ) {
    super()
  }

  holds(text: string, walk: Walk): boolean {
    walk.read(text)
    const content = this.encoding ? decodeBase64(text) : text
    return content !== undefined && (!this.mediaType || isJsonText(content))
  }

  report(text: string, visit: Visit): void {
    const { encoding, mediaType } = this
    if (encoding && decodeBase64(text) === undefined) visit.fail('contentEncoding', { encoding })
    else if (mediaType && !this.holds(text, visit.explanation.walk))
      visit.fail('contentMediaType', { mediaType })
  }
}

export function readContent({ schema, checksFormats }: SchemaReader): ContentRule | undefined {
  const encoding = matching(schema.contentEncoding, /^base64$/i)
  const mediaType = matching(schema.contentMediaType, /^application\/(?:[^;]*\+)?json\s*(?:;|$)/i)
  // Content in an encoding that we cannot undo cannot be checked for its media type.
  const isCheckable = schema.contentEncoding === undefined ? mediaType : encoding
  return checksFormats && isCheckable ? new ContentRule(encoding, mediaType) : undefined
}

function matching(value: unknown, pattern: RegExp): string | undefined {
  return typeof value === 'string' && pattern.test(value) ? value : undefined
}
