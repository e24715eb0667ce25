import type { Site } from '../../graph/site.js'
import { encodeFragment, pointerStep, valueAt } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import type { Linker } from '../../resolve/linker.js'
import { locate } from '../../resolve/locate.js'
import { Pending } from '../../resolve/sources.js'
import { type Body, type Entry, topOf } from '../source.js'
import { bodiesOf } from './bodies.js'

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
    const members = valueAt(document.value, holder)
    for (const [key, schema] of isObject(members) ? Object.entries(members) : []) {
      if (isObject(schema) || typeof schema === 'boolean') add(siteAt(holder + pointerStep(key)))
    }
  }

  if (document.isOpenApi && start === top) {
    addAll('/components/schemas')
    addAll('/definitions')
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

function isWithin(site: Site | undefined, ancestor: Site): boolean {
  return site !== undefined && (site === ancestor || isWithin(site.parent, ancestor))
}
