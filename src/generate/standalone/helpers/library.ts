import type { Declaration } from '../code/declaration.js'
import { referencesIn } from '../code/references.js'
import { readSource } from './source-file.js'
import { SOURCES } from './sources.js'

const INDEX = 'generate/standalone/runtime/index.js'

/** The helpers that generated code may need. */
export interface Helpers {
  /** Those that it may name. */
  readonly offered: readonly string[]
  /** Those, and all that they lean on, in the order of their files. */
  readonly declarations: Map<string, Declaration>
}

/**
 * Reads the helpers from their sources.
 *
 * @throws {Error} If a helper leans on something that cannot be copied. The tests see to it that none does.
 */
export function readHelpers(): Helpers {
  const files = new Map(Object.entries(SOURCES).map(([path, text]) => [path, readSource(path, text)]))
  const origins = new Map(files.get(INDEX)?.imports)
  const offered = [...origins.keys()]
  const found = new Map<string, Declaration>()
  for (const [name, path] of origins) {
    const file = files.get(path)
    const declaration = file?.declarations.get(name)
    if (!file || !declaration) throw new Error(`The helper ${name} of ${path} is not among the sources.`)
    const references: string[] = []
    for (const reference of referencesIn(declaration.code)) {
      const origin = file.declarations.has(reference) ? path : file.imports.get(reference)
      if (origin === undefined) continue
      if ((origins.get(reference) ?? origin) !== origin)
        throw new Error(`Two helpers are named ${reference}.`)
      origins.set(reference, origin)
      references.push(reference)
    }
    found.set(name, { ...declaration, references })
  }

  const helpers = new Map<string, Declaration>()
  for (const [path, { declarations }] of files) {
    for (const name of declarations.keys()) {
      const helper = found.get(name)
      if (helper && origins.get(name) === path) helpers.set(name, helper)
    }
  }
  return { offered, declarations: helpers }
}
