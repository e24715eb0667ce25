import type { RepairName } from '../../graph/repair.js'
import type { Site } from '../../graph/site.js'
import { pointerStep } from '../../json/pointer.js'
import type { JsonObject } from '../../json/types.js'
import type { Linker } from '../linker.js'
import { binary, impliedType, oneOf } from './api-habits.js'
import { closedParent } from './closed-parent.js'
import { discriminator } from './discriminator.js'
import { Mending, type RepairRow } from './mending.js'
import { nullable } from './nullable.js'
import { besideRef, content, otherDraft } from './other-draft.js'
import { propertiesRef } from './properties-ref.js'
import { requiredFlag, slip } from './slips.js'

/** In the order that they are made. Each sees the work of those above it. */
const REPAIRS: readonly [name: RepairName, row: RepairRow, scope?: 'api'][] = [
  ['required-flag', requiredFlag],
  ['slip', slip],
  ['other-draft', otherDraft],
  ['beside-ref', besideRef],
  ['content', content],
  ['properties-ref', propertiesRef],
  ['implied-type', impliedType, 'api'],
  ['discriminator', discriminator, 'api'],
  ['closed-parent', closedParent, 'api'],
  ['one-of', oneOf, 'api'],
  ['binary', binary, 'api'],
  ['nullable', nullable],
]

/** Whether the repairs for the description of an API apply to a site. */
export function isInApi({ resource }: Site, { settings }: Linker): boolean {
  return settings.asApi === true || resource.document.isInApi
}

/** Works out the lenient reading of a schema object. Like `locate`, it throws if a reference leads nowhere. */
export function mend(
  schema: JsonObject,
  site: Site,
  linker: Linker,
  only?: readonly (RepairName | undefined)[],
): Mending {
  const mending = new Mending(schema, site, linker)
  for (const [name, row, scope] of REPAIRS) {
    if (only ? !only.includes(name) : scope && !isInApi(site, linker)) continue
    for (const [keyword, value] of Object.entries(mending.schema)) {
      const changes = row.mend(keyword, value, mending)
      if (!changes) continue
      mending.change(changes, keyword)
      if (keyword in schema)
        mending.repairs.push({
          name,
          place: site.at(pointerStep(keyword)),
          message: `"${keyword}" ${row.says}.`,
        })
    }
  }
  return mending
}

/** Gives a site its lenient reading, and tells of the repairs. */
export function repair(schema: JsonObject, site: Site, linker: Linker): void {
  const { lenient, onlyRepair } = linker.settings
  const {
    schema: reading,
    dialect,
    origins,
    repairs,
  } = mend(schema, site, linker, lenient ? undefined : [onlyRepair])
  Object.assign(site, { reading, dialect, origins, repairs })
  // A twin's repairs are told once, as those of its original.
  if (site.original) linker.nodeFor(site.original)
  else for (const each of repairs) linker.tell(each)
}
