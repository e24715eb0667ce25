import { SUPPORT_FOLDER } from '../backend.js'
import { compareText } from '../order.js'
import type { DocumentPlace } from '../source.js'
import { settle } from './claims.js'
import { fingerprint } from './identifiers.js'

/** The file that exports every model. */
export const INDEX_FILE = 'index.ts'

/** Holds the modules of documents from outside the input folder. */
const EXTERNAL_FOLDER = '_external'

/** File systems allow 255 bytes, and a character may take three. */
const LONGEST_SEGMENT = 72

/** The folders and the file name of a document, without its ending. */
export function segmentsOf({ label, isInside }: DocumentPlace): string[] {
  const path = isInside ? label : label.replace(/^[a-z][\w+.-]*:(?:\/\/(?:[^/]*@)?)?/i, '')
  const segments = path
    .replace(/\.(?:json[c5]?|ya?ml|toml)(?:\.gz)?$/i, '')
    .split('/')
    .filter((segment) => !/^\.*$/.test(segment))
  return segments.length > 0 ? segments : ['schema']
}

/** The ending of a document's file name, such as `json`. */
export function endingOf({ label }: DocumentPlace): string | undefined {
  return /\.(\w+)$/.exec(label)?.[1]
}

/** A module path for each document. They differ even where the file system ignores case. */
export function modulePaths<T>(
  places: ReadonlyMap<T, DocumentPlace>,
  taken: readonly string[] = [],
): Map<T, string> {
  const sorted = [...places].sort(([, a], [, b]) => compareText(a.address, b.address))
  const spellings = new Map<string, string>()
  const claimants = sorted.map(([document, place]) => {
    const segments = [...(place.isInside ? [] : [EXTERNAL_FOLDER]), ...segmentsOf(place).map(safeSegment)]
    const stem = inOneSpelling(segments, spellings).replace(new RegExp(`^${SUPPORT_FOLDER}/`, 'i'), '_$&')
    const wishes = [stem, `${stem}-${endingOf(place) ?? 'schema'}`, `${stem}-${fingerprint(place.address)}`]
    return {
      document,
      wishes: wishes.map((wish) => `${wish}.ts`),
      rank: place.isInside ? 0 : 1,
      // Of `User.json` and `user.json`, the second keeps the plain name.
      spelling: `${stem.replace(/[^/]*$/, (name) => name.toLowerCase())}.ts`,
    }
  })
  const paths = settle(claimants, new Set([INDEX_FILE, ...taken]), (path) => path.toLowerCase())
  return new Map([...paths].map(([{ document }, path]) => [document, path]))
}

/**
 * Joins a path, with each folder spelt as it first was. `Shop/` and `shop/` are one folder on many disks, and the
 * compiler refuses an import that spells it the other way.
 */
function inOneSpelling(segments: readonly string[], spellings: Map<string, string>): string {
  return segments.reduce((folder, segment) => {
    const key = folder.toLowerCase()
    if (!spellings.has(key)) spellings.set(key, folder)
    return `${spellings.get(key)}/${segment}`
  })
}

/** A name that every file system, URL parser and compiler takes for an ordinary file or folder. */
function safeSegment(segment: string): string {
  return (
    segment
      .normalize('NFC')
      .slice(0, LONGEST_SEGMENT)
      .replace(/[^\p{L}\p{M}\p{N}_.@+-]+|^\.|\.$/gu, '_')
      // `user.d.ts` would be a declaration file, and a folder `user.ts` would be in a module's way.
      .replace(/\.(?=d(?:\.|$)|ts$)/gi, '_')
      .replace(/^(?:con|prn|aux|nul|com\d|lpt\d|node_modules)(?=\.|$)/i, '$&_')
  )
}
