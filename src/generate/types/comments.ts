import type { SchemaNode } from '../../graph/node.js'
import { isObject, type JsonObject } from '../../json/types.js'
import { AllOfRule } from '../../keywords/all-of.js'
import { valueLiteral } from '../syntax.js'

/** The text of the doc comment for the schemas of one value. Where several speak, the last one wins. */
export function commentOf(nodes: readonly SchemaNode[]): string {
  const schemas = nodes.flatMap(speakingFor).reverse()
  const keyword = (name: string): unknown => schemas.find((schema) => schema[name] !== undefined)?.[name]
  const text = (name: string): string => {
    const value = keyword(name)
    return typeof value === 'string' ? inert(value.trim()) : ''
  }

  const tags: string[] = []
  const deprecation = text('deprecationMessage') || text('deprecated')
  if (deprecation || keyword('deprecated') === true) tags.push(`@deprecated ${deprecation}`)
  if (keyword('default') !== undefined) tags.push(`@default ${inert(jsonText(keyword('default')))}`)
  if (text('format')) tags.push(`@format ${text('format')}`)
  const summary = text('description') || text('markdownDescription') || text('title')
  return [summary, tags.join('\n')].filter((part) => part !== '').join('\n\n')
}

/** A schema, after the parts of its `allOf`: what is beside a `$ref` is often ignored, so authors put it there. */
function speakingFor(node: SchemaNode): JsonObject[] {
  const { schema } = node.site
  return isObject(schema) ? [...(node.rule(AllOfRule)?.branches.flatMap(speakingFor) ?? []), schema] : []
}

/** The compiler obeys tags such as `@internal` and `@ts-expect-error`, so a schema's text must not start one. */
function inert(text: string): string {
  return text.replace(/(?<=^|[\s*/])@/g, '\\@')
}

function jsonText(value: unknown): string {
  try {
    return JSON.stringify(value)
  } catch {
    // It holds a bigint.
    return valueLiteral(value)
  }
}
