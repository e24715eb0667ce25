// Names for definitions. None of them needs escaping in a reference.
import type { SchemaNode } from '../graph/node.js'
import type { Site } from '../graph/site.js'
import { parsePointer } from '../json/pointer.js'
import { keywordsAt } from './copied.js'

/** A model inside another has no file or key of its own, so it goes by its title or by where it stands. */
export function modelName(model: SchemaNode, { step }: Site): string {
  const { title } = keywordsAt(model.site)
  return plainName(typeof title === 'string' && title ? title : parsePointer(step).at(-1) || 'model')
}

function plainName(text: string): string {
  return text.replace(/[^\w.-]+/g, '_')
}

/** `address`, and on later attempts `address-2` and so on. */
export function numbered(name: string, attempt: number): string {
  return attempt > 1 ? `${name}-${attempt}` : name
}

/** `address`, then `common.address`, then `common.address-2`. The top of a document goes by its file. */
export function nameInBundle(
  { document, pointer }: Pick<Site, 'document' | 'pointer'>,
  attempt: number,
): string {
  const file =
    /([^/:]+?)(?:\.schema)?(?:\.(?:json\w?|ya?ml|toml))?(?:\.gz)?\/?(?:\?.*)?$/.exec(document)?.[1] ??
    'schema'
  const key = parsePointer(pointer).at(-1)
  if (!key) return numbered(plainName(file), attempt)
  return attempt === 1 ? plainName(key) : numbered(plainName(`${file}.${key}`), attempt - 1)
}

/** The last segment of the schema's URI: `address`, then `address.2`. */
export function nameInExport({ uri }: Site, attempt: number): string {
  const stem = /([^/#]*)#?$/.exec(uri)?.[1]?.replace(/[^\w-]+/g, '_') || 'schema'
  return attempt > 1 ? `${stem}.${attempt}` : stem
}
