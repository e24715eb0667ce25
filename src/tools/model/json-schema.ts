import type { StandardProps } from '../../core/api/standard-schema.js'
import type { TypeName } from '../../core/json/types.js'
import type { Schema } from '../../core/resolve/options.js'

/**
 * A JSON Schema of any draft, with known keywords and `x-` keys only. A model may stand for a subschema. Write
 * `as const satisfies JsonSchema` after a literal to catch a misspelt keyword, and keep the literal's own type.
 */
export type JsonSchema = boolean | KnownKeywords

/** What `defineModel` takes. It is any schema, as a keyword may be your own; `KnownKeywords` is there for the editor. */
export type SchemaArgument = Schema | KnownKeywords

type Subschema = JsonSchema | { readonly '~standard': StandardProps<unknown> }
type KeyedBy<T> = { readonly [name: string]: T }

/** Any string. Beside it, the editor still offers the literals of a union. */
type Other = string & Record<never, never>

/** The formats that are built in, and those of `extraFormats`. */
export type FormatName =
  | 'date'
  | 'time'
  | 'date-time'
  | 'date-time-utc'
  | 'duration'
  | 'email'
  | 'idn-email'
  | 'hostname'
  | 'idn-hostname'
  | 'ipv4'
  | 'ipv6'
  | 'uri'
  | 'uri-reference'
  | 'iri'
  | 'iri-reference'
  | 'uri-template'
  | 'uuid'
  | 'json-pointer'
  | 'relative-json-pointer'
  | 'regex'
  | 'url'
  | 'iso-time'
  | 'iso-date-time'
  | 'json-pointer-uri-fragment'
  | 'byte'
  | 'int32'
  | 'int64'
  | 'float'
  | 'double'
  | 'password'
  | 'binary'

type MetaSchemaUri =
  | `https://json-schema.org/draft/${'2020-12' | '2019-09'}/schema`
  | `http://json-schema.org/draft-0${7 | 6 | 4}/schema#`

export interface KnownKeywords {
  /** The draft that the schema is written in. */
  readonly $schema?: MetaSchemaUri | Other
  /** The URI of the schema, and the base for the references inside it. */
  readonly $id?: string
  /** Draft 4's name for `$id`. */
  readonly id?: string
  /** A schema that the value must also pass, such as `#/$defs/name`. */
  readonly $ref?: string
  /** A name by which `$ref: '#name'` finds this schema. */
  readonly $anchor?: string
  /** A reference that leads to the outermost `$dynamicAnchor` of its name. */
  readonly $dynamicRef?: string
  /** An anchor that a schema further out may take over. */
  readonly $dynamicAnchor?: string
  /** Draft 2019-09's form of `$dynamicRef`. */
  readonly $recursiveRef?: string
  /** Draft 2019-09's form of `$dynamicAnchor`. */
  readonly $recursiveAnchor?: boolean
  /** In a meta-schema: its vocabularies, and whether each is required. */
  readonly $vocabulary?: KeyedBy<boolean>
  /** A note for whoever maintains the schema. */
  readonly $comment?: string
  /** Schemas for references to lead to. */
  readonly $defs?: KeyedBy<Subschema>
  /** The name of `$defs` up to draft 7. */
  readonly definitions?: KeyedBy<Subschema>

  /**
   * The type of the value, or a list of the types that it may have.
   *
   * - `string`: text
   * - `number`: any number
   * - `integer`: a number with no fraction
   * - `boolean`: true or false
   * - `null`: the value null
   * - `array`: a list of items
   * - `object`: properties by name
   */
  readonly type?: TypeName | readonly TypeName[]
  /** The values that are allowed. */
  readonly enum?: readonly unknown[]
  /** The one value that is allowed. */
  readonly const?: unknown

  /** The lowest number allowed. */
  readonly minimum?: number | bigint
  /** The highest number allowed. */
  readonly maximum?: number | bigint
  /** A number must be greater than this. In draft 4, `true` makes `minimum` exclusive. */
  readonly exclusiveMinimum?: number | bigint | boolean
  /** A number must be less than this. In draft 4, `true` makes `maximum` exclusive. */
  readonly exclusiveMaximum?: number | bigint | boolean
  /** A number must be a whole multiple of this. */
  readonly multipleOf?: number | bigint

  /** The fewest characters that a string may have. */
  readonly minLength?: number
  /** The most characters that a string may have. */
  readonly maxLength?: number
  /** A regular expression that must match somewhere in a string. Anchor it with `^` and `$`. */
  readonly pattern?: string
  /**
   * What a value stands for. A model checks the formats that it knows, and passes any other.
   *
   * - `date`: 2030-01-31
   * - `time`: 09:30:00Z, with an offset
   * - `date-time`: 2030-01-31T09:30:00+01:00, with an offset
   * - `date-time-utc`: a date and time in UTC
   * - `duration`: P1DT12H
   * - `email`: an address in ASCII
   * - `idn-email`: an address in any script
   * - `hostname`: a host's name in ASCII
   * - `idn-hostname`: a host's name in any script
   * - `ipv4`: 192.0.2.1
   * - `ipv6`: 2001:db8::1
   * - `uri`: a URI with a scheme
   * - `uri-reference`: a URI, or a relative one
   * - `iri`: a URI in any script
   * - `iri-reference`: an IRI, or a relative one
   * - `uri-template`: /pets/{id}
   * - `uuid`: 32 hexadecimal digits in five groups
   * - `json-pointer`: /pets/0
   * - `relative-json-pointer`: 1/name
   * - `regex`: a regular expression
   * - `binary`: bytes, for which `cast` takes a file
   *
   * With `extraFormats`:
   *
   * - `url`: a URL with a public host
   * - `iso-time`: a time whose offset may be left out
   * - `iso-date-time`: a date and time whose offset may be left out
   * - `json-pointer-uri-fragment`: #/pets/0
   * - `byte`: base64
   * - `int32`: an integer that fits in 32 bits
   * - `int64`: an integer that fits in 64 bits
   * - `float`: a number of single precision, not checked
   * - `double`: a number of double precision, not checked
   * - `password`: text to hide, not checked
   */
  readonly format?: FormatName | Other
  /** How a string encodes bytes, such as `base64`. */
  readonly contentEncoding?: string
  /** The media type of what a string holds, such as `application/json`. */
  readonly contentMediaType?: string
  /** Describes what a string holds, once it is decoded. It is not checked. */
  readonly contentSchema?: Subschema

