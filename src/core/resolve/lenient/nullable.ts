import { INERT } from '../../dialects/inert.js'
import type { RepairRow } from './mending.js'

/** The keywords that may refuse null, and cannot simply be widened as `type` and `enum` can. */
const MAY_REFUSE_NULL = /^(const|not|if|(all|any|one)Of|\$\w*[rR]ef)$/

/** What names or describes a schema, and so stays on the outside of it. */
const NAMING = /^(x-|\$?id$|\$\w*nchor$)/

export const nullable: RepairRow = {
  says: 'lets null pass',
  mend(keyword, value, mending) {
    const { schema, declared, dialect } = mending
    const isFlag = keyword === 'nullable' || (keyword === 'x-nullable' && declared.keywords.has(keyword))
    if (!isFlag || value !== true) return false

    const entries = Object.entries(schema)
    if (entries.some(([key]) => MAY_REFUSE_NULL.test(key))) {
      const inner = entries.filter(
        ([key]) => key === 'discriminator' || !(INERT.has(key) || NAMING.test(key)),
      )
      const rest = Object.fromEntries(inner.filter(([key]) => key !== keyword))
      const anyOf = [mending.part(rest), mending.part({ type: 'null' }, `/${keyword}`)]
      mending.change(Object.fromEntries(inner.map(([key]) => [key, undefined])), keyword)
      return { anyOf }
    }
    const changes: Record<string, unknown> = {}
    const types = [schema.type ?? 'null'].flat()
    if (!types.includes('null') && !dialect.keywords.has(keyword)) changes.type = [...types, 'null']
    if (Array.isArray(schema.enum) && !schema.enum.includes(null)) changes.enum = [...schema.enum, null]
    return Object.keys(changes).length > 0 && changes
  },
}
