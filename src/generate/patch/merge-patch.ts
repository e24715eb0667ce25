import { closest } from '../../core/errors/spelling.js'
import { childAt, decodeFragment, parsePointer, pointerStep } from '../../core/json/pointer.js'
import { propertyOf, setProperty } from '../../core/json/properties.js'
import { isObject } from '../../core/json/types.js'

/** The objects in which a new key makes a new model. */
const HOLDS_MODELS = /^\/components\/schemas$|^\/paths$|\/(?:\$defs|definitions)$/

/** Applies a JSON Merge Patch (RFC 7396), and changes neither argument. */
export function mergePatch(target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch
  const original = isObject(target) ? target : {}
  const merged = {}
  for (const key of new Set([...Object.keys(original), ...Object.keys(patch)])) {
    const [old, change] = [propertyOf(original, key), propertyOf(patch, key)]
    if (change !== null) setProperty(merged, key, change === undefined ? old : mergePatch(old, change))
  }
  return merged
}

/**
 * The keys of a merge patch that may be mistyped. It cannot fail: a key that the document lacks is simply added.
 *
 * @param referred The names that references end in. A new schema that something refers to is meant to be new.
 */
export function* slipsIn(
  target: unknown,
  patch: unknown,
  referred: () => ReadonlySet<string>,
  pointer = '',
): Generator<{ pointer: string; message: string }> {
  if (!isObject(patch) || !isObject(target)) return
  for (const [key, change] of Object.entries(patch)) {
    const [old, here] = [propertyOf(target, key), pointer + pointerStep(key)]
    if (old !== undefined) yield* slipsIn(old, change, referred, here)
    if (old !== undefined || (change !== null && !isObject(change))) continue
    const meant = closest(key, Object.keys(target))
    const isModel = HOLDS_MODELS.test(pointer)
    if (change !== null && (isModel ? referred().has(key) : !meant)) continue
    const effect = change === null ? 'has nothing to delete' : isModel ? 'makes a new model' : 'adds it'
    const guess = meant ? ` Did you mean "${meant}"?` : ''
    yield { pointer: here, message: `The document has no "${key}" here, so the patch ${effect}.${guess}` }
  }
}

/** The last key of each `$ref` in a value. */
export function namesReferredTo(value: unknown): Set<string> {
  const names = new Set<string>()
  const values = [value]
  for (const next of values) {
    if (typeof next !== 'object' || next === null) continue
    const reference = childAt(next, '$ref')
    if (typeof reference === 'string') names.add(parsePointer(decodeFragment(reference)).at(-1) ?? '')
    for (const child of Object.values(next)) values.push(child)
  }
  return names
}
