import { UNDECLARED } from '../dialects/drafts.js'
import { type Advice, phraseOf } from '../errors/advice.js'
import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import { closest } from '../errors/spelling.js'
import { LENIENT } from '../graph/repair.js'
import type { Site } from '../graph/site.js'
import { childAt, decodeFragment, parsePointer, pointerStep } from '../json/pointer.js'
import { isObject } from '../json/types.js'
import type { Catalog } from './catalog.js'
import { foreignId } from './indexer.js'
import { resolveUri, splitFragment } from './uri.js'
import { uriKey } from './uri-map.js'

/**
 * The subschema that a reference names.
 *
 * @param from The schema that gives the base URI.
 * @param step The pointer from there to the reference, or `undefined` if the reference comes from the caller.
 *   The remote resolver is asked only about references that a schema makes.
 */
export function locate(catalog: Catalog, reference: string, from: Site, step: string | undefined): Site {
  if (from.target && step === '/$ref') return from.target
  const found = find(catalog, reference, from, step)
  const { value, nearest } = found
  if (found.step === '') return nearest
  return catalog.indexer.index(value, nearest, found.step, true, catalog.dialectOfPart(value))
}

/** The value that a reference names, which is not taken for a schema. */
export function peek(catalog: Catalog, reference: string, from: Site, step: string): unknown {
  return find(catalog, reference, from, step).value
}

/** A value in a document, by the nearest known schema at or around it, and the pointer from there. */
interface Found {
  readonly value: unknown
  readonly nearest: Site
  readonly step: string
}

function find(catalog: Catalog, reference: string, from: Site, step: string | undefined): Found {
  const [relative, fragment] = splitFragment(reference)
  const place = (): SchemaPlace => from.at(step ?? '')
  const unresolved = (why: string): SchemaError => {
    const { hint, advice } = adviseOnIds(reference, from, catalog.indexer.isLenient)
    const reason = `Cannot resolve "${reference}": ${why}${movedBase(reference, from)}${hint}`
    return new SchemaError('unresolved-ref', place(), reason, { advice })
  }

  const base = from.resource.uri
  const uri = resolveUri(base, relative)
  const referrer = step === undefined ? undefined : { document: from.document, base, reference }
  let root: Site | undefined = from.resource.root
  try {
    if (uri !== base) root = catalog.find(uri, referrer, place(), from)
  } catch (error) {
    const moved = movedBase(reference, from)
    if (!moved || !(error instanceof SchemaError) || error.code !== 'remote') throw error
    throw new SchemaError(error.code, error, error.reason + moved, error)
  }
  if (!root) {
    throw unresolved(
      `the document ${uri} is unknown. Supply it through the "schemas" or "remoteResolver" option.`,
    )
  }

  const name = decodeFragment(fragment)
  const { anchors, document } = root.resource
  const { clashes } = document
  const clash =
    clashes.size > 0 &&
    ((relative && clashes.get(uriKey(uri))) || clashes.get(uriKey(`${root.resource.uri}#${name}`)))
  if (clash) throw clash
  if (name !== '' && !name.startsWith('/')) {
    const anchored = anchors.get(name)
    if (anchored) return { value: anchored.schema, nearest: anchored, step: '' }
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
function follow({ indexer }: Catalog, root: Site, pointer: string): Found | string {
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
  const isSchema = step === '' || isObject(value) || typeof value === 'boolean'
  return isSchema ? { value, nearest, step } : 'what it points at is not a schema.'
}

/** Authors seldom know that an id below the top changes what the relative references under it mean. */
function movedBase(reference: string, { resource: { root, uri } }: Site): string {
  const isMoved = root.parent && !/^[a-z][\w+.-]*:/i.test(reference)
  return isMoved ? ` The id at #${root.pointer} has moved the base of this reference to ${uri}.` : ''
}

/** No meta-schema objects to another draft's id or anchor, so a reference that depends on one is the first sign of it. */
function adviseOnIds(reference: string, from: Site, isLenient: boolean): { hint: string; advice: Advice[] } {
  const { sites } = from.resource.document
  const advice: Advice[] = []
  let hint = ''
  const isMeant = ({ schema, dialect }: Site): boolean =>
    isObject(schema) &&
    ([reference, splitFragment(reference)[0] || '#'].includes(foreignId(schema, dialect)) ||
      (!dialect.keywords.has('$anchor') && reference === `#${schema.$anchor}`))
  if (!isLenient && sites.some(isMeant)) {
    advice.push(LENIENT)
    hint = ` That name is given in the manner of another draft, which ${phraseOf(LENIENT)} accepts.`
  }
  if (from.dialect === UNDECLARED && sites.some(({ schema }) => typeof childAt(schema, 'id') === 'string')) {
    const draft4 = { option: 'defaultDraft', value: '4' }
    advice.push(draft4)
    hint += ` If "id" is draft 4's, pass ${phraseOf(draft4)}.`
  }
  return { hint, advice }
}
