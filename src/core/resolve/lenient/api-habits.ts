import type { Site } from '../../graph/site.js'
import { childAt } from '../../json/pointer.js'
import type { RepairRow } from './mending.js'

export const impliedType: RepairRow = {
  says: 'implies the "type" that is missing',
  mend(keyword, _value, { schema, site }) {
    const type = keyword === 'properties' ? 'object' : keyword === 'items' && 'array'
    if (!type || childAt(site.schema, 'type') !== undefined || isTypedFromOutside(site)) return false
    // A list of values says more of the type than a stray `items` does.
    if (schema.enum !== undefined || schema.const !== undefined) return false
    const branchTypes = [schema.anyOf, schema.oneOf].flat().map((branch) => childAt(branch, 'type') ?? type)
    return branchTypes.every((each) => each === type) && { type: schema.type ? [schema.type, type] : type }
  },
}

/** Whether a schema is only a condition on a value, or a part of a schema that says what type the value has. */
function isTypedFromOutside({ step, parent }: Site): boolean {
  if (/^\/(if|then|else|not)$|^\/depend/.test(step)) return true
  if (!parent || !/^\/(all|any|one)Of\//.test(step)) return false
  return childAt(parent.schema, 'type') !== undefined || isTypedFromOutside(parent)
}

export const oneOf: RepairRow = {
  says: 'passes when at least one branch does',
  mend(keyword, value, mending) {
    if (keyword !== 'oneOf' || !Array.isArray(value) || value.length < 2) return false
    const { anyOf, allOf = [] } = mending.schema
    // The schema's own `anyOf` makes room.
    return {
      oneOf: undefined,
      anyOf: value,
      allOf: anyOf ? [allOf, mending.part({ anyOf })].flat() : mending.schema.allOf,
    }
  },
}

/** JSON has no way to say this, so the row only tells of it. `NodeReader` picks the rule. */
export const binary: RepairRow = {
  says: 'lets a Blob pass too',
  mend: (keyword, value, { schema }) =>
    keyword === 'format' && value === 'binary' && [schema.type].flat().includes('string') && {},
}
