import { closeSync, openSync, readSync } from 'node:fs'
import { type Catalog, type CatalogEntry, loadCatalog } from '../../node/catalog.js'
import { urlOf } from '../../node/location.js'
import type { LoadSchemaOptions } from '../../node/options.js'

/** Endings that a catalog may claim for JSON, but that more often mean something else, such as a Git patch. */
const SHARED_ENDINGS = /\.(?:patch|map|version|request|aliases|[cm]?js)$/

/** The catalogs of `--catalog`. The first that knows a file decides. */
export class Catalogs {
  private readonly catalogs: Catalog[] = []

  async add(location: string, options: LoadSchemaOptions): Promise<void> {
    this.catalogs.push(await loadCatalog(location, options))
  }

  /** The entries that fit a file best. More than one is a tie. */
  match(location: string): CatalogEntry[] {
    if (location === '-') return []
    return this.catalogs.map((catalog) => catalog.match(location)).find((fits) => fits.length > 0) ?? []
  }

  /** Whether a file with no known ending is data all the same, as `.prettierrc` is. */
  claims(path: string): boolean {
    return this.match(path).length > 0 && (!SHARED_ENDINGS.test(path) || startsLikeJson(path))
  }

  includes(path: string): boolean {
    return this.catalogs.some(({ location }) => location === urlOf(path))
  }
}

/** A file that cannot be read may be JSON, and is reported when its turn comes. */
function startsLikeJson(path: string): boolean {
  const head = Buffer.alloc(256)
  let file: number | undefined
  try {
    file = openSync(path, 'r')
    return /^\s*[[{]/.test(head.toString('utf8', 0, readSync(file, head)))
  } catch {
    return true
  } finally {
    if (file !== undefined) closeSync(file)
  }
}
