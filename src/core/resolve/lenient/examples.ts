import type { SchemaDocument, Site } from '../../graph/site.js'
import { childAt, decodeFragment, valueAt } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'

/** The examples that a document gives for one of its schemas: in the schema, or in an API, beside it. */
export function examplesOf(site: Site): unknown[] {
  const listed = childAt(site.schema, 'examples')
  const inside = [childAt(site.schema, 'example'), ...(Array.isArray(listed) ? listed : [])]
  return [...inside, ...examplesBeside(site)].filter((example) => example !== undefined)
}

/** Those of the media type, parameter or response that has the schema under `schema`. */
function examplesBeside(site: Site): unknown[] {
  if (!site.step.endsWith('/schema') || site.step === '/properties/schema') return []
  const { document } = site.resource
  const holder = valueAt(document.value, site.pointer.slice(0, -'/schema'.length))
  const named = childAt(holder, 'examples')
  const entries = isObject(named) ? Object.values(named) : []
  // Swagger keeps the values themselves there, by media type.
  const isSwagger = childAt(document.value, 'swagger') !== undefined
  return [
    childAt(holder, 'example'),
    ...(isSwagger ? entries : entries.map((entry) => exampleValue(entry, document))),
  ]
}

/** The value of an Example Object, which may be a reference to one in the same document. */
function exampleValue(entry: unknown, document: SchemaDocument): unknown {
  const reference = childAt(entry, '$ref')
  const isLocal = typeof reference === 'string' && reference.startsWith('#/')
  const example = isLocal ? valueAt(document.value, decodeFragment(reference.slice(1))) : entry
  return childAt(example, 'dataValue') ?? childAt(example, 'value')
}
