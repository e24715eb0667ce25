import type { Dialect } from '../graph/dialect.js'
import { pointerStep } from '../json/pointer.js'
import { isObject } from '../json/types.js'
import { DRAFTS, SWAGGER, UNDECLARED } from './drafts.js'

/** The dialect of the schemas in an OpenAPI or Swagger document, or `undefined` for any other value. */
export function openApiDialect(document: unknown): Dialect | undefined {
  if (!isObject(document)) return undefined
  if (/^2(?:\.0)?$/.test(textOf(document.swagger))) return SWAGGER
  if (/^3(?:\.0\b|$)/.test(textOf(document.openapi))) return DRAFTS['openapi-3.0']
  return /^3\.\d/.test(textOf(document.openapi)) ? UNDECLARED : undefined
}

/** YAML reads an unquoted `2.0` or `3.1` as a number. */
function textOf(version: unknown): string {
  return typeof version === 'object' ? '' : String(version)
}

/** The URI reference by which an OpenAPI document names itself, as it may from 3.2 on, or the empty string. */
export function selfOf(document: unknown): string {
  const { $self, openapi } = Object(document)
  return typeof $self === 'string' && /^3\.[2-9]/.test(textOf(openapi)) ? $self : ''
}

/** The id at the top of a document, going by its looks, for a caller that does not know its draft. */
export function declaredId(document: unknown): string | undefined {
  const { $id, id } = Object(document)
  const declared = selfOf(document) || ($id ?? id)
  return typeof declared === 'string' ? declared : undefined
}

/** Calls `found` for each outermost schema in an OpenAPI document: components, parameters and bodies. */
export function findOpenApiSchemas(
  value: unknown,
  found: (schema: unknown, pointer: string) => void,
  pointer = '',
): void {
  if (typeof value !== 'object' || value === null) return
  const holdsSchemas = pointer === '/components/schemas' || pointer === '/definitions'
  // The keys of these objects are the author's own names, and mean nothing to OpenAPI.
  const holdsNames =
    /^\/components\/[^/]+$|\/(?:headers|responses|parameters|webhooks|callbacks|encoding)$/.test(pointer)
  for (const [key, child] of Object.entries(value)) {
    if (holdsSchemas || (!holdsNames && (key === 'schema' || key === 'itemSchema')))
      found(child, pointer + pointerStep(key))
    else if (typeof child === 'object' && (holdsNames || !/^(?:examples?$|default$|links$|x-)/.test(key)))
      findOpenApiSchemas(child, found, pointer + pointerStep(key))
  }
}
