import { DRAFTS } from '../../dialects/drafts.js'
import { INERT } from '../../dialects/inert.js'
import { readContent } from '../../keywords/content.js'
import { foreignId } from '../indexer.js'
import type { Changes, Mending, RepairRow } from './mending.js'

const FLAGS = { exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' }

export const otherDraft: RepairRow = {
  says: 'is read as in the draft that it comes from',
  mend(keyword, value, mending) {
    if (!isOtherForm(keyword, value, mending) && !isOtherKeyword(keyword, value, mending)) return false
    if (keyword !== '$recursiveRef') return inLatestDraft(mending)
    // In OpenAPI, `#` is the whole document, and the author means the schema that has the anchor.
    let { site } = mending
    while (site.parent?.resource === site.resource && !Object(site.schema).$recursiveAnchor)
      site = site.parent
    return { ...inLatestDraft(mending), [keyword]: site.uri.slice(site.resource.uri.length) }
  },
}

export const besideRef: RepairRow = {
  says: 'is applied, though it stands beside "$ref"',
  mend(keyword, _value, mending) {
    const { declared, schema, linker } = mending
    if (!declared.refHidesSiblings || !('$ref' in schema) || keyword === '$ref' || INERT.has(keyword))
      return false
    const asserts = declared.keywords.get(keyword) || Object.hasOwn(linker.settings.keywords ?? {}, keyword)
    return asserts && mending.readAs({ refHidesSiblings: false })
  },
}

export const content: RepairRow = {
  says: 'only describes the string',
  mend(keyword, value, mending) {
    const isChecked =
      mending.declared.keywords.get(keyword) === readContent &&
      typeof value === 'string' &&
      /base64|json/i.test(value)
    if (!isChecked) return false
    const keywords = new Map([...mending.dialect.keywords].filter(([, read]) => read !== readContent))
    return mending.readAs({ keywords })
  },
}

/** Whether a keyword that the schema's draft has is written in the manner of another. */
function isOtherForm(keyword: string, value: unknown, mending: Mending): boolean {
  const { keywords } = mending.declared
  if (keyword === 'items' && Array.isArray(value))
    return keywords.has('prefixItems') || (mending.isRefused(keyword) && !mending.isRefused(keyword, '7'))
  // Where these are flags, they have no rule of their own.
  if (Object.hasOwn(FLAGS, keyword)) return typeof value === (keywords.get(keyword) ? 'boolean' : 'number')
  if (keyword === '$id' && !mending.declared.refHidesSiblings && mending.isRefused(keyword))
    return typeof value === 'string'
  return mending.isRefused(keyword) && !mending.isRefused(keyword, '2020-12')
}

function isOtherKeyword(keyword: string, value: unknown, { declared, schema }: Mending): boolean {
  if (DRAFTS[declared.draft].keywords.has(keyword)) return false
  if (/^\$?id$/.test(keyword)) return value === foreignId(schema, declared)
  if (/^(const|\$anchor|\$(dynamic|recursive)(Ref|Anchor))$/.test(keyword)) return true
  // A string is no schema or number, so its author had something else in mind.
  return (
    typeof value !== 'string' &&
    (!!DRAFTS['2020-12'].keywords.get(keyword) || /^m(in|ax)Contains$/.test(keyword))
  )
}

/** Moves a schema to 2020-12, which with `$recursiveRef` can say all that any draft can, and keeps its meaning. */
export function inLatestDraft(mending: Mending): Changes {
  const { declared, schema } = mending
  if (mending.dialect !== declared) return {}
  // What a custom meta-schema leaves out of its draft stays out.
  const keywords = new Map(
    [...DRAFTS['2019-09'].keywords, ...DRAFTS['2020-12'].keywords].filter(
      ([keyword]) =>
        !declared.isCustom || declared.keywords.has(keyword) || !DRAFTS[declared.draft].keywords.has(keyword),
    ),
  )
  mending.readAs({ draft: '2020-12', keywords, idKeyword: '$id', refHidesSiblings: false })
  for (const [flag, bound] of Object.entries(FLAGS)) {
    if (schema[flag] === true) mending.change({ [flag]: schema[bound], [bound]: undefined }, flag)
    if (schema[flag] === false) mending.change({ [flag]: undefined }, flag)
  }
  const { items, additionalItems } = schema
  if (Array.isArray(items))
    mending.change({ prefixItems: items, items: additionalItems, additionalItems: undefined }, 'items')
  // What only the new draft objects to had no effect, or has had it: the indexer has seen the ids and anchors.
  const spent = Object.keys(mending.schema).filter((keyword) =>
    keyword === 'type'
      ? schema.type === 'file'
      : (keyword.startsWith('$') || !mending.isRefused(keyword)) &&
        keyword !== '$ref' &&
        mending.isRefused(keyword, '2020-12'),
  )
  return Object.fromEntries(spent.map((keyword) => [keyword, undefined]))
}
