import { inMember, inSubschema, noted } from '../errors/context/context.js'
import { addContext } from '../errors/context/create-error.js'
import type { ConditionNote, Notes } from '../errors/context/notes.js'
import type { Gist } from '../errors/raw.js'
import { mayApply } from '../graph/applied.js'
import type { NoteTaker } from '../graph/explanation.js'
import type { SchemaNode } from '../graph/node.js'
import { copyJson } from '../json/copy.js'
import { childAt } from '../json/pointer.js'
import { isObject } from '../json/types.js'
import { requiredNames, tagValues } from './every-branch.js'
import { branchGistOf, gistOf, namesIn, ownNames } from './gist.js'
import { type AnyRule, ruleOf, rulesOf } from './rules.js'
import { shapeOf } from './shape.js'
import { findTag } from './union-tag.js'

export const noteTaker: NoteTaker = { errorNotesOf, noted, inSubschema, inMember, addContext }

/** What a subschema has to say about the errors in and under it. Most have nothing. */
export function errorNotesOf(node: SchemaNode): Notes | null {
  const rules = rulesOf(node)
  const errorMessage = childAt(node.site.schema, 'errorMessage')
  const notes = textsOf(errorMessage)
  notes.gists = recordOf(rules.flatMap(gistsOf))
  notes.conditions = recordOf(rules.flatMap((rule) => conditionsOf(rule, errorMessage)))
  notes.withheld = ruleOf(node, 'false')?.withheld
  if (ruleOf(node, 'unevaluatedProperties')) notes.partners = recordOf(partnersOf(node))
  // The target of a lone reference knows as much of the object.
  if (rules.some(({ kind }) => kind !== 'ref')) {
    notes.declared = declaredBy(node)
    notes.listed = recordOf(listedTags(node))
    notes.contested = contestedTag(node)
  }
  const given = recordOf(Object.entries(notes).filter(([, note]) => note !== undefined))
  // A copy, so that a formatter cannot change the schema.
  return given ? copyJson(given) : null
}

function recordOf<T>(entries: readonly [string, T][]): Record<string, T> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

/** Reads `errorMessage`, in the forms of ajv-errors. */
function textsOf(errorMessage: unknown): Notes {
  if (!isObject(errorMessage)) return { text: asText(errorMessage) }
  const { _: rest, properties, items } = errorMessage
  const memberTexts = recordOf([items, properties].flatMap((texts) => Object.entries(texts ?? {})))
  return { text: asText(rest), memberTexts, keywordTexts: errorMessage }
}

function asText(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined
}

function gistsOf(rule: AnyRule): [string, Gist[]][] {
  if (rule.kind === 'union') return [[rule.keyword, rule.branches.map(branchGistOf)]]
  return rule.kind === 'not' || rule.kind === 'contains' ? [[rule.kind, [gistOf(shapeOf(rule.node))]]] : []
}

function conditionsOf(rule: AnyRule, errorMessage: unknown): [string, ConditionNote][] {
  const conditions: [string, ConditionNote][] = []
  if (rule.kind === 'if') {
    const gist = { ...gistOf(shapeOf(rule.condition)), declared: namesIn(rule.condition) }
    const text = asText(childAt(errorMessage, 'if'))
    const condition = text === undefined ? { gist } : { gist, text }
    if (rule.whenTrue) conditions.push([rule.whenTrue.site.step, { ...condition, holds: true }])
    if (rule.whenFalse) conditions.push([rule.whenFalse.site.step, { ...condition, holds: false }])
  }
  for (const { trigger, demand } of rule.kind === 'dependencies' ? rule.dependencies : []) {
    if ('site' in demand) conditions.push([demand.site.step, { gist: { required: [trigger] }, holds: true }])
  }
  return conditions
}

/** The names that the parts of a schema declare, unless every keyword that needs them knows them all by itself. */
function declaredBy(node: SchemaNode): string[] | undefined {
  const parts = [...mayApply(node)]
  const declaring = parts.filter((part) => ownNames(part).length > 0).length
  const isNeeded = declaring > 1 || (declaring === 1 && parts.flatMap(rulesOf).some(looksAtOtherNames))
  return isNeeded ? namesIn(node) : undefined
}

/** Whether a rule can fail at a name that the `properties` beside it does not have, and not know if it is misspelt. */
function looksAtOtherNames(rule: AnyRule): boolean {
  if (rule.kind === 'required')
    return rule.names.length > 1 && rule.names.some((name) => !rule.declared.includes(name))
  if (rule.kind === 'properties') return rule.patterns.length > 0 || Boolean(rule.additional?.site.schema)
  return rule.kind === 'unevaluatedProperties'
}

/** For the tag of each union in which some branch has none, the values that the whole schema allows. */
function listedTags(node: SchemaNode): [string, readonly unknown[]][] {
  const listed: [string, readonly unknown[]][] = []
  for (const rule of [...mayApply(node)].flatMap(rulesOf)) {
    if (rule.kind !== 'union' || !rule.tag || rule.tag.untagged.length === 0) continue
    const values = tagValues(shapeOf(node)).get(rule.tag.property)
    if (values) listed.push([rule.tag.property, values])
  }
  return listed
}

/** The tag that conditions side by side choose by, if several of them hold when it is absent. */
function contestedTag(node: SchemaNode): string | undefined {
  const conditionals = shapeOf(node).rules('if')
  const tag = findTag(conditionals.map(({ condition }) => condition))
  const holding = tag?.optional.filter((index) => !tag.untagged.includes(index)) ?? []
  return holding.length > 1 ? tag?.property : undefined
}

/** The properties that just one optional part declares, each with the other keys that would make the part apply. */
function partnersOf(node: SchemaNode): [string, string[]][] {
  const partners = new Map<string, string[]>()
  for (const { test, body } of shapeOf(node).choices.flatMap(optionalParts)) {
    // A part that takes a tag is not brought in by adding a key.
    const required = tagValues(shapeOf(test)).size === 0 ? [...requiredNames(shapeOf(test))] : []
    for (const name of new Set([test, body].flatMap(namesIn)))
      partners.set(name, partners.has(name) ? [] : required)
  }
  return [...partners].filter(([name, required]) => required.some((other) => other !== name))
}

/** The subschemas that apply only if a value passes a test, and that may be left out with no error. */
function optionalParts(rule: AnyRule): { test: SchemaNode; body: SchemaNode }[] {
  if (rule.kind === 'if' && rule.whenTrue) return [{ test: rule.condition, body: rule.whenTrue }]
  const branches = rule.kind === 'union' && rule.keyword === 'anyOf' ? rule.branches : []
  return branches.map((branch) => ({ test: branch, body: branch }))
}
