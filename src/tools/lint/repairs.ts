import { phraseOf } from '../../core/errors/advice.js'
import { LENIENT, type RepairName } from '../../core/graph/repair.js'
import type { Site } from '../../core/graph/site.js'
import { repairsFor } from '../../core/resolve/lenient/dry-run.js'
import type { Linker } from '../../core/resolve/linker.js'
import type { Mistake } from './mistake.js'
import type { Remark } from './review.js'

/** These repairs reinterpret a schema that has no mistake in it, so they are reported only under `lenient`. */
const REINTERPRETATIONS: ReadonlySet<RepairName> = new Set([
  'content',
  'implied-type',
  'link-key',
  'discriminator',
  'one-of',
  'binary',
])

/**
 * The repairs that the lenient reading has made. Without it, those that it would make to a likely mistake.
 *
 * @param others What else has been found. A keyword that is already spoken of is not told again.
 */
export function repairMistakes(sites: readonly Site[], linker: Linker, others: readonly Remark[]): Mistake[] {
  if (linker.settings.lenient)
    return linker.repairs.map(({ name, place, message }) => ({ code: name, place, part: 'key', message }))
  const told = new Set<string>()
  for (const remark of others) {
    const { document, pointer } = 'place' in remark ? remark.place : remark
    // A fault may lie deep in the keyword that a repair is made to.
    for (let end = pointer.length; end > 0; end = pointer.lastIndexOf('/', end - 1))
      told.add(`${document}#${pointer.slice(0, end)}`)
  }
  return repairsFor(sites, linker)
    .filter(
      ({ name, place }) => !REINTERPRETATIONS.has(name) && !told.has(`${place.document}#${place.pointer}`),
    )
    .map(({ name, place, message }) => ({
      code: name,
      place,
      part: 'key',
      message: `With ${phraseOf(LENIENT)}, ${message}`,
      advice: [LENIENT],
    }))
}
