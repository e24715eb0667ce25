import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { ResolveOptions } from '../../core/resolve/options.js'

/** A model's options that say how to check. Those that say how to read one document do not hold for another. */
export function inheritedOptions({ linker }: ResolvedSchema): ResolveOptions {
  const { formats = true, keywords, regex, limits } = linker.settings
  // A checker whose key is a location belongs to the source's document.
  const byName =
    typeof formats === 'object'
      ? Object.fromEntries(Object.entries(formats).filter(([key]) => !key.includes('#')))
      : formats
  return { formats: byName, keywords, regex, limits }
}
