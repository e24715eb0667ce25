import { isObject } from '../../core/json/types.js'
import { resolveUri, splitFragment } from '../../core/resolve/uri.js'
import { LoadError } from '../load-error.js'
import { isFileUrl } from '../location.js'

const REFERENCES = ['$ref', '$dynamicRef', '$recursiveRef', '$schema', 'jsonSchemaDialect']

export function localFileRefused(url: string, file: string): LoadError {
  return new LoadError(
    'remote',
    url,
    `A fetched document cannot refer to a local file, as it does to ${file}.`,
  )
}

/**
 * Refuses a fetched document that names a `file:` URL. Refusing to read the file would not be enough: the resolver
 * does not ask for a document that it already has. This runs before the draft is known, so it looks everywhere.
 */
export function refuseLocalReferences(document: unknown, url: string): void {
  const pending = [{ value: document, base: url }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    let { value, base } = next
    if (typeof value !== 'object' || value === null) continue
    if (isObject(value)) {
      for (const id of [value.$self, value.$id, value.id]) base = localTarget(base, id) ?? base
      for (const keyword of REFERENCES) {
        const file = localTarget(base, value[keyword])
        if (file) throw localFileRefused(url, file)
      }
    }
    for (const child of Object.values(value)) pending.push({ value: child, base })
  }
}

function localTarget(base: string, reference: unknown): string | undefined {
  if (typeof reference !== 'string' || reference === '' || reference.startsWith('#')) return undefined
  const target = resolveUri(base, splitFragment(reference)[0])
  return isFileUrl(target) ? target : undefined
}
