// What a flat schema cannot demand, it tells the model in its description.
import { DRAFTS } from '../../core/dialects/drafts.js'
import { LimitError } from '../../core/errors/limit-error.js'
import { SchemaError } from '../../core/errors/schema-error.js'
import type { SchemaNode } from '../../core/graph/node.js'
import type { JsonObject } from '../../core/json/types.js'
import { possibleNames } from '../../core/shape/any-branch.js'
import { requiredNames, tagValues } from '../../core/shape/every-branch.js'
import type { AnyRule, RuleOf } from '../../core/shape/rules.js'
import { shapeOf } from '../../core/shape/shape.js'
import { asWritten } from '../../core/write/as-written.js'
import { Exporter } from '../../core/write/export.js'
import { assertRefinementsCanGo } from '../../core/write/refinements.js'
import { syntheticNode } from '../../core/write/synthetic.js'
import type { Output } from './flattener.js'

/** A rule with more subschemas than this is only named. In full, it would crowd out the rest of the prompt. */
const MOST_SUBSCHEMAS_SHOWN = 100

/** Adds a line to the description. */
export function addToDescription({ annotations }: Output, line: string): void {
  annotations.description = annotations.description ? `${annotations.description}\n${line}` : line
}

/** Describes rules and other keywords in JSON Schema's own words, which models read well: `(minimum: 1, default: 30)`. */
export function describeRules(output: Output, rules: readonly AnyRule[], keywords: JsonObject = {}): void {
  const phrases = [...rules.flatMap((rule) => phrasesFor(rule, output)), ...phrasesOf(keywords)]
  if (phrases.length > 0) addToDescription(output, `(${[...new Set(phrases)].join(', ')})`)
}

/** Describes a union whose branches have been merged into one object. */
export function describeMergedUnion(output: Output, union: RuleOf<'union'>): void {
  if (union.branches.every((branch) => possibleNames(shapeOf(branch)).size === 0))
    describeRules(output, [union])
  else {
    const howMany = union.keyword === 'oneOf' ? 'exactly one' : 'at least one'
    addToDescription(
      output,
      [`Give the properties of ${howMany} of these:`, ...union.branches.map(lineFor)].join('\n'),
    )
  }
}

/** `- kind: "circle", radius, label (optional). A round shape.` */
function lineFor(branch: SchemaNode): string {
  const shape = shapeOf(branch)
  const [required, tags] = [requiredNames(shape), tagValues(shape)]
  const allowed = [...possibleNames(shape)].filter((name) => shape.property(name).types !== 0)
  const properties = [...new Set([...allowed, ...required])].map((name) => {
    const values = tags.get(name)?.map(textOf).join(' or ')
    return `${name}${values ? `: ${values}` : ''}${required.has(name) ? '' : ' (optional)'}`
  })
  const about = shape.annotation('description') ?? shape.annotation('title')
  return `- ${properties.join(', ') || 'none'}${typeof about === 'string' ? `. ${about}` : ''}`
}

function phrasesFor(rule: AnyRule, { site }: Output): string[] {
  const options = { inlineUpTo: MOST_SUBSCHEMAS_SHOWN, takesBigInts: true }
  const node = syntheticNode(site, [rule])
  try {
    assertRefinementsCanGo(node)
    const { $schema: _, ...keywords } = new Exporter(node, DRAFTS['2020-12'], options).document()
    return phrasesOf(keywords)
  } catch (error) {
    if (error instanceof LimitError) return [`${keywordOf(rule)}: too long to show`]
    if (error instanceof SchemaError) return [`${keywordOf(rule)}: cannot be shown`]
    throw error
  }
}

function phrasesOf(keywords: JsonObject): string[] {
  return Object.entries(keywords).map(([keyword, value]) => `${keyword}: ${textOf(value)}`)
}

function textOf(value: unknown): string {
  return typeof value === 'bigint' ? String(value) : JSON.stringify(asWritten(value))
}

/** The keyword that a rule goes by. */
export function keywordOf(rule: AnyRule): string {
  return 'keyword' in rule ? rule.keyword : rule.kind
}
