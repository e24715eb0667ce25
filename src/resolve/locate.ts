import { UNDECLARED } from '../dialects/drafts.js'
import { type Advice, phraseOf } from '../errors/advice.js'
import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import { closest } from '../errors/spelling.js'
import type { Site } from '../graph/site.js'
import { childAt, decodeFragment, parsePointer, pointerStep } from '../json/pointer.js'
import { isObject } from '../json/types.js'
import type { Catalog } from './catalog.js'
import { resolveUri, splitFragment } from './uri.js'

/**
 * The subschema that a reference names.
 *
 * @param from The schema that gives the base URI.
 * @param step The pointer from there to the reference, or `undefined` if the reference comes from the caller.
 *   The remote resolver is asked only about references that a schema makes.
 */
export function locate(catalog: Catalog, reference: string, from: Site, step: string | undefined): Site {
  const [relative, fragment] = splitFragment(reference)
  const place = (): SchemaPlace => from.at(step ?? '')
  const unresolved = (why: string): SchemaError => {
    const advice = adviseOnIds(from)
    const hint = advice.map((each) => ` If "id" is draft 4's, pass ${phraseOf(each)}.`).join('')
    return new SchemaError('unresolved-ref', place(), `Cannot resolve "${reference}": ${why}${hint}`, {
      advice,
    })
  }

  const base = from.resource.uri
  const uri = resolveUri(base, relative)
  const referrer = step === undefined ? undefined : { document: from.document, base, reference }
  const root = uri === base ? from.resource.root : catalog.find(uri, referrer, place())
  if (!root) {
    throw unresolved(
      `the document ${uri} is unknown. Supply it through the "schemas" or "remoteResolver" option.`,
    )
  }

  const name = decodeFragment(fragment)
  if (name !== '' && !name.startsWith('/')) {
    const anchored = root.resource.anchors.get(name)
    if (anchored) return anchored
    throw unresolved(`${uri || 'the schema'} has no anchor "${name}". A JSON Pointer starts with "#/".`)
  }
  const found = follow(catalog, root, name)
  if (typeof found !== 'string') return found
  // The pointer may be unencoded, with a key that only looks percent-encoded.
  const literal = name === fragment ? found : follow(catalog, root, fragment)
  if (typeof literal !== 'string') return literal
  throw unresolved(found)
}

/** The subschema at a pointer, or why there is none. */
function follow(catalog: Catalog, root: Site, pointer: string): Site | string {
  const { indexer } = catalog
  let nearest = root
  let value = root.schema
  let step = ''
  for (const key of parsePointer(pointer)) {
    const holder = value
    value = childAt(holder, key)
    if (value === undefined) {
      const meant = isObject(holder) && closest(key, Object.keys(holder))
      return `${nearest.uri}${step} has no "${key}".${meant ? ` Did you mean "${meant}"?` : ''}`
    }
    const site = indexer.siteOf(value)
    nearest = site ?? nearest
    step = site ? '' : step + pointerStep(key)
  }
  if (step === '') return nearest
  if (!isObject(value) && typeof value !== 'boolean') return 'what it points at is not a schema.'
  return indexer.index(value, nearest, step, true, catalog.dialectOfPart(value))
}

/** No later meta-schema objects to draft 4's `id`, so a reference that depends on one is the first sign of it. */
function adviseOnIds({ dialect, resource: { document } }: Site): Advice[] {
  if (dialect !== UNDECLARED) return []
  const hasIds = document.sites.some(({ schema }) => typeof childAt(schema, 'id') === 'string')
  return hasIds ? [{ option: 'defaultDraft', value: '4' }] : []
}
