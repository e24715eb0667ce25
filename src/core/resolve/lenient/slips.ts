import { INERT } from '../../dialects/inert.js'
import { Walk } from '../../graph/walk.js'
import { Hashes } from '../../json/hashes.js'
import { childAt } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import type { RepairRow } from './revision.js'

/** Draft 3's way to require a property. The flag is reported where it stands, and acted on by the parent. */
export const requiredFlag: RepairRow = {
  says: 'is read as in draft 3',
  changesFor(keyword, value, revision) {
    const isFlag = keyword === 'required' && typeof value === 'boolean'
    if (!isFlag && keyword !== 'properties') return false
    const { properties, required } = revision.schema
    const names = Object.keys(isObject(properties) ? properties : {}).filter(
      (name) => childAt(childAt(properties, name), 'required') === true,
    )
    const listed = Array.isArray(required) ? required : []
    const changes = { required: names.length > 0 ? [...new Set([...listed, ...names])] : undefined }
    if (isFlag) return changes
    // The parent takes the names without a repair of its own, as each flag is reported already.
    if (changes.required) revision.change(changes, keyword)
    return false
  },
}

export const slip: RepairRow = {
  says: 'is malformed or repeats an entry, which is passed over',
  changesFor(keyword, value, revision) {
    if (INERT.has(keyword) || keyword === 'format')
      return revision.isRefused(keyword) && { [keyword]: undefined }
    if ((keyword !== 'required' && keyword !== 'enum') || !Array.isArray(value)) return false
    const walk = new Walk(revision.linker.settings.limits.maxDepth)
    const repeats = new Set(Array.from(new Hashes(walk).repeats(value, walk.maxDepth), ([, index]) => index))
    return repeats.size > 0 && { [keyword]: value.filter((_, index) => !repeats.has(index)) }
  },
}
