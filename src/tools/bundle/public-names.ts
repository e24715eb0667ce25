import type { Dialect } from '../../core/graph/dialect.js'
import type { Site } from '../../core/graph/site.js'
import { isObject } from '../../core/json/types.js'
import { foreignId } from '../../core/resolve/indexer.js'
import { splitFragment } from '../../core/resolve/uri.js'
import type { Keywords } from '../../core/write/keywords.js'

/** What each draft that has `$anchor` allows as its value. */
const ANCHOR_NAMES: Readonly<Record<string, RegExp>> = {
  '2019-09': /^[A-Za-z][\w.:-]*$/,
  '2020-12': /^[A-Za-z_][\w.-]*$/,
}

/** The id and the plain anchor of a schema in the root's resource, which other documents may refer to. */
export function publicNames(site: Site, target: Dialect): Keywords {
  const { schema, resource } = site
  if (!isObject(schema)) return {}
  const { dialect, root, anchors, clashes } = resource
  const declared = dialect.idKeyword && (schema[dialect.idKeyword] ?? foreignId(schema, dialect))
  const id = typeof declared === 'string' ? declared : ''
  const [address, fragment] = splitFragment(id)
  // Another draft's id counts only if the lenient reading has taken it.
  const hasId =
    site === root && address !== '' && (resource.uri !== site.document || `${dialect.idKeyword}` in schema)
  const anchor = [schema.$anchor, fragment].find(
    (name): name is string => typeof name === 'string' && anchors.get(name) === site && !clashes.has(name),
  )

  const idKeyword = target.idKeyword ?? '$id'
  const anchorNames = ANCHOR_NAMES[target.draft]
  if (!anchorNames) {
    // Up to draft 7, an anchor is the fragment of an id.
    const name = anchor === undefined ? hasId && id : `${hasId ? address : ''}#${anchor}`
    return name ? { [idKeyword]: name } : {}
  }
  return {
    ...(hasId && { [idKeyword]: dialect.refHidesSiblings ? address : id }),
    ...(anchor !== undefined && anchorNames.test(anchor) && { $anchor: anchor }),
  }
}