  /** The schema of each item after `prefixItems`. Before 2020-12, a list here is a tuple. */
  readonly items?: Subschema | readonly Subschema[]
  /** The schemas of the first items, in order: a tuple. */
  readonly prefixItems?: readonly Subschema[]
  /** Before 2020-12, the schema of the items after a tuple. */
  readonly additionalItems?: Subschema
  /** The schema of the items that nothing else describes, here or in `$ref`, `allOf` and the like. */
  readonly unevaluatedItems?: Subschema
  /** The fewest items that an array may have. */
  readonly minItems?: number
  /** The most items that an array may have. */
  readonly maxItems?: number
  /** Whether the items must all differ. */
  readonly uniqueItems?: boolean
  /** A schema that at least one item must pass. */
  readonly contains?: Subschema
  /** The fewest items that must pass `contains`. */
  readonly minContains?: number
  /** The most items that may pass `contains`. */
  readonly maxContains?: number

  /** The schema of each property. A property is optional unless `required` lists it. */
  readonly properties?: KeyedBy<Subschema>
  /** The properties that an object must have. */
  readonly required?: readonly string[]
  /** Schemas for the properties whose names match a regular expression. */
  readonly patternProperties?: KeyedBy<Subschema>
  /** The schema of the properties that the keywords beside it do not describe. `false` refuses them. */
  readonly additionalProperties?: Subschema
  /** The schema of the properties that nothing else describes, here or in `$ref`, `allOf` and the like. */
  readonly unevaluatedProperties?: Subschema
  /** A schema that the name of each property must pass. */
  readonly propertyNames?: Subschema
  /** The fewest properties that an object may have. */
  readonly minProperties?: number
  /** The most properties that an object may have. */
  readonly maxProperties?: number
  /** For a property, the others that are required when it is there. */
  readonly dependentRequired?: KeyedBy<readonly string[]>
  /** For a property, a schema that the object must pass when it is there. */
  readonly dependentSchemas?: KeyedBy<Subschema>
  /** `dependentRequired` and `dependentSchemas` in one, as they were up to draft 7. */
  readonly dependencies?: KeyedBy<Subschema | readonly string[]>

  /** The value must pass all of these. */
  readonly allOf?: readonly Subschema[]
  /** The value must pass at least one of these. */
  readonly anyOf?: readonly Subschema[]
  /** The value must pass exactly one of these. */
  readonly oneOf?: readonly Subschema[]
  /** The value must fail this. */
  readonly not?: Subschema
  /** A test that decides whether `then` or `else` applies. */
  readonly if?: Subschema
  /** Applies to a value that passes `if`. */
  readonly then?: Subschema
  /** Applies to a value that fails `if`. */
  readonly else?: Subschema

  /** A short name for the value. */
  readonly title?: string
  /** What the value means. */
  readonly description?: string
  /** What `cast` fills in for an absent property. Validation leaves the data as it is. */
  readonly default?: unknown
  /** Values that show what is meant. */
  readonly examples?: readonly unknown[]
  /** Whether the value should no longer be used. */
  readonly deprecated?: boolean
  /** Whether only the server sets the value. A request model and `mergePatch` refuse it. */
  readonly readOnly?: boolean
  /** Whether the value is never sent back, as a password is not. */
  readonly writeOnly?: boolean
  /** Your own message for this schema's errors, or messages by keyword. */
  readonly errorMessage?: string | KeyedBy<string | KeyedBy<string> | readonly string[]>
  /** The description in Markdown, for editors. */
  readonly markdownDescription?: string
  /** What to use instead of a deprecated value, for editors. */
  readonly deprecationMessage?: string

  /** In OpenAPI 3.0 and with `lenient`: whether `null` is allowed too. Elsewhere, list `'null'` under `type`. */
  readonly nullable?: boolean
  /** OpenAPI: the property that tells the branches of a union apart. */
  readonly discriminator?: string | { readonly propertyName: string; readonly [key: string]: unknown }
  /** OpenAPI: a value that shows what is meant. */
  readonly example?: unknown
  /** OpenAPI: where to read more. */
  readonly externalDocs?: { readonly url: string; readonly description?: string }
  /** OpenAPI: how the value is written in XML. */
  readonly xml?: KeyedBy<unknown>

  /** An extension of your own. */
  readonly [extension: `x-${string}`]: unknown
}
