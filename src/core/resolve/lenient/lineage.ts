// How schemas extend each other, going by their text. Repairs are made before anything is linked, so no shape can say.
import { SchemaError } from '../../errors/schema-error.js'
import type { Site } from '../../graph/site.js'
import { childAt } from '../../json/pointer.js'
import type { Revision } from './revision.js'

export const COMBINATORS = ['allOf', 'anyOf', 'oneOf']

/** A schema and all that it extends through `$ref` and `allOf`. It throws if a reference is broken. */
export function lineageOf(start: Site | undefined, revision: Revision): Site[] {
  const sites = new Set(start ? [start] : [])
  for (const site of sites) {
    const target = targetOf(site, revision)
    if (target) sites.add(target)
    for (const entry of subschemasOf(site, 'allOf', revision)) sites.add(entry)
  }
  return [...sites]
}

/** Where a schema's `$ref` leads, if it has one. It throws if the reference is broken. */
export function targetOf(site: Site | undefined, revision: Revision): Site | undefined {
  const reference = childAt(site?.schema, '$ref')
  return typeof reference === 'string' && !site?.model ? revision.locate(reference, site) : undefined
}

/** The branches of a schema's `oneOf`, or else of its `anyOf`. */
export function branchesOf(site: Site, revision: Revision): Site[] {
  return subschemasOf(site, childAt(site.schema, 'oneOf') ? 'oneOf' : 'anyOf', revision)
}

export function subschemasOf(site: Site, keyword: string, revision: Revision): Site[] {
  return [childAt(site.schema, keyword)].flat().flatMap((schema) => revision.siteOf(schema) ?? [])
}

/** For a repair that only looks around. A broken reference is reported by whatever uses it. */
export function unlessBroken<T>(look: () => T): T | undefined {
  try {
    return look()
  } catch (error) {
    if (error instanceof SchemaError) return undefined
    throw error
  }
}
