// The one rule for which keywords are copied: those that no rule is made from, and that change no verdict where they go.
import { DRAFTS } from '../dialects/drafts.js'
import { INERT } from '../dialects/inert.js'
import { SUBSCHEMAS } from '../dialects/subschemas.js'
import type { SchemaNode } from '../graph/node.js'
import type { Site } from '../graph/site.js'
import { holdsReference } from '../json/holds-reference.js'
import { pointerStep } from '../json/pointer.js'
import { isObject, type JsonObject, type TypeName, typeName } from '../json/types.js'
import type { AnyRule } from '../shape/rules.js'
import type { Keywords } from './keywords.js'
import { findScalar, isNonFinite } from './numbers.js'
import type { WriteContext } from './target.js'

/** What names a schema or refers to one. Those names mean nothing in another document. */
const NAMING: ReadonlySet<string> = new Set([
  '$schema',
  '$vocabulary',
  '$id',
  'id',
  '$anchor',
  '$dynamicAnchor',
  '$recursiveAnchor',
  '$ref',
  '$dynamicRef',
  '$recursiveRef',
])

/** Generated models keep notes for the lenient reading under such keywords. Nobody else can use them. */
const OWN_PREFIX = 'x-assay-'

/** Keywords that only modify another, each with the one that it modifies. They are written from that one's rule. */
const MODIFIERS: ReadonlyMap<string, string> = new Map([
  ['then', 'if'],
  ['else', 'if'],
  ['additionalItems', 'items'],
  ['minContains', 'contains'],
  ['maxContains', 'contains'],
])

/** Modifiers that some validators refuse, or apply, even with nothing to modify. */
const FLAGS: ReadonlySet<string> = new Set(['exclusiveMinimum', 'exclusiveMaximum', 'nullable', 'x-nullable'])

/** Annotations that are checked in some drafts, or under the `formats` option. */
const SOMETIMES_CHECKED: ReadonlySet<string> = new Set(['format', 'contentEncoding', 'contentMediaType'])

/** The type that a draft demands of each annotation. A schema of an earlier draft may have given it any value. */
const ANNOTATION_TYPES: ReadonlyMap<string, TypeName> = new Map([
  ['$comment', 'string'],
  ['title', 'string'],
  ['description', 'string'],
  ['contentEncoding', 'string'],
  ['contentMediaType', 'string'],
  ['examples', 'array'],
  ['deprecated', 'boolean'],
  ['readOnly', 'boolean'],
  ['writeOnly', 'boolean'],
])

/** The keywords that a schema object was read from, with any repairs. */
export function keywordsAt({ reading }: Site): JsonObject {
  return isObject(reading) ? reading : {}
}

/** Whether a rule is a function that no keyword stands for, as that of `refine` is. It cannot be written. */
export function isCodeOnly(rule: AnyRule, { site }: SchemaNode): boolean {
  return rule.kind === 'custom' && !Object.hasOwn(keywordsAt(site), rule.keyword)
}

/** The keywords to copy that are plain values. */
export function copiedKeywords({ site }: SchemaNode, target: WriteContext): Keywords {
  return Object.fromEntries(
    Object.entries(keywordsAt(site)).filter(
      ([keyword, value]) =>
        isCopied(keyword, site, target) &&
        !holdsSchemas(keyword, value) &&
        isWritable(keyword, value, site, target),
    ),
  )
}

/** Whether a keyword is copied, or would be by a writer that can follow the schemas in it. */
export function isCopied(keyword: string, site: Site, { dialect: target, rewrites }: WriteContext): boolean {
  const source = site.dialect
  const schema = keywordsAt(site)
  if (NAMING.has(keyword) || keyword.startsWith(OWN_PREFIX)) return false
  const isKnown = source.keywords.has(keyword)
  // Some validators apply what stands beside `$ref` in any draft. Without it, they all agree.
  const isInForce = isKnown && !(source.refHidesSiblings && '$ref' in schema)
  if (SOMETIMES_CHECKED.has(keyword)) return isInForce || !target.keywords.get(keyword)
  if (INERT.has(keyword)) return true
  if (!isKnown) return !(rewrites ? isKeywordOfAnyDraft(keyword) : target.keywords.has(keyword))
  if (keyword === 'uniqueItems') return isInForce && schema.uniqueItems === false
  const modified = MODIFIERS.get(keyword)
  return modified !== undefined && isInForce && !rewrites && !(modified in schema)
}

/** Whether the value of a keyword may hold subschemas or references, which cannot be copied as they stand. */
export function holdsSchemas(keyword: string, value: unknown): boolean {
  return SUBSCHEMAS.has(keyword) || (!INERT.has(keyword) && holdsReference(value))
}

function isKeywordOfAnyDraft(keyword: string): boolean {
  return FLAGS.has(keyword) || Object.values(DRAFTS).some(({ keywords }) => keywords.has(keyword))
}

function isWritable(keyword: string, value: unknown, site: Site, { dialect, warn }: WriteContext): boolean {
  const type = dialect.keywords.has(keyword) ? ANNOTATION_TYPES.get(keyword) : undefined
  const nonFinite = findScalar(value, isNonFinite)
  if (nonFinite === undefined && (!type || typeName(value) === type)) return true
  const why =
    nonFinite === undefined
      ? `draft ${dialect.draft} wants it of type ${type}`
      : `JSON cannot write ${nonFinite}`
  warn({ place: site.at(pointerStep(keyword)), message: `"${keyword}" is left out, as ${why}.` })
  return false
}
