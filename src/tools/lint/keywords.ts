import { DRAFTS } from '../../core/dialects/drafts.js'
import { INERT } from '../../core/dialects/inert.js'
import { closest } from '../../core/errors/spelling.js'
import { builtInFormats } from '../../core/formats/built-in.js'
import type { Dialect, Draft } from '../../core/graph/dialect.js'
import type { Site } from '../../core/graph/site.js'
import { accepts } from '../../core/graph/verdict.js'
import { Walk } from '../../core/graph/walk.js'
import { pointerStep } from '../../core/json/pointer.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { misplaced } from './misplaced.js'
import type { Diagnosis, Mistake } from './mistake.js'

/** The keywords of one schema object that do not do what they seem to. */
export function* keywordMistakes(site: Site, linker: Linker): Generator<Mistake> {
  // What the lenient reading has repaired is no longer ignored.
  const { reading: schema, dialect } = site
  if (!isObject(schema)) return
  const { formats, keywords: custom = {}, lenient } = linker.settings
  for (const keyword of Object.keys(schema)) {
    if (INERT.has(keyword) || Object.hasOwn(custom, keyword) || (lenient && keyword === 'nullable')) continue
    const diagnosis = dialect.keywords.has(keyword)
      ? (besideRef(keyword, schema, site) ?? withoutPartner(keyword, schema) ?? superseded(keyword, dialect))
      : (misplaced(keyword, site, linker) ??
        fromOtherDraft(keyword, schema, dialect) ??
        misspelt(keyword, schema, dialect, linker))
    if (diagnosis) yield { ...diagnosis, place: site.at(pointerStep(keyword)), part: 'key' }
  }
  const format = closest(schema.format, Object.keys({ ...builtInFormats, ...(isObject(formats) && formats) }))
  if (format) {
    const message = `The format "${schema.format}" is unknown, so it is never checked. Did you mean "${format}"?`
    yield { code: 'misspelt-format', place: site.at('/format'), part: 'value', message }
  }
}

function besideRef(keyword: string, schema: JsonObject, { dialect, parent }: Site): Diagnosis | undefined {
  if (!dialect.refHidesSiblings || !('$ref' in schema) || keyword === '$ref') return undefined
  if (keyword === dialect.idKeyword && (!parent || '$schema' in schema)) return undefined
  const message = `"${keyword}" is ignored beside "$ref" in ${titleOf(dialect.draft)}. Move the "$ref" into an "allOf".`
  return { code: 'ignored-keyword', message }
}

/** Keywords that only modify another. */
const PARTNERS = new Map([
  ['then', 'if'],
  ['else', 'if'],
  ['minContains', 'contains'],
  ['maxContains', 'contains'],
  ['nullable', 'type'],
])

function withoutPartner(keyword: string, schema: JsonObject): Diagnosis | undefined {
  const partner = PARTNERS.get(keyword)
  if (partner && !(partner in schema) && schema[keyword] !== false) {
    return { code: 'ignored-keyword', message: `"${keyword}" is ignored without "${partner}" beside it.` }
  }
  if (keyword !== 'additionalItems' || Array.isArray(schema.items)) return undefined
  return {
    code: 'ignored-keyword',
    message: '"additionalItems" is ignored unless "items" is a list of schemas.',
  }
}

function superseded(keyword: string, { keywords }: Dialect): Diagnosis | undefined {
  if (keyword !== 'dependencies' || !keywords.has('dependentRequired')) return undefined
  const message =
    '"dependencies" ended with draft 7. It is applied here, but other validators may ignore it. Use "dependentRequired" or "dependentSchemas".'
  return { code: 'other-draft', message }
}

/** What does a keyword's job in the drafts that lack it. The first that the draft has is suggested. */
const COUNTERPARTS = new Map([
  ['id', ['$id']],
  ['$id', ['id']],
  ['$anchor', ['$id', 'id']],
  ['const', ['enum']],
  ['prefixItems', ['items']],
  ['additionalItems', ['items']],
  ['dependentRequired', ['dependencies']],
  ['dependentSchemas', ['dependencies']],
  ['$recursiveRef', ['$dynamicRef']],
  ['$recursiveAnchor', ['$dynamicAnchor']],
  ['$dynamicRef', ['$recursiveRef']],
  ['$dynamicAnchor', ['$recursiveAnchor']],
])

function fromOtherDraft(keyword: string, schema: JsonObject, dialect: Dialect): Diagnosis | undefined {
  const homes = Object.values(DRAFTS).filter(({ keywords }) => keywords.has(keyword))
  const home = homes.find(({ draft }) => draft === dialect.draft) ?? homes[0]
  if (!home) return undefined
  if (home.draft === dialect.draft) {
    const message = `"${keyword}" is ignored, because the meta-schema ${dialect.uri} leaves out its vocabulary.`
    return { code: 'ignored-keyword', message }
  }
  const counterpart = COUNTERPARTS.get(keyword)?.find((other) => dialect.keywords.has(other))
  const advice =
    keyword === 'nullable' && schema.nullable === true
      ? ' Add "null" to "type".'
      : counterpart
        ? ` Use "${counterpart}", or change "$schema".`
        : ''
  const message = `"${keyword}" is a keyword of ${titleOf(home.draft)}, and is ignored in ${titleOf(dialect.draft)}.`
  return { code: 'other-draft', message: message + advice }
}

/** Words this short are often one letter from a keyword by chance, as `note` is from `not`. */
const SHORT = 5

function misspelt(word: string, schema: JsonObject, dialect: Dialect, linker: Linker): Diagnosis | undefined {
  const meant = /^x-/i.test(word) ? undefined : closest(word, [...dialect.keywords.keys()])
  if (!meant) return undefined
  if (word.length <= SHORT && linker.metaSchemas) {
    const { maxDepth } = linker.settings.limits
    const corrected = { [meant]: schema[word] }
    if (!accepts(linker.metaSchemas(dialect.draft), corrected, new Walk(maxDepth), maxDepth)) return undefined
  }
  return {
    code: 'misspelt-keyword',
    message: `"${word}" is not a keyword, so it is ignored. Did you mean "${meant}"?`,
  }
}

function titleOf(draft: Draft): string {
  return draft === 'openapi-3.0' ? 'OpenAPI 3.0' : `draft ${draft}`
}
