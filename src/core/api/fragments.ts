import { RESOLVED } from '../graph/nested-model.js'
import type { Site } from '../graph/site.js'
import { asLimitError } from '../graph/walk.js'
import { encodeFragment } from '../json/pointer.js'
import { isObject, type JsonObject } from '../json/types.js'
import { locate } from '../resolve/locate.js'
import { snapshot } from '../resolve/snapshot.js'
import { assertSound } from '../resolve/soundness.js'
import { whenFetched } from '../resolve/sources.js'
import { type Root, resolved, resolvedForm } from './resolve.js'
import { ResolvedSchema } from './resolved-schema.js'
import { textOf } from './text.js'
import {
  type ErrorsOf,
  type FormatterOption,
  type Uninferred,
  type ValidateOptions,
  type ValidationResult,
  validate,
} from './validate.js'

/** A subschema, as {@link getFragment} returns it. */
export type Fragment = JsonObject | boolean

/** A subschema, or a reference to one: a JSON Pointer, an anchor or an absolute URI. */
export type FragmentOrRef = string | object | boolean

/**
 * A copy of the subschema that a reference names. It remembers where it came from, so wherever it is used as a
 * schema it keeps its base URI, draft and references.
 *
 * @throws {SchemaError} If there is no such subschema.
 */
export function getFragment(root: Root, ref: string): Fragment {
  const fragment = resolveFragment(root, ref)
  const text = textOf(fragment.node)
  return isObject(text) ? Object.defineProperty(text, RESOLVED, { value: fragment }) : text
}

/** A subschema as a resolved schema of its own, to keep, to give a type, or to use as a Standard Schema. */
export function resolveFragment<T = unknown>(root: Root, fragment: FragmentOrRef): ResolvedSchema<T>
export function resolveFragment(root: Root, fragment: FragmentOrRef): ResolvedSchema {
  const schema = resolved(root)
  const { base, linker } = schema
  if (typeof fragment !== 'string') {
    // Any other schema is read as if it stood in the root, so that it can refer to the root's definitions.
    const place = (): Site =>
      linker.catalog.indexer.index(snapshot(fragment, base.document, linker.settings.limits), base, '', false)
    return resolvedForm(fragment) ?? link(schema, place)
  }
  let found = schema.fragments?.get(fragment)
  if (!found) {
    const reference = fragment.startsWith('/') ? encodeFragment(fragment) : fragment
    found = link(schema, () => locate(linker.catalog, reference, base, undefined))
    schema.fragments ??= new Map()
    schema.fragments.set(fragment, found)
  }
  return found
}

/** Whether data passes a subschema. Data that has the type already can still fail, and so is not narrowed. */
export function validFragment<T = unknown>(root: Root, fragment: FragmentOrRef, data: Uninferred<T>): boolean
/** Whether data passes a subschema. */
export function validFragment<T = unknown>(root: Root, fragment: FragmentOrRef, data: unknown): data is T
export function validFragment(root: Root, fragment: FragmentOrRef, data: unknown): boolean {
  return resolveFragment(root, fragment).accepts(data)
}

/** Like {@link validate}, against a subschema. */
export function validateFragment<T = unknown, F extends FormatterOption = undefined>(
  root: Root,
  fragment: FragmentOrRef,
  data: unknown,
  options?: ValidateOptions<F>,
): ValidationResult<T, ErrorsOf<F>> {
  return validate(resolveFragment<T>(root, fragment), data, options)
}

function link({ linker }: ResolvedSchema, place: () => Site): ResolvedSchema {
  try {
    const node = linker.nodeFor(linker.complete(whenFetched(place)))
    linker.complete(linker.link())
    assertSound(node)
    return new ResolvedSchema(node, node.site.resource.root, linker)
  } catch (error) {
    throw asLimitError(error)
  }
}
