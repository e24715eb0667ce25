import type { RepairName } from '../../graph/repair.js'
import type { Site } from '../../graph/site.js'
import { pointerStep } from '../../json/pointer.js'
import type { JsonObject } from '../../json/types.js'
import type { Linker } from '../linker.js'
import { binary, impliedType, oneOf } from './api-habits.js'
import { closedParent } from './closed-parent.js'
import { discriminator } from './discriminator.js'
import { nullable } from './nullable.js'
import { besideRef, content, otherDraft } from './other-draft.js'
import { propertiesRef } from './properties-ref.js'
import { linkKey, readOnlyOverride } from './read-only.js'
import { outerBase } from './references.js'
import { type RepairRow, Revision } from './revision.js'
import { requiredFlag, slip } from './slips.js'

interface NamedRepair {
  readonly name: RepairName
  readonly row: RepairRow
  /** Whether it is made only in the description of an API. */
  readonly isForApis?: true
  /** Whether it can refuse what the default reading accepts. It is then left out wherever it would do harm. */
  readonly narrows?: true
}

/** The repairs to one schema object, in the order that they are made. Each sees the work of those above it. */
const REPAIRS: readonly NamedRepair[] = [
  { name: 'outer-base', row: outerBase },
  { name: 'required-flag', row: requiredFlag },
  { name: 'slip', row: slip },
  { name: 'other-draft', row: otherDraft, narrows: true },
  { name: 'beside-ref', row: besideRef, narrows: true },
  { name: 'content', row: content },
  { name: 'properties-ref', row: propertiesRef },
  { name: 'implied-type', row: impliedType, isForApis: true, narrows: true },
  { name: 'link-key', row: linkKey, isForApis: true },
  { name: 'read-only-override', row: readOnlyOverride, isForApis: true },
  { name: 'discriminator', row: discriminator, isForApis: true, narrows: true },
  { name: 'closed-parent', row: closedParent, isForApis: true },
  { name: 'one-of', row: oneOf, isForApis: true },
  { name: 'binary', row: binary, isForApis: true },
  { name: 'nullable', row: nullable },
]

/** Whether the repairs for the description of an API apply to a site. */
export function isInApi({ resource }: Site, { settings }: Linker): boolean {
  return settings.asApi === true || resource.document.isInApi
}

/**
 * Works out the lenient reading of a schema object. Like `locate`, it throws if a reference leads nowhere.
 *
 * @param names The repairs to try. Without them, all that suit the site.
 */
export function revise(
  schema: JsonObject,
  site: Site,
  linker: Linker,
  names?: readonly RepairName[],
): Revision {
  const entries = names ? REPAIRS.filter(({ name }) => names.includes(name)) : entriesFor(site, linker)
  return reviseBy(entries, schema, site, linker)
}

/** Gives a site its lenient reading, and tells of the repairs. */
export function repair(schema: JsonObject, site: Site, linker: Linker): void {
  const { onlyRepair, lenient } = linker.settings
  const revision =
    onlyRepair && !lenient
      ? revise(schema, site, linker, [onlyRepair])
      : reviseHarmlessly(schema, site, linker)
  revision.applyToSite()
  // A twin's repairs are told once, as those of its original.
  if (site.original) linker.nodeFor(site.original)
  else for (const each of revision.repairs) linker.tell(each)
}

function reviseHarmlessly(schema: JsonObject, site: Site, linker: Linker): Revision {
  const entries = entriesFor(site, linker)
  const revision = reviseBy(entries, schema, site, linker)
  const harmful = revision.repairs.length > 0 && linker.settings.harmfulRepairs?.(site, linker)
  if (!harmful) return revision

  const harmless = harmful === 'all' ? [] : entries.filter((entry) => !entry.narrows)
  const cautious = reviseBy(harmless, schema, site, linker)
  cautious.spared = harmful
  return cautious
}

function entriesFor(site: Site, linker: Linker): NamedRepair[] {
  return REPAIRS.filter((entry) => !entry.isForApis || isInApi(site, linker))
}

function reviseBy(entries: readonly NamedRepair[], schema: JsonObject, site: Site, linker: Linker): Revision {
  const revision = new Revision(schema, site, linker)
  for (const { name, row } of entries) {
    for (const [keyword, value] of Object.entries(revision.schema)) {
      const changes = row.changesFor(keyword, value, revision)
      if (!changes) continue
      revision.change(changes, keyword)
      const isWritten = keyword in schema
      if (isWritten) {
        revision.repairs.push({
          name,
          place: site.at(pointerStep(keyword)),
          message: `"${keyword}" ${row.says}.`,
        })
      }
    }
  }
  return revision
}
