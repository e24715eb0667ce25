import type { Notes } from '../errors/context.js'
import type { Gist } from '../errors/raw.js'
import { alwaysApplied, mayApply } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { copyJson } from '../json/copy.js'
import { childAt } from '../json/pointer.js'
import { requiredNames, tagValues } from './every-branch.js'
import { branchGistOf, gistOf, namesIn, ownNames } from './gist.js'
import { type AnyRule, ruleOf, rulesOf } from './rules.js'
import { shapeOf } from './shape.js'
import { findTag } from './union-tag.js'

/** What a subschema has to say about the errors in and under it. Most have nothing. */
export function notesOf(node: SchemaNode): Notes | null {
  const rules = rulesOf(node)
  const errorMessage = childAt(node.site.schema, 'errorMessage')
  const gists = rules.flatMap(gistsOf)
  const notes: Notes = {
    ...(errorMessage !== undefined && { errorMessage }),
    ...(gists.length > 0 && { gists: Object.fromEntries(gists) }),
    ...(ruleOf(node, 'unevaluatedProperties') && partnersOf(node)),
    // The target of a lone reference knows as much.
    ...(rules.some(({ kind }) => kind !== 'ref') && surroundingsOf(node)),
  }
  // A copy, so that a formatter cannot change the schema.
  return Object.keys(notes).length > 0 ? copyJson(notes) : null
}

function gistsOf(rule: AnyRule): [string, Gist[]][] {
  switch (rule.kind) {
    case 'not':
    case 'contains':
      return [[rule.kind, [gistOf(rule.node)]]]
    case 'union':
      return [[rule.keyword, rule.branches.map(branchGistOf)]]
    case 'if': {
      const gist = { ...gistOf(rule.condition), declared: namesIn(rule.condition) }
      return [rule.whenTrue, rule.whenFalse].flatMap((node) => (node ? [[node.site.step, [gist]]] : []))
    }
    case 'dependencies':
      return rule.dependencies.flatMap(({ trigger, demand }) =>
        'site' in demand ? [[demand.site.step, [{ required: [trigger] }]]] : [],
      )
    default:
      return []
  }
}

/** What the parts of a schema know of an object, where that is more than the failing keyword knows. */
function surroundingsOf(node: SchemaNode): Notes {
  const parts = [...mayApply(node)]
  const rules = parts.flatMap(rulesOf)
  const declaring = parts.filter((part) => ownNames(part).length > 0).length
  const takesOthers = rules.some(
    (rule) =>
      rule.kind === 'unevaluatedProperties' ||
      (rule.kind === 'required' &&
        rule.names.length > 1 &&
        rule.names.some((name) => !rule.declared.includes(name))) ||
      (rule.kind === 'properties' && (rule.patterns.length > 0 || rule.additional?.site.schema)),
  )
  const listed = rules.flatMap((rule) => {
    const tag = rule.kind === 'union' && rule.tag
    const values = tag && tag.untagged.length > 0 && tagValues(shapeOf(node)).get(tag.property)
    return values ? [[tag.property, values]] : []
  })
  // Conditions side by side may choose by a tag, as the branches of a union do.
  const conditions = [...alwaysApplied(node)].flatMap((part) => ruleOf(part, 'if')?.condition ?? [])
  const tag = findTag(conditions)
  const contested =
    tag && tag.optional.filter((index) => !tag.untagged.includes(index)).length > 1 && tag.property
  return {
    ...(contested && { contested }),
    ...(declaring > (takesOthers ? 0 : 1) && { declared: namesIn(node) }),
    ...(listed.length > 0 && { listed: Object.fromEntries(listed) }),
  }
}

/** The properties that one optional part declares, where it takes no tag but only other keys for the part to apply. */
function partnersOf(node: SchemaNode): Notes {
  const optional = [...alwaysApplied(node)].flatMap(rulesOf).flatMap((rule) => {
    if (rule.kind === 'if') return rule.whenTrue ? [[rule.condition, rule.whenTrue]] : []
    return rule.kind === 'union' && rule.keyword === 'anyOf' ? rule.branches.map((branch) => [branch]) : []
  })
  const partners = new Map<string, string[]>()
  for (const parts of optional) {
    const test = shapeOf(...parts.slice(0, 1))
    const required = tagValues(test).size === 0 ? [...requiredNames(test)] : []
    for (const name of new Set(parts.flatMap(namesIn))) partners.set(name, partners.has(name) ? [] : required)
  }
  const paired = [...partners].filter(([name, required]) => required.some((other) => other !== name))
  return paired.length > 0 ? { partners: Object.fromEntries(paired) } : {}
}
