import type { Site } from '../../graph/site.js'
import { encodeFragment, pointerStep, valueAt } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import type { Linker } from '../../resolve/linker.js'
import { locate } from '../../resolve/locate.js'
import { type Entry, topOf } from '../source.js'
import { bodiesOf } from './bodies.js'

/**
 * The schemas that become models when the user points at a site: the site and the definitions in it, or for an
 * OpenAPI document, its components and bodies. Their nodes are yet to be linked.
 */
export function entriesOf(start: Site, linker: Linker): Entry[] {
  const { document } = start.resource
  const top = topOf(start)
  const siteAt = (pointer: string): Site => locate(linker.catalog, encodeFragment(pointer), top, undefined)
  const entries = new Map<string, Entry>()
  const add = (site: Site): void => {
    entries.set(site.pointer, { node: linker.nodeFor(site) })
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
    for (const [pointer, body] of bodiesOf(document.value))
      entries.set(pointer, { node: linker.nodeFor(siteAt(pointer)), body })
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
