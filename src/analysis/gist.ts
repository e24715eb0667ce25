import type { Gist } from '../errors/raw.js'
import { alwaysApplied, mayApply } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { childAt } from '../json/pointer.js'
import { maskOf } from '../json/types.js'
import { ruleOf, rulesOf } from './rules.js'

/** How many levels of subschemas a gist goes into, and how many it takes in all. */
const DEEPEST = 4
const MOST_PARTS = 200

/** So many values are given even where there is no room left. */
const SHORT_ENUM = 8

/** What a subschema asks for, as plain data that can be put in words. */
export function gistOf(node: SchemaNode, depth = DEEPEST, room = { parts: MOST_PARTS }): Gist {
  const gist: Gist = {}
  const inner = (part: SchemaNode): Gist => gistOf(part, depth - 1, room)
  const hasRoom = room.parts-- > 0 && depth > 0
  for (const rule of [...alwaysApplied(node)].flatMap(rulesOf)) {
    const about = (['object', 'array', 'string', 'number'] as const).find(
      (name) => maskOf([name]) === rule.types,
    )
    if (about) gist.type ??= [about]
    if (rule.kind === 'type') gist.type = rule.names
    else if (rule.kind === 'pattern') gist.pattern = rule.source
    else if (rule.kind === 'format') gist.format = rule.name
    else if (rule.kind === 'required') gist.required = [...(gist.required ?? []), ...rule.names]
    else if ('limit' in rule) gist.limits = { ...gist.limits, [rule.keyword]: rule.limit }
    else if ('divisor' in rule) gist.limits = { ...gist.limits, [rule.kind]: rule.divisor }
    else if (rule.kind === 'enum' && (hasRoom || rule.values.length <= SHORT_ENUM)) gist.enum = rule.values
    else if (!hasRoom) continue
    else if (rule.kind === 'false') gist.enum = []
    else if (rule.kind === 'union') gist.anyOf = rule.branches.map(inner)
    else if (rule.kind === 'not' || rule.kind === 'contains') gist[rule.kind] = inner(rule.node)
    else if (rule.kind === 'items' && rule.rest && !rule.prefix[0]) gist.items = inner(rule.rest)
    else if (rule.kind === 'properties') {
      if (rule.patterns[0] ?? rule.additional)
        gist.more = rule.patterns[0] ? 'patternProperties' : 'additionalProperties'
      const own = [...rule.properties].map(([name, part]) => [name, inner(part)])
      gist.properties = { ...gist.properties, ...Object.fromEntries(own) }
    } else if (rule.kind !== 'ref' && rule.kind !== 'allOf')
      gist.more = 'keyword' in rule ? rule.keyword : rule.kind
  }
  return gist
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
