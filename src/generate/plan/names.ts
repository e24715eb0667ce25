import type { Site } from '../../graph/site.js'
import { parsePointer } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import type { Body, DocumentPlace } from '../source.js'
import type { Claimant } from './claims.js'
import { fingerprint, pascalCase, spelledOut } from './identifiers.js'
import { segmentsOf } from './paths.js'

/** A longer title is a sentence. */
const MOST_TITLE_WORDS = 6

/** The steps of a pointer that say nothing about what the schema there is. */
const STRUCTURE = /^(?:\$defs|definitions|properties|components|schemas?|content|paths)$/

/** The names that would suit the schema at a site. Each later one says more about where it is. */
export function namesFor(site: Site, place: DocumentPlace, body: Body | undefined): Claimant {
  const folders = segmentsOf(place).map((segment) => segment.replace(/(?<=.)[._-]schema$/i, ''))
  if (folders.length > 1 && /^(?:index|schema)$/i.test(folders.at(-1) ?? '')) folders.pop()
  const steps = parsePointer(site.pointer)
  const keys = steps.filter((step, index) => index === steps.length - 1 || !STRUCTURE.test(step))
  const trail = [...folders, ...keys]
  const isKeyed = /^(?:\$defs|definitions|properties|schemas)$/.test(steps.at(-2) ?? '')
  // `items` or `anyOf/0` means little without what it belongs to.
  const shortest = steps.length === 0 || isKeyed ? 1 : /^\d+$/.test(keys.at(-1) ?? '') ? 3 : 2

  const qualified: string[] = []
  for (let length = Math.min(shortest, trail.length); length <= trail.length; length++)
    qualified.push(trail.slice(-length).map(pascalCase).join(''))
  const own = trail.at(-1) ?? ''
  const isComponent = site.resource.document.isOpenApi && isKeyed && site.parent?.parent === undefined
  const names = body
    ? body.names.map(pascalCase)
    : isComponent
      ? [pascalCase(own), spelledOut(own), ...qualified]
      : [titleOf(site), ...qualified, trail.map(spelledOut).join('_')]
  const wishes = names.filter((name) => name !== '')
  const first = wishes[0] ?? 'Schema'
  const tier = body ? 3 : steps.length === 0 ? 0 : isKeyed && steps.at(-2) !== 'properties' ? 1 : 2
  return {
    wishes: [first, ...wishes, `${first}_${fingerprint(`${place.address}#${site.pointer}`)}`],
    // Between `User` and `user`, the name goes to the one that is already spelt so.
    rank: (place.isInside ? 0 : 8) + tier * 2 + (tier > 0 && own === first ? 0 : 1),
  }
}

function titleOf({ schema }: Site): string {
  const title = isObject(schema) && typeof schema.title === 'string' ? schema.title.trim() : ''
  return title.split(/\s+/).length <= MOST_TITLE_WORDS && title.length <= 80 ? pascalCase(title) : ''
}
