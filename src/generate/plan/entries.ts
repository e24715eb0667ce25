import { SchemaError } from '../../errors/schema-error.js'
import type { Site } from '../../graph/site.js'
import { encodeFragment, pointerStep, valueAt } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import type { Linker } from '../../resolve/linker.js'
import { locate } from '../../resolve/locate.js'
import { Pending } from '../../resolve/sources.js'
import { type Body, type Entry, topOf } from '../source.js'
import { bodiesOf } from './bodies.js'

/** Where OpenAPI and Swagger keep their named schemas. */
const COMPONENTS = ['/components/schemas', '/definitions']

/**
 * The schemas that become models when the user points at a site: the site and the definitions in it, or for an
 * OpenAPI document, its components and bodies. Their nodes are yet to be linked. It throws `Pending` if there are
 * documents to fetch first.
 */
export function entriesOf(start: Site, linker: Linker): Entry[] {
  const { document } = start.resource
  const top = topOf(start)
  const siteAt = (pointer: string, from = top): Site =>
    locate(linker.catalog, encodeFragment(pointer), from, undefined)
  const entries = new Map<string, Entry>()
  const add = (site: Site, body?: Body): void => {
    entries.set(`${site.document}#${site.pointer}`, { node: linker.nodeFor(site), body })
  }
  const addAll = (holder: string): void => {
    for (const [key, schema] of membersAt(document.value, holder))
      if (isSchema(schema)) add(siteAt(holder + pointerStep(key)))
  }

  if (document.isOpenApi && start === top) {
    COMPONENTS.forEach(addAll)
    let pending: Pending | undefined
    const bodies = bodiesOf(top, (reference, from) => {
      try {
        return locate(linker.catalog, reference, from.top, `${from.pointer}/$ref`)
      } catch (error) {
        // The other missing files are noted first, so that they are all fetched together.
        if (!(error instanceof Pending)) throw error
        pending = error
        return undefined
      }
    })
    if (pending) throw pending
    for (const { top, pointer, body } of bodies) add(siteAt(pointer, top), body)
  } else {
    add(start)
  }
  for (const site of document.sites.slice()) {
    const { schema } = site
    if (!isObject(schema) || !(schema.$defs || schema.definitions) || !isWithin(site, start)) continue
    addAll(`${site.pointer}/$defs`)
    addAll(`${site.pointer}/definitions`)
  }
  return [...entries.values()]
}

/** A fault for each component that is not a schema. No meta-schema sees those, and they would be left out in silence. */
export function strayComponents({ document, resource }: Site): SchemaError[] {
  const { isOpenApi, value } = resource.document
  return (isOpenApi ? COMPONENTS : []).flatMap((holder) =>
    membersAt(value, holder)
      .filter(([key, schema]) => !isSchema(schema) && !key.startsWith('x-'))
      .map(([key]) => ({ document, pointer: holder + pointerStep(key) }))
      .map(
        (place) =>
          new SchemaError(
            'invalid-schema',
            place,
            'A component must be a schema. Write {} to allow any value.',
          ),
      ),
  )
}

function membersAt(document: unknown, pointer: string): [string, unknown][] {
  const members = valueAt(document, pointer)
  return isObject(members) ? Object.entries(members) : []
}

function isSchema(value: unknown): boolean {
  return isObject(value) || typeof value === 'boolean'
}

function isWithin(site: Site | undefined, ancestor: Site): boolean {
  return site !== undefined && (site === ancestor || isWithin(site.parent, ancestor))
}
