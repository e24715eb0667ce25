import { isObject } from '../../json/types.js'
import { COMBINATORS } from './lineage.js'
import type { RepairRow } from './revision.js'

/** `tagDemands` works out what to ask of each tag. It is a setting because generated models bring the result. */
export const discriminator: RepairRow = {
  says: 'holds each schema to the tag that its "discriminator" gives it',
  changesFor(keyword, value, revision) {
    if (!COMBINATORS.includes(keyword) || !Array.isArray(value)) return false
    const demands = revision.linker.settings.tagDemands?.(keyword, value, revision)
    if (!demands?.some(isObject)) return false
    const parts = demands.map((demand) => demand && revision.part({ ...demand }, '/discriminator'))
    const held = (branch: unknown, index: number): unknown =>
      parts[index] ? revision.part({ allOf: [branch, parts[index]] }) : branch
    return { [keyword]: keyword === 'allOf' ? [...value, ...parts] : value.map(held) }
  },
}
