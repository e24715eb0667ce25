// What stands where in an OpenAPI or Swagger document. A reference does not say what it refers to, but its place does.
import { SUBSCHEMAS } from '../../../core/dialects/subschemas.js'

/** An object of the specification. `data` is the user's own JSON, and `other` whatever holds neither that nor a component. */
export type ObjectKind =
  | 'document'
  | 'components'
  | 'pathItem'
  | 'operation'
  | 'parameter'
  | 'header'
  | 'requestBody'
  | 'response'
  | 'mediaType'
  | 'encoding'
  | 'callback'
  | 'example'
  | 'link'
  | 'securityScheme'
  | 'schema'
  | 'data'
  | 'other'

/** What a place holds: one object, or a map of them. A list has the kind of its items. */
export type ContentKind = ObjectKind | { readonly each: ObjectKind }

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']

const EXAMPLES = { example: 'data', examples: { each: 'example' } } as const

const PARAMETER = { schema: 'schema', content: { each: 'mediaType' }, default: 'data', ...EXAMPLES } as const

const FIELDS: Partial<Record<ObjectKind, Readonly<Record<string, ContentKind>>>> = {
  document: {
    paths: { each: 'pathItem' },
    webhooks: { each: 'pathItem' },
    'x-webhooks': { each: 'pathItem' },
    components: 'components',
    definitions: { each: 'schema' },
    parameters: { each: 'parameter' },
    responses: { each: 'response' },
  },
  components: {
    schemas: { each: 'schema' },
    parameters: { each: 'parameter' },
    headers: { each: 'header' },
    requestBodies: { each: 'requestBody' },
    responses: { each: 'response' },
    callbacks: { each: 'callback' },
    examples: { each: 'example' },
    links: { each: 'link' },
    securitySchemes: { each: 'securityScheme' },
    pathItems: { each: 'pathItem' },
    mediaTypes: { each: 'mediaType' },
  },
  pathItem: {
    ...Object.fromEntries(METHODS.map((method) => [method, 'operation'])),
    additionalOperations: { each: 'operation' },
    parameters: 'parameter',
  },
  operation: {
    parameters: 'parameter',
    requestBody: 'requestBody',
    responses: { each: 'response' },
    callbacks: { each: 'callback' },
  },
  parameter: PARAMETER,
  header: PARAMETER,
  requestBody: { content: { each: 'mediaType' } },
  response: {
    headers: { each: 'header' },
    content: { each: 'mediaType' },
    links: { each: 'link' },
    schema: 'schema',
    examples: 'data',
  },
  mediaType: { schema: 'schema', itemSchema: 'schema', encoding: { each: 'encoding' }, ...EXAMPLES },
  encoding: { headers: { each: 'header' } },
  example: { value: 'data', dataValue: 'data' },
  link: { parameters: 'data', requestBody: 'data' },
  schema: {
    ...Object.fromEntries(
      [...SUBSCHEMAS].map(([keyword, layout]) => [
        keyword,
        layout === 'named' ? { each: 'schema' } : 'schema',
      ]),
    ),
    const: 'data',
    enum: 'data',
    default: 'data',
    example: 'data',
    examples: 'data',
  },
}

/** The kind of a member of an object. */
export function kindOfMember(key: string, holder: ContentKind): ContentKind {
  // A property of a schema may well be called `x-id`, and so may a header. Elsewhere that is an extension.
  const isExtension = key.startsWith('x-')
  if (typeof holder === 'object')
    return isExtension && (holder.each === 'pathItem' || holder.each === 'response') ? 'other' : holder.each
  if (holder === 'callback' && !isExtension) return 'pathItem'
  const fields = FIELDS[holder] ?? {}
  return (Object.hasOwn(fields, key) && fields[key]) || 'other'
}

const SWAGGER_COMPONENTS: Partial<Record<ObjectKind, string>> = {
  schema: '/definitions',
  parameter: '/parameters',
  response: '/responses',
}

const COMPONENTS: Partial<Record<ObjectKind, string>> = {
  schema: '/components/schemas',
  parameter: '/components/parameters',
  header: '/components/headers',
  requestBody: '/components/requestBodies',
  response: '/components/responses',
  callback: '/components/callbacks',
  example: '/components/examples',
  link: '/components/links',
  securityScheme: '/components/securitySchemes',
}

/** The pointer to the map where a document keeps its components of a kind, if it has one. */
export function componentsPointer(kind: ContentKind, isSwagger: boolean): string | undefined {
  return typeof kind === 'object' ? undefined : (isSwagger ? SWAGGER_COMPONENTS : COMPONENTS)[kind]
}
