import type { Site } from '../../core/graph/site.js'
import { parsePointer } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import type { Body, DocumentPlace } from '../source.js'
import type { Claimant } from './claims.js'
import { fingerprint, pascalCase, spelledOut, withMarksNamed } from './identifiers.js'
import { endingOf, segmentsOf } from './paths.js'

/** A longer title is a sentence. */
const MOST_TITLE_WORDS = 6

/** The steps of a pointer that say nothing about what the schema there is. */
const STRUCTURE = /^(?:\$defs|definitions|properties|components|schemas?|content|paths)$/

/** The meta-schemas of the drafts. Their titles, such as "Core vocabulary meta-schema", make unwieldy names. */
const META_SCHEMA = /^https?:\/\/json-schema\.org\/draft[/-]([\d-]+)\/(?:schema|meta\/([\w-]+))$/

/** For a schema with no letter in its title, key or file name. */
const NAMELESS = 'Schema'

/** Who goes first where several want one name. */
const RANKS = { file: 0, definition: 1, otherPlace: 2, body: 3 }

/** Added to the rank of whatever lies outside the input. */
const OUTSIDE = 4

/** The names that would suit the schema at a site. Each later one says more about where it is. */
export function namesFor(site: Site, place: DocumentPlace, body: Body | undefined): Claimant {
  const steps = parsePointer(site.pointer)
  const keys = steps.filter((step, index) => index === steps.length - 1 || !STRUCTURE.test(step))
  const trail = [...fileTrail(place), ...keys]
  const own = trail.at(-1) ?? ''
  const holder = steps.at(-2) ?? ''
  const isDefinition = /^(?:\$defs|definitions|schemas)$/.test(holder)
  const isKeyed = isDefinition || holder === 'properties'
  const isComponent = site.resource.document.isOpenApi && isKeyed && site.parent?.parent === undefined
  const fullName = joined(trail)

  function* byPlace(): Generator<string> {
    if (steps.length === 0) yield* metaSchemaNames(place)
    yield* isComponent ? [pascalCase(own), spelledOut(own)] : [titleOf(site)]
    // `items` or `anyOf/0` means little without what it belongs to.
    const shortest = steps.length === 0 || isKeyed ? 1 : /^\d+$/.test(own) ? 3 : 2
    for (let length = Math.min(shortest, trail.length); length <= trail.length; length++)
      yield joined(trail.slice(-length))
    // These tell apart what differs only in punctuation, or in the ending of its file.
    yield trail.map(spelledOut).join('_')
    yield withMarksNamed(own)
    if (fullName) yield joined([...segmentsOf(place), endingOf(place) ?? '', ...keys])
  }

  const kind = body ? 'body' : steps.length === 0 ? 'file' : isDefinition ? 'definition' : 'otherPlace'
  return {
    wishes: withLastResort(body ? body.names.map(pascalCase) : byPlace(), `${place.address}#${site.pointer}`),
    rank: RANKS[kind] + (place.isInside ? 0 : OUTSIDE),
    fullName,
    spelling: own,
  }
}

/** The names that are not empty, and then the first of them with a hash of an address. */
function* withLastResort(names: Iterable<string>, address: string): Generator<string> {
  let first = ''
  for (const name of names) {
    first ||= name
    if (name) yield name
  }
  if (!first) yield NAMELESS
  yield `${first || NAMELESS}_${fingerprint(address)}`
}

function joined(words: readonly string[]): string {
  return words.map(pascalCase).join('')
}

/** The folders and the name of a file, without what only says that it is a schema. */
function fileTrail(place: DocumentPlace): string[] {
  const trail = segmentsOf(place).map((segment) => segment.replace(/(?<=.)[._-]schema$/i, ''))
  return trail.length > 1 && /^(?:index|schema)$/i.test(trail.at(-1) ?? '') ? trail.slice(0, -1) : trail
}

function metaSchemaNames({ label }: DocumentPlace): string[] {
  const [, draft, vocabulary = ''] = META_SCHEMA.exec(label) ?? []
  return draft ? [joined(['json schema', vocabulary]), joined(['json schema', draft, vocabulary])] : []
}

function titleOf({ schema }: Site): string {
  const title = isObject(schema) && typeof schema.title === 'string' ? schema.title.trim() : ''
  return title.split(/\s+/).length <= MOST_TITLE_WORDS && title.length <= 80 ? pascalCase(title) : ''
}
