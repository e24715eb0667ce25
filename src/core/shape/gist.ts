import type { Gist } from '../errors/raw.js'
import { alwaysApplied, mayApply } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { childAt } from '../json/pointer.js'
import { maskOf } from '../json/types.js'
import { type AnyRule, ruleOf, rulesOf } from './rules.js'

/** How many levels of subschemas a gist goes into, and how many it takes in all. */
const DEEPEST = 4
const MOST_PARTS = 200

/** So many values are given even where there is no room left. */
const SHORT_ENUM = 8

const FAMILIES = ['object', 'array', 'string', 'number'] as const

/** What a subschema asks for, as plain data that can be put in words. */
export function gistOf(node: SchemaNode, depth = DEEPEST, room = { parts: MOST_PARTS }): Gist {
  const hasRoom = room.parts-- > 0 && depth > 0
  const gist: Gist = {}
  for (const rule of [...alwaysApplied(node)].flatMap(rulesOf)) {
    const about = FAMILIES.find((name) => maskOf([name]) === rule.types)
    if (about) gist.type ??= [about]
    Object.assign(
      gist,
      flatPart(rule, gist) ?? (hasRoom && deepPart(rule, gist, (part) => gistOf(part, depth - 1, room))),
    )
  }
  return gist
}

/** What a rule adds to a gist, if that takes little room. */
function flatPart(rule: AnyRule, { required = [], limits }: Gist): Gist | undefined {
  switch (rule.kind) {
    case 'ref':
    case 'allOf':
      return {}
    case 'type':
      return { type: rule.names }
    case 'enum':
      return rule.values.length > SHORT_ENUM ? undefined : { enum: rule.values }
    case 'pattern':
      return { pattern: rule.source }
    case 'format':
      return { format: rule.name }
    case 'required':
      return { required: [...required, ...rule.names] }
    default:
      if ('divisor' in rule) return { limits: { ...limits, [rule.kind]: rule.divisor } }
      return 'limit' in rule ? { limits: { ...limits, [rule.keyword]: rule.limit } } : undefined
  }
}

/** What any other rule adds. */
function deepPart(rule: AnyRule, gist: Gist, inner: (part: SchemaNode) => Gist): Gist {
  switch (rule.kind) {
    case 'enum':
      return { enum: rule.values }
    case 'false':
      return { enum: [] }
    case 'union':
      return { anyOf: rule.branches.map(inner) }
    case 'not':
    case 'contains':
      return { [rule.kind]: inner(rule.node) }
    case 'items':
      return rule.rest && rule.prefix.length === 0 ? { items: inner(rule.rest) } : { more: rule.kind }
    case 'properties': {
      const own = Object.fromEntries([...rule.properties].map(([name, part]) => [name, inner(part)]))
      const more = rule.patterns[0] ? 'patternProperties' : rule.additional && 'additionalProperties'
      return { properties: { ...gist.properties, ...own }, ...(more && { more }) }
    }
    default:
      return { more: 'keyword' in rule ? rule.keyword : rule.kind }
  }
}

/** What tells a branch from the others. Its errors say the rest. */
export function branchGistOf(branch: SchemaNode): Gist {
  const declared = namesIn(branch)
  const name = ruleOf(branch, 'ref')?.reference.replace(/.*[/#]/, '')
  const parts = [...alwaysApplied(branch)]
  const properties = parts.flatMap((part) => [...(ruleOf(part, 'properties')?.properties.values() ?? [])])
  const nodes = [...parts, ...properties.flatMap((property) => [...alwaysApplied(property)])]
  const ignores = (keyword: string, kind: 'enum' | 'format'): boolean =>
    nodes.some((node) => childAt(node.site.reading, keyword) !== undefined && !ruleOf(node, kind))
  const ignored = ignores('const', 'enum') ? 'const' : ignores('format', 'format') && 'format'
  return {
    ...(declared.length > 0 && { type: ['object'], declared }),
    ...gistOf(branch, 0),
    ...(name && { name }),
    ...(ignored && { ignored }),
  }
}

/** The properties that a schema declares or requires, in any of its branches. */
export function namesIn(node: SchemaNode): string[] {
  return [...new Set([...mayApply(node)].flatMap(ownNames))]
}

export function ownNames(node: SchemaNode): string[] {
  return [
    ...(ruleOf(node, 'properties')?.properties.keys() ?? []),
    ...(ruleOf(node, 'required')?.names ?? []),
  ]
}
