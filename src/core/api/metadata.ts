import type { SchemaNode } from '../graph/node.js'
import { copyJson } from '../json/copy.js'
import { isObject } from '../json/types.js'
import { ruleOf } from '../shape/rules.js'
import { type Fragment, type FragmentOrRef, resolveFragment } from './fragments.js'
import { type Root, resolved } from './resolve.js'
import { textOf } from './text.js'

/** What a schema says about itself. */
export interface Metadata {
  /** The URI that the schema's id gives it, or for the top of a document with no id, where it came from. */
  id: string | undefined
  /** The URI of its meta-schema. */
  dialect: string
  title: string | undefined
  description: string | undefined
  default: unknown
  examples: unknown[] | undefined
  schema: Fragment
}

/** Describes a schema or one of its subschemas. What it does not say itself is taken from its `$ref`. */
export function metadata(root: Root, ref?: FragmentOrRef): Metadata {
  const { node } = ref === undefined ? resolved(root) : resolveFragment(root, ref)
  return metadataOf(node)
}

/** {@link metadata}, for code that holds a node. */
export function metadataOf(node: SchemaNode): Metadata {
  const { resource, dialect } = node.site
  const [title, description, examples] = ['title', 'description', 'examples'].map((keyword) =>
    lookUp(node, keyword),
  )
  return {
    id: (node.site === resource.root && resource.uri) || undefined,
    dialect: dialect.uri,
    title: typeof title === 'string' ? title : undefined,
    description: typeof description === 'string' ? description : undefined,
    default: lookUp(node, 'default'),
    examples: Array.isArray(examples) ? examples : undefined,
    schema: textOf(node),
  }
}

/** Not `shape.annotation`: the title of a schema under `allOf` names that parent, and not the schema that extends it. */
function lookUp(start: SchemaNode, keyword: string): unknown {
  for (let node: SchemaNode | undefined = start; node; node = ruleOf(node, 'ref')?.target) {
    const { schema } = node.site
    if (isObject(schema) && Object.hasOwn(schema, keyword)) return copyJson(schema[keyword])
  }
  return undefined
}
