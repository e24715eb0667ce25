import { isObject } from '../../json/types.js'
import type { RepairRow } from './mending.js'

/** `tagDemands` works out what to ask of each tag. It is a setting because generated models bring the result. */
export const discriminator: RepairRow = {
  says: 'holds each schema to the tag that its "discriminator" gives it',
  mend(keyword, value, mending) {
    if (!/^(all|any|one)Of$/.test(keyword) || !Array.isArray(value)) return false
    const demands = mending.linker.settings.tagDemands?.(keyword, value, mending)
    if (!demands?.some(isObject)) return false
    const parts = demands.map((demand) => demand && mending.part({ ...demand }, '/discriminator'))
    const held = (branch: unknown, index: number): unknown =>
      parts[index] ? mending.part({ allOf: [branch, parts[index]] }) : branch
    return { [keyword]: keyword === 'allOf' ? [...value, ...parts] : value.map(held) }
  },
}
