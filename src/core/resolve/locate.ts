import { UNDECLARED } from '../dialects/drafts.js'
import { type Advice, phraseOf } from '../errors/advice.js'
import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import { closest } from '../errors/spelling.js'
import type { Dialect } from '../graph/dialect.js'
import { partOf, standInFor } from '../graph/nested-model.js'
import { LENIENT } from '../graph/repair.js'
import type { Site } from '../graph/site.js'
import { childAt, decodeFragment, parsePointer, pointerStep } from '../json/pointer.js'
import { isObject, type JsonObject } from '../json/types.js'
import type { DocumentCatalog } from './catalog.js'
import { foreignId } from './indexer.js'
import { resolveUri, splitFragment } from './uri.js'

/**
 * The subschema that a reference names.
 *
 * @param from The schema that gives the base URI.
 * @param step The pointer from there to the reference, or `undefined` if the reference comes from the caller.
 *   The remote resolver is asked only about references that a schema makes.
 */
export function locate(
  catalog: DocumentCatalog,
  reference: string,
  from: Site,
  step: string | undefined,
): Site {
  if (from.target && step === '/$ref') return from.target
  const [relative, fragment] = splitFragment(reference)
  const place = (): SchemaPlace => from.at(step ?? '')
  const unresolved = (why: string): SchemaError => {
    const moved = movedBase(reference, from)
    const advice = adviseOnIds(from, catalog)
    let hint = ''
    if (advice.length > 0) {
      hint = ` If it is named as in another draft, pass ${advice.map(phraseOf).join(' or ')}.`
    } else if (moved && !catalog.indexer.settings.lenient) {
      advice.push(LENIENT)
      hint = ` To look for it from further out as well, pass ${phraseOf(LENIENT)}.`
    }
    const reason = `Cannot resolve "${reference}": ${why}${moved}${hint}`
    return new SchemaError('unresolved-ref', place(), reason, { advice })
  }

  if (from.model && step === '/$ref') throw unresolved('a model stands here, which is no document.')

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
  const { anchors, clashes } = root.resource
  const clash = clashes.get(name) ?? (relative && clashes.get('#'))
  if (clash) throw clash
  if (name !== '' && !name.startsWith('/')) {
    const anchored = anchors.get(name)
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
function follow(catalog: DocumentCatalog, root: Site, pointer: string): Site | string {
  const { indexer } = catalog
  let nearest = root
  let value = root.schema
  let step = ''
  const keys = parsePointer(pointer)
  for (const [index, key] of keys.entries()) {
    if (nearest.model) {
      const rest = keys.slice(index).map(pointerStep).join('')
      const part = partOf(nearest.model, rest)
      if (!part) return `the model at ${nearest.uri} applies no subschema at "${rest}".`
      return indexer.index(standInFor(part), nearest, rest, false)
    }
    const holder = value
    value = childAt(holder, key)
    if (value === undefined) {
      const hint = isObject(holder) ? hintAtKey(keys.slice(index), holder) : ''
      return `${nearest.uri}${step} has no "${key}".${hint}`
    }
    const site = indexer.siteOf(value)
    nearest = site ?? nearest
    step = site ? '' : step + pointerStep(key)
  }
  if (step === '') return nearest
  if (!isObject(value) && typeof value !== 'boolean') return 'what it points at is not a schema.'
  return indexer.index(value, nearest, step, true, catalog.dialectOfPart(value))
}

/** What may have been meant by the rest of a pointer, whose first key an object lacks. */
function hintAtKey(rest: readonly string[], holder: JsonObject): string {
  const keys = Object.keys(holder)
  const written = `${rest.join('/')}/`
  const slashed = keys.find((key) => key.includes('/') && written.startsWith(`${key}/`))
  if (slashed) return ` A slash in a key is written ~1, as in "${pointerStep(slashed).slice(1)}".`
  const meant = closest(rest[0] ?? '', keys)
  return meant ? ` Did you mean "${meant}"?` : ''
}

/** Authors seldom know that an id below the top changes what the relative references under it mean. */
function movedBase(reference: string, { resource: { root, uri } }: Site): string {
  const isMoved = root.parent && !/^[a-z][\w+.-]*:/i.test(reference)
  return isMoved ? ` The id at #${root.pointer} has moved the base of this reference to ${uri}.` : ''
}

/** No meta-schema objects to another draft's id or anchor, so a reference that depends on one is the first sign of it. */
function adviseOnIds(from: Site, { indexer }: DocumentCatalog): Advice[] {
  const some = (test: (schema: JsonObject, dialect: Dialect) => unknown): boolean =>
    from.resource.document.sites.some(({ schema, dialect }) => isObject(schema) && test(schema, dialect))
  const advice: Advice[] = []
  if (
    !indexer.settings.lenient &&
    some((schema, dialect) => foreignId(schema, dialect) || (dialect.refHidesSiblings && schema.$anchor))
  )
    advice.push(LENIENT)
  if (from.dialect === UNDECLARED && some(({ id }) => typeof id === 'string'))
    advice.push({ option: 'defaultDraft', value: '4' })
  return advice
}
