import { DRAFTS } from '../../dialects/drafts.js'
import { INERT } from '../../dialects/inert.js'
import { readContent } from '../../keywords/content.js'
import { foreignId } from '../indexer.js'
import type { KeywordChanges, RepairRow, Revision } from './revision.js'

/** These mean one thing wherever they stand, whatever their value is. */
const UNMISTAKABLE = [
  'const',
  '$anchor',
  '$dynamicAnchor',
  '$dynamicRef',
  '$recursiveAnchor',
  '$recursiveRef',
]

/** The keywords that are flags in draft 4, each with the bound that it makes exclusive. */
const FLAGS = { exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' }

export const otherDraft: RepairRow = {
  says: 'is read as in the draft that it comes from',
  changesFor(keyword, value, revision) {
    if (!isOtherForm(keyword, value, revision) && !isOtherKeyword(keyword, value, revision)) return false
    if (keyword !== '$recursiveRef') return inLatestDraft(revision)
    // In OpenAPI, `#` is the whole document, and the author means the schema that has the anchor.
    let { site } = revision
    while (site.parent?.resource === site.resource && !Object(site.schema).$recursiveAnchor)
      site = site.parent
    return { ...inLatestDraft(revision), [keyword]: site.uri.slice(site.resource.uri.length) }
  },
}

export const besideRef: RepairRow = {
  says: 'is applied, though it stands beside "$ref"',
  changesFor(keyword, _value, revision) {
    const { declared, schema, linker } = revision
    if (!declared.refHidesSiblings || !('$ref' in schema) || keyword === '$ref' || INERT.has(keyword))
      return false
    const asserts = declared.keywords.get(keyword) || Object.hasOwn(linker.settings.keywords ?? {}, keyword)
    return asserts && revision.readAs({ refHidesSiblings: false })
  },
}

export const content: RepairRow = {
  says: 'only describes the string',
  changesFor(keyword, value, revision) {
    const isChecked =
      revision.declared.keywords.get(keyword) === readContent &&
      typeof value === 'string' &&
      /base64|json/i.test(value)
    if (!isChecked) return false
    const keywords = new Map([...revision.dialect.keywords].filter(([, read]) => read !== readContent))
    return revision.readAs({ keywords })
  },
}

/** Whether a keyword that the schema's draft has is written as another draft writes it. */
function isOtherForm(keyword: string, value: unknown, revision: Revision): boolean {
  const { keywords } = revision.declared
  if (keyword === 'items' && Array.isArray(value))
    return keywords.has('prefixItems') || (revision.isRefused(keyword) && !revision.isRefused(keyword, '7'))
  // Where these are flags, they have no rule of their own.
  if (Object.hasOwn(FLAGS, keyword)) return typeof value === (keywords.get(keyword) ? 'boolean' : 'number')
  if (keyword === '$id' && !revision.declared.refHidesSiblings && revision.isRefused(keyword))
    return typeof value === 'string'
  return revision.isRefused(keyword) && !revision.isRefused(keyword, '2020-12')
}

function isOtherKeyword(keyword: string, value: unknown, { declared, schema }: Revision): boolean {
  if (DRAFTS[declared.draft].keywords.has(keyword)) return false
  if (keyword === 'id' || keyword === '$id') return value === foreignId(schema, declared)
  if (UNMISTAKABLE.includes(keyword)) return true
  // A string is no schema or number, so its author had something else in mind.
  if (typeof value === 'string') return false
  return (
    Boolean(DRAFTS['2020-12'].keywords.get(keyword)) || keyword === 'minContains' || keyword === 'maxContains'
  )
}

/** Moves a schema to 2020-12, which with `$recursiveRef` can say all that any draft can, and keeps its meaning. */
function inLatestDraft(revision: Revision): KeywordChanges {
  const { declared, schema } = revision
  if (revision.dialect !== declared) return {}
  // What a custom meta-schema leaves out of its draft stays out.
  const keywords = new Map(
    [...DRAFTS['2019-09'].keywords, ...DRAFTS['2020-12'].keywords].filter(
      ([keyword]) =>
        !declared.isCustom || declared.keywords.has(keyword) || !DRAFTS[declared.draft].keywords.has(keyword),
    ),
  )
  revision.readAs({ draft: '2020-12', keywords, idKeyword: '$id', refHidesSiblings: false })
  for (const [flag, bound] of Object.entries(FLAGS)) {
    if (schema[flag] === true) revision.change({ [flag]: schema[bound], [bound]: undefined }, flag)
    if (schema[flag] === false) revision.change({ [flag]: undefined }, flag)
  }
  const { items, additionalItems } = schema
  if (Array.isArray(items))
    revision.change({ prefixItems: items, items: additionalItems, additionalItems: undefined }, 'items')
  const needless = Object.keys(revision.schema).filter((keyword) => isNeedless(keyword, revision))
  return Object.fromEntries(needless.map((keyword) => [keyword, undefined]))
}

/** Whether 2020-12 would refuse a keyword that the schema can do without. */
function isNeedless(keyword: string, revision: Revision): boolean {
  // Swagger's own type lets every value pass.
  if (keyword === 'type') return revision.schema.type === 'file'
  if (keyword === '$ref' || !revision.isRefused(keyword, '2020-12')) return false
  // Ids and anchors have done their work by now. Any other keyword that the old draft let pass had no effect there.
  return keyword.startsWith('$') || !revision.isRefused(keyword)
}
