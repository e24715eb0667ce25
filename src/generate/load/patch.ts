import { SchemaError } from '../../errors/schema-error.js'
import { decodeFragment, pointerStep, valueAt } from '../../json/pointer.js'
import { propertyOf, setProperty } from '../../json/properties.js'
import { isObject } from '../../json/types.js'
import { GenerateError } from '../generate-error.js'
import type { Inputs } from './inputs.js'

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

/** What a patch changes in one document. */
export interface DocumentPatch {
  readonly change: unknown
  /** Where that stands in the patch. */
  readonly pointer: string
}

/** The patch for each input, by URL. A folder is patched as if it were an object of its files. */
export function patchesFor(
  { documents, home, isOneDocument }: Inputs,
  patch: unknown,
): Map<string, DocumentPatch> {
  if (patch === undefined) return new Map()
  if (!isObject(patch)) {
    throw new GenerateError(
      'option',
      'The patch must be an object: a JSON Merge Patch, not a list of operations.',
    )
  }
  if (isOneDocument) return new Map(documents.map(({ url }) => [url, { change: patch, pointer: '' }]))
  const urls = new Map(documents.map(({ url }) => [decodeFragment(url.replace(home, '')), url]))
  return new Map(
    Object.entries(patch).map(([path, change]) => {
      const url = urls.get(path)
      if (url) return [url, { change, pointer: pointerStep(path) }]
      const [example] = urls.keys()
      throw new GenerateError(
        'option',
        `The keys of a patch for several files are their paths, such as "${example}", but "${path}" is none of them.`,
      )
    }),
  )
}

/**
 * A fault at its place in the patch, if the patch wrote the faulty value. The document's own text would mislead.
 *
 * @param document The URL of the patch.
 */
export function faultInPatch(
  error: SchemaError,
  patch: DocumentPatch,
  document: string,
): SchemaError | undefined {
  const written = valueAt(patch.change, error.pointer)
  // An object of the patch is merged with the document's, so either may be at fault.
  if (written === undefined || written === null || isObject(written)) return undefined
  const place = { document, pointer: patch.pointer + error.pointer }
  return new SchemaError(error.code, place, error.reason, { cause: error, advice: error.advice })
}
