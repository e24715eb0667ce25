import { INERT } from '../../dialects/inert.js'
import type { KeywordChanges, RepairRow, Revision } from './revision.js'

/** The keywords that may refuse null, and cannot simply be widened as `type` and `enum` can. */
const MAY_REFUSE_NULL = [
  'const',
  'not',
  'if',
  'allOf',
  'anyOf',
  'oneOf',
  '$ref',
  '$dynamicRef',
  '$recursiveRef',
]

const NAMES = ['id', '$id', '$anchor', '$dynamicAnchor', '$recursiveAnchor']

export const nullable: RepairRow = {
  says: 'lets null pass',
  changesFor(keyword, value, revision) {
    const { schema, declared } = revision
    const isFlag = keyword === 'nullable' || (keyword === 'x-nullable' && declared.keywords.has(keyword))
    if (!isFlag || value !== true) return false
    const needsUnion = MAY_REFUSE_NULL.some((other) => Object.hasOwn(schema, other))
    return needsUnion ? unionWithNull(keyword, revision) : widened(keyword, revision)
  },
}

/** All that the schema demands moves into one branch, and null gets the other. */
function unionWithNull(flag: string, revision: Revision): KeywordChanges {
  const moving = Object.entries(revision.schema).filter(([keyword]) => !staysOutside(keyword))
  const demands = Object.fromEntries(moving.filter(([keyword]) => keyword !== flag))
  const anyOf = [revision.part(demands), revision.part({ type: 'null' }, `/${flag}`)]
  revision.change(Object.fromEntries(moving.map(([keyword]) => [keyword, undefined])), flag)
  return { anyOf }
}

/** Whether a keyword names or describes a schema. A discriminator goes with the union that it is about. */
function staysOutside(keyword: string): boolean {
  if (keyword === 'discriminator') return false
  return INERT.has(keyword) || NAMES.includes(keyword) || keyword.startsWith('x-')
}

function widened(flag: string, { schema, dialect }: Revision): KeywordChanges | undefined {
  const changes: Record<string, unknown> = {}
  const types = [schema.type ?? 'null'].flat()
  // A dialect that knows the flag has widened `type` already.
  if (!types.includes('null') && !dialect.keywords.has(flag)) changes.type = [...types, 'null']
  if (Array.isArray(schema.enum) && !schema.enum.includes(null)) changes.enum = [...schema.enum, null]
  return Object.keys(changes).length > 0 ? changes : undefined
}
