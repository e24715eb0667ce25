import { childAt } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import type { RepairRow } from './mending.js'
import { tagDemands } from './tag-demands.js'

/**
 * Where a reading keeps the schemas that it has worked out, by keyword. Generated models carry that along, since a
 * bundle lacks the subtypes and the targets of the mapping that they were worked out from.
 */
export const TAGS = 'x-assay-tags'

export const discriminator: RepairRow = {
  says: 'holds each schema to the tag that its "discriminator" gives it',
  mend(keyword, value, mending) {
    if (!/^(all|any|one)Of$/.test(keyword) || !Array.isArray(value)) return false
    const demands = childAt(mending.schema[TAGS], keyword) ?? tagDemands(keyword, value, mending)
    if (!Array.isArray(demands) || !demands.some(isObject)) return false
    const parts = demands.map((demand) => demand && mending.part({ ...demand }, '/discriminator'))
    return {
      [TAGS]: { ...Object(mending.schema[TAGS]), [keyword]: demands },
      [keyword]:
        keyword === 'allOf'
          ? [...value, ...parts]
          : value.map((branch, index) =>
              parts[index] ? mending.part({ allOf: [branch, parts[index]] }) : branch,
            ),
    }
  },
}
