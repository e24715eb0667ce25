import { builtInFormats } from '../formats/built-in.js'
import { assertChecker, type FormatChecker, type FormatCheckers } from '../formats/checker.js'
import type { Site } from '../graph/site.js'
import { decodeFragment } from '../json/pointer.js'
import type { Settings } from './options.js'

/** The `formats` option: whether formats are checked, and by what. */
export class FormatChoice {
  private readonly byName = new Map<string, FormatChecker>()
  private readonly byLocation = new Map<string, FormatChecker>()

  constructor(
    private readonly option: Settings['formats'],
    private readonly standard: FormatCheckers = {},
  ) {
    const checkers: FormatCheckers = typeof option === 'object' ? option : {}
    for (const [key, checker] of Object.entries(checkers)) {
      assertChecker(key, checker)
      if (key.includes('#')) this.byLocation.set(decodeFragment(key), checker)
      else this.byName.set(key, checker)
    }
  }

  /** Whether a schema with no `format` may still have a checker. */
  get hasLocations(): boolean {
    return this.byLocation.size > 0
  }

  isOn(site: Site): boolean {
    return this.option === undefined ? site.dialect.assertsFormats : this.option !== false
  }

  /** @param isInRoot Whether the site is in the root document, which a location that starts at `#` means. */
  checkerFor(name: string | undefined, site: Site, isInRoot: boolean): FormatChecker | undefined {
    if (!this.isOn(site)) return undefined
    const located = this.hasLocations
      ? (this.byLocation.get(`${isInRoot ? '' : site.document}#${site.pointer}`) ??
        this.byLocation.get(decodeFragment(site.uri)))
      : undefined
    if (located !== undefined || name === undefined) return located
    return (
      this.byName.get(name) ??
      (Object.hasOwn(builtInFormats, name)
        ? (this.standard[name] ?? builtInFormats[name])
        : this.byName.get('*'))
    )
  }
}
