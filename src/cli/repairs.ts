import type { ResolvedSchema } from '../core/api/resolved-schema.js'
import { DRAFTS } from '../core/dialects/drafts.js'
import type { SchemaPlace } from '../core/errors/schema-error.js'
import { reachable } from '../core/graph/reach.js'
import type { Repair, RepairName } from '../core/graph/repair.js'
import type { Site } from '../core/graph/site.js'
import { isObject } from '../core/json/types.js'
import { repairsFor } from '../core/resolve/lenient/dry-run.js'
import { nameOf } from '../node/location.js'

/** What each kind of repair is made to. */
const SUBJECTS: Readonly<Record<RepairName, string>> = {
  'outer-base': 'a reference that takes no notice of an id',
  'required-flag': '"required" as a flag',
  slip: 'a harmless slip',
  'other-draft': 'a keyword or form of another draft',
  'beside-ref': 'a keyword beside "$ref"',
  content: 'a content keyword',
  'properties-ref': '"$ref" in place of "properties"',
  nullable: '"nullable" that lets no null pass',
  'components-ref': '"$ref" in place of all schemas',
  inheritance: 'a parent that lists its own children',
  'link-key': 'a link with a read-only key',
  'read-only-override': 'a read-only property that a child declares again',
  'implied-type': 'a missing "type"',
  discriminator: 'a "discriminator"',
  'closed-parent': 'a closed schema in "allOf"',
  'one-of': '"oneOf"',
  binary: '"format": "binary"',
}

/** The keywords that change a verdict in some draft. */
const ASSERTIONS = new Set([
  ...Object.values(DRAFTS).flatMap(({ keywords }) => [...keywords.keys()].filter((key) => keywords.get(key))),
  'nullable',
  'x-nullable',
  'minContains',
  'maxContains',
])

/**
 * One warning for each kind of repair, with a count and the first place.
 *
 * @param areMade Whether `--lenient` has made them. If not, the warnings say what it would do.
 */
export function summaryOf(repairs: readonly Repair[], areMade: boolean): string[] {
  const kinds = new Map<RepairName, { first: Repair; count: number }>()
  for (const repair of repairs) {
    const { first = repair, count = 0 } = kinds.get(repair.name) ?? {}
    kinds.set(repair.name, { first, count: count + 1 })
  }
  return [...kinds.values()].map(({ first: { name, place, message }, count }) => {
    const found = `${SUBJECTS[name]} ${placesOf(count, place)}`
    return areMade ? `Repaired ${found}: ${message}` : `Found ${found}. With --lenient, ${message}`
  })
}

/** What `--lenient` has repaired in a schema. Without the flag, one warning of the ignored keywords that it would apply. */
export function repairWarnings({ node, linker }: ResolvedSchema): string[] {
  if (linker.settings.lenient) return summaryOf(linker.repairs, true)
  const suspects = [...reachable([node])].map(({ site }) => site).filter(mayIgnoreKeyword)
  const ignored = repairsFor(suspects, linker).filter(
    ({ name, place }) =>
      (name === 'nullable' || name === 'other-draft' || name === 'beside-ref') &&
      ASSERTIONS.has(keywordAt(place)),
  )
  if (!ignored[0]) return []
  const keywords = [...new Set(ignored.map(({ place }) => `"${keywordAt(place)}"`))]
  const listed = keywords.length > 3 ? `${keywords.slice(0, 3).join(', ')} and more` : keywords.join(', ')
  return [
    `The schema's draft ignores ${listed} ${placesOf(ignored.length, ignored[0].place)}. Pass --lenient to apply what its author meant.`,
  ]
}

/** Spares most subschemas the trial of the repairs, which would slow every start of the command. */
function mayIgnoreKeyword({ schema, dialect }: Site): boolean {
  if (!isObject(schema)) return false
  const isHidden = dialect.refHidesSiblings && '$ref' in schema
  return Object.keys(schema).some(
    (keyword) =>
      keyword !== '$ref' && ASSERTIONS.has(keyword) && (isHidden || !dialect.keywords.get(keyword)),
  )
}

function keywordAt({ pointer }: SchemaPlace): string {
  return pointer.slice(pointer.lastIndexOf('/') + 1)
}

function placesOf(count: number, { document, pointer }: SchemaPlace): string {
  const place = `${document && nameOf(document)}#${pointer}`
  return count === 1 ? `at ${place}` : `in ${count.toLocaleString('en')} places, first at ${place}`
}
