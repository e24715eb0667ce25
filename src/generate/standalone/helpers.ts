/// <reference path="./runtime/helpers.d.ts" />
import type { TopLevelStatement } from './code/declaration.js'
import cut from './runtime/index.ts?helpers'

/** The helpers that generated code may need. */
export interface Helpers {
  /** Those that it may name. */
  readonly offered: readonly string[]
  /** Those, and all that they refer to. */
  readonly declarations: readonly TopLevelStatement[]
}

/** As `build/helpers.ts` cut them from the source when this package was built. */
export const helpers: Helpers = cut
