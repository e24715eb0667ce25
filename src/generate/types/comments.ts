import type { SchemaNode } from '../../core/graph/node.js'
import { childAt } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import { AllOfRule } from '../../core/keywords/all-of.js'
import { valueLiteral } from '../syntax.js'

/** The keywords that a comment is made from. */
const ANNOTATIONS = new Set([
  'title',
  'description',
  'markdownDescription',
  'default',
  'format',
  'deprecated',
  'deprecationMessage',
])

/** The extensions that give each value of an `enum` a name, by its position. */
const NAME_LISTS = ['x-enum-varnames', 'x-enumNames']

type Annotations = Record<string, unknown>

/** The text of the doc comment for the schemas of one value. Where several speak, the last one wins. */
export function commentOf(nodes: readonly SchemaNode[]): string {
  const said: Annotations = {}
  for (const node of nodes) gather(node, said)

  const tags: string[] = []
  const deprecation = textOf(said.deprecationMessage) || textOf(said.deprecated)
  if (deprecation || said.deprecated === true) tags.push(`@deprecated ${deprecation}`)
  if (said.default !== undefined) tags.push(`@default ${inert(jsonText(said.default))}`)
  const format = textOf(said.format)
  if (format) tags.push(`@format ${format}`)
  const summary = textOf(said.description) || textOf(said.markdownDescription) || textOf(said.title)
  return summary && tags.length > 0 ? `${summary}\n\n${tags.join('\n')}` : summary || tags.join('\n')
}

/** The comment for one value of a list. Its title is the name of the value, so the description does not replace it. */
export function commentOfValue(node: SchemaNode): string {
  const [name, comment] = [textOf(childAt(node.site.schema, 'title')), commentOf([node])]
  return comment.split('\n')[0] === name || !name ? comment : `${name}: ${comment}`
}

/** The comment for each value of an `enum` that the lists beside it name or describe. */
export function commentsOfListed(parts: readonly SchemaNode[]): Map<unknown, string> {
  const comments = new Map<unknown, string>()
  for (const { site } of parts) {
    const listUnder = (keyword: string): readonly unknown[] => {
      const list = childAt(site.schema, keyword)
      return Array.isArray(list) ? list : []
    }
    const names = NAME_LISTS.map(listUnder).find(({ length }) => length > 0) ?? []
    const descriptions = listUnder('x-enum-descriptions')
    if (names.length + descriptions.length === 0) continue
    for (const [index, value] of listUnder('enum').entries()) {
      const comment = [names[index], descriptions[index]].map(textOf).filter(Boolean).join(': ')
      if (comment && !comments.has(value)) comments.set(value, comment)
    }
  }
  return comments
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? inert(value.trim()) : ''
}

/**
 * Reads what is written in one place. The entries of an `allOf` count, since authors put there what would be ignored
 * beside a `$ref`. Unlike a shape, it follows no reference, as the type that one names has a comment of its own.
 */
function gather(node: SchemaNode, said: Annotations): void {
  const { schema } = node.site
  if (!isObject(schema)) return
  for (const branch of node.rule(AllOfRule)?.branches ?? []) gather(branch, said)
  // A schema has few keys, and looking one up in objects of so many shapes is slow.
  for (const key in schema) if (ANNOTATIONS.has(key)) said[key] = schema[key]
}

/** The compiler obeys tags such as `@internal` and `@ts-expect-error`, so a schema's text must not start one. */
function inert(text: string): string {
  return text.includes('@') ? text.replace(/(?<=^|[\s*/])@/g, '\\@') : text
}

function jsonText(value: unknown): string {
  try {
    return JSON.stringify(value)
  } catch {
    // It holds a bigint.
    return valueLiteral(value)
  }
}
