import type { Site } from '../../graph/site.js'
import { isObject } from '../../json/types.js'
import { idOf } from '../indexer.js'
import type { Linker } from '../linker.js'
import { locate } from '../locate.js'
import { resolveUri, splitFragment } from '../uri.js'
import { unlessBroken } from './lineage.js'
import type { RepairRow } from './revision.js'

/** Authors seldom know that an id moves the base of the references under it, and many tools ignore that it does. */
export const outerBase: RepairRow = {
  says: 'is read as if no id around it had moved its base',
  changesFor(keyword, value, revision) {
    if (keyword !== '$ref' || typeof value !== 'string') return false
    const target = outerTarget(value, revision.site, revision.linker)
    if (!target) return false
    revision.target = target
    return {}
  },
}

/** Where a `$ref` is meant to lead, if that is not where it leads from its own base. */
export function outerTarget(reference: string, site: Site, linker: Linker): Site | undefined {
  const isLocal = reference.startsWith('#')
  const isBaseMoved = site.resource.uri !== site.document
  // Without `lenient` a repair is only foreseen, which must fetch nothing.
  if (!isBaseMoved || site.model || site.target || !(isLocal || linker.settings.lenient)) return undefined
  const works = unlessBroken(() => locate(linker.catalog, reference, site, '/$ref')) !== undefined
  // The default reading ignores the id of another draft, and what a pointer means there must stay.
  if (works && !(isLocal && hasForeignId(site.resource.root))) return undefined
  return fromOuterBase(reference, site, linker)
}

/** Where a reference leads from the nearest base further out from which it leads anywhere. */
function fromOuterBase(reference: string, site: Site, { catalog }: Linker): Site | undefined {
  const tryFrom = (base: Site, text: string): Site | undefined =>
    unlessBroken(() => locate(catalog, text, base, ''))
  let { root } = site.resource
  while (root.parent) {
    root = root.parent.resource.root
    const found = !hasForeignId(root) && tryFrom(root, reference)
    if (found) return found
  }
  // The outermost base of all is where the document came from.
  const [address, fragment] = splitFragment(reference)
  return address && site.document
    ? tryFrom(root, `${resolveUri(site.document, address)}#${fragment}`)
    : undefined
}

/** Whether a subschema is the root of a resource only in the lenient reading. */
function hasForeignId({ parent, schema, resource }: Site): boolean {
  if (!parent || !isObject(schema)) return false
  return idOf(schema, resource.dialect) === '' && idOf(schema, parent.resource.dialect) === ''
}
