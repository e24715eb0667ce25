import type { FormatCheckers } from '../../core/formats/checker.js'
import { loopsAmong } from '../../core/graph/loops.js'
import { modelIn } from '../../core/graph/nested-model.js'
import { SchemaNode } from '../../core/graph/node.js'
import type { CheckedSchema, SchemaReader } from '../../core/graph/reader.js'
import type { Rule } from '../../core/graph/rule.js'
import type { Site } from '../../core/graph/site.js'
import { childAt, pointerStep, valueAt } from '../../core/json/pointer.js'
import { keysOf } from '../../core/json/properties.js'
import { isObject } from '../../core/json/types.js'
import { FalseRule } from '../../core/keywords/false.js'
import { asWritten } from '../../core/patterns/translate.js'
import { LoneDocument, refusal } from './document.js'
import { KEYWORDS } from './keywords.js'

/** The graph of one self-contained document of 2020-12. */
export function link(schema: unknown, formats: FormatCheckers): SchemaNode {
  const document = new LoneDocument(schema)
  const nodes = new Map<Site, SchemaNode>()

  function nodeFor(site: Site): SchemaNode {
    const node = nodes.get(site) ?? new SchemaNode(site)
    nodes.set(site, node)
    return node
  }

  function readerOf(schema: CheckedSchema, node: SchemaNode): SchemaReader {
    const { site } = node
    const has = (keyword: string): boolean => childAt(schema, keyword) !== undefined
    const subschema = (...keys: (string | number | undefined)[]): SchemaNode => {
      const step = keys.map((key) => (key === undefined ? '' : pointerStep(key))).join('')
      return nodeFor(document.siteOf(valueAt(schema, step), site, step))
    }
    return {
      schema,
      node,
      checksFormats: true,
      has,
      subschema,
      number: (keyword) => schema[keyword] as number | bigint,
      optional: (keyword) => (has(keyword) ? subschema(keyword) : undefined),
      list: (keyword) => Object.keys(schema[keyword] ?? []).map((index) => subschema(keyword, index)),
      reference: (keyword) => modelIn(schema) ?? nodeFor(document.target(`${schema[keyword]}`, site)),
      format: (name = '') => (Object.hasOwn(formats, name) ? formats[name] : formats['*']),
      pattern(source, pointer) {
        const regex = asWritten(source)
        if (!regex)
          throw refusal('invalid-schema', site.at(pointer), 'This pattern is not valid with the u flag.')
        return regex
      },
    }
  }

  function rulesOf(node: SchemaNode): Rule[] {
    const { schema } = node.site
    if (!isObject(schema)) return schema ? [] : [new FalseRule()]
    // `type` leads, as its error explains the others. The keywords of a family share a reader, which runs once.
    const keywords = schema.type ? ['type', ...keysOf(schema)] : keysOf(schema)
    const readers = new Set(keywords.map((keyword) => KEYWORDS[keyword]?.[1]))
    const reader = readerOf(schema, node)
    return [...readers].flatMap((read) => read?.(reader) ?? [])
  }

  const root = nodeFor(document.root)
  // Reading a node adds those that it leads to, and the loop then comes to them.
  for (const node of nodes.values()) node.rules = rulesOf(node)
  const [loop] = loopsAmong(nodes.values())
  if (loop) throw refusal('ref-loop', loop.closer.site, 'References loop here without moving into the data.')
  return root
}
