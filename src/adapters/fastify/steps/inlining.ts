import type { SchemaNode } from '../../../core/graph/node.js'
import { holdsReference } from '../../../core/json/holds-reference.js'
import { isObject } from '../../../core/json/types.js'
import type { Subschema } from './subschema.js'

/**
 * Whether Ajv would write the target of a reference in its place, and not call it. The target then keeps the mode of the
 * subschema that refers to it, and its errors name the reference.
 */
export function isInlined({ site }: SchemaNode, { configuration: { inlineRefs }, mode }: Subschema): boolean {
  // Models and later drafts are not read by Ajv, so there is no behaviour to match.
  if (mode.isInModel || site.resource.document.isComposed || site.dialect.draft !== '7') return false
  if (inlineRefs === false || holdsReference(site.schema)) return false
  return inlineRefs === true || sizeOf(site.schema) <= inlineRefs
}

/** Of the keywords that count as one whatever they hold, those that can hold a list or an object. */
const COUNTED_AS_ONE = ['type', 'required', 'enum', 'const']

/** What a number for `inlineRefs` is compared with: the keys of a schema, at any depth. */
function sizeOf(schema: unknown): number {
  if (!isObject(schema)) return 0
  let size = 0
  for (const [key, value] of Object.entries(schema)) {
    size++
    if (!COUNTED_AS_ONE.includes(key)) for (const member of [value].flat()) size += sizeOf(member)
  }
  return size
}
