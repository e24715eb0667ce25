import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { SchemaNode } from '../../core/graph/node.js'
import { childAt } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import type { Direction } from '../../core/resolve/variants.js'
import type { Api } from '../../tools/openapi/api.js'
import { type Carrier, FORM } from '../../tools/openapi/fields/carriers.js'
import type { WrittenSchema } from '../../tools/openapi/media.js'

/** How large a body may be. */
export interface BodyLimits {
  /** The bytes of JSON, of a form or of other text. 1 MiB by default. */
  readonly maxBodyBytes: number
  /** The bytes of a file, or of a multipart body with all its files. 32 MiB by default. */
  readonly maxUploadBytes: number
  /** The parts of a multipart body. 1,000 by default. */
  readonly maxParts: number
}

/** What the checks of all requests, or of all responses, are made with. */
export class Preparation {
  /** How a query string or a form carries text. */
  readonly form: Carrier
  private readonly securitySchemes: readonly unknown[]
  /** The schema of a media type that has none. */
  readonly anything: ResolvedSchema

  constructor(
    private readonly api: Api,
    readonly direction: Direction,
    readonly limits: BodyLimits,
  ) {
    this.form = { ...FORM, takesEncodedCommas: api.linker.settings.lenient === true }
    this.anything = new ResolvedSchema(new SchemaNode(api.top), api.top, api.linker)
    const document = api.top.schema
    const schemes =
      childAt(childAt(document, 'components'), 'securitySchemes') ?? childAt(document, 'securityDefinitions')
    this.securitySchemes = isObject(schemes) ? Object.values(schemes) : []
  }

  schemaOf(written: WrittenSchema): ResolvedSchema {
    const schema = this.api.schemaOf(written, this.direction)
    schema.walk.takesFiles = true
    return schema
  }

  /** Whether an API key travels under a name. It is no parameter, nor a member of one that takes any name. */
  isCredential(location: string, name: string): boolean {
    return this.securitySchemes.some(
      (scheme) => childAt(scheme, 'in') === location && childAt(scheme, 'name') === name,
    )
  }
}
