import type { Dialect, Draft } from '../../graph/dialect.js'
import type { HarmfulRepairs, Repair } from '../../graph/repair.js'
import { Site } from '../../graph/site.js'
import type { JsonObject } from '../../json/types.js'
import type { Linker } from '../linker.js'
import { locate } from '../locate.js'
import { passesAlone } from '../meta-verdict.js'
import { outerTarget } from './references.js'

/** Keywords to set. `undefined` removes one. */
export type KeywordChanges = Readonly<Record<string, unknown>>

/** A row of the table of repairs. */
export interface RepairRow {
  /** What becomes of the keyword: the rest of a sentence that starts with its name. */
  readonly says: string
  /** Sees each keyword of each schema, and returns nothing where there is nothing to repair. */
  changesFor(keyword: string, value: unknown, revision: Revision): KeywordChanges | false | undefined
}

/**
 * One schema object on its way from what is written to what was meant. The subschemas in it stay the objects that
 * they were, so each keeps its place wherever a repair moves it. Only `applyToSite` changes the site.
 */
export class Revision {
  /** The dialect that the schema is written in. */
  readonly declared: Dialect
  /** The dialect that `schema` is in. */
  dialect: Dialect
  /** For each keyword that a repair has brought in, the step to the one that it stands for. */
  readonly origins: Record<string, string> = {}
  readonly repairs: Repair[] = []
  /** Where `$ref` leads, if not where it says. */
  target: Site | undefined
  /** The `readOnly` properties that a request may have all the same. */
  writable: readonly string[] | undefined
  /** The repairs that were left out, because they would do harm. */
  spared: HarmfulRepairs | undefined
  private readonly isMalformed: boolean

  /** @param schema The keywords, with the repairs so far. */
  constructor(
    public schema: JsonObject,
    readonly site: Site,
    readonly linker: Linker,
  ) {
    this.declared = this.dialect = site.dialect.declared ?? site.dialect
    this.target = site.target
    this.isMalformed = !passesAlone(schema, this.declared.draft, linker)
  }

  /** Whether a meta-schema refuses one keyword. Without a draft, it is that of the schema's own. */
  isRefused(keyword: string, draft?: Draft): boolean {
    if (!draft && !this.isMalformed) return false
    return !passesAlone({ [keyword]: this.schema[keyword] }, draft ?? this.declared.draft, this.linker)
  }

  /** Changes the dialect of this one schema. It returns no changes to keywords, for a row that has no others. */
  readAs(traits: Partial<Dialect>): KeywordChanges {
    this.dialect = { ...this.dialect, ...traits, declared: this.declared }
    return {}
  }

  /** @param cause The keyword that called for the changes. */
  change(changes: KeywordChanges, cause: string): void {
    const before = this.schema
    const keywords = Object.keys(changes)
    for (const keyword of keywords) {
      const value = changes[keyword]
      if (value === undefined || value === before[keyword]) continue
      const movedFrom = keywords.find((old) => before[old] === value)
      if (movedFrom || !(keyword in before)) this.origins[keyword] = `/${movedFrom ?? cause}`
    }
    this.schema = Object.fromEntries(
      Object.entries({ ...before, ...changes }).filter(([, value]) => value !== undefined),
    )
  }

  /**
   * Gives a place to a subschema that a repair has made up. It is not repaired in its turn.
   *
   * @param step The keyword that it stands for, as a pointer. Without one, it holds keywords of the schema itself.
   */
  part(schema: JsonObject, step = ''): JsonObject {
    const part = new Site(schema, this.site.resource, this.site, step)
    part.dialect = this.dialect
    part.metaCheck = 'with-parent'
    part.repairs = []
    part.origins = step
      ? Object.fromEntries(Object.keys(schema).map((key) => [key, '']))
      : { ...this.origins }
    if (!step) part.target = this.target
    this.linker.catalog.indexer.register(schema, part)
    return schema
  }

  siteOf(schema: unknown): Site | undefined {
    return this.linker.catalog.indexer.siteOf(schema)
  }

  /** Where a `$ref` leads in the lenient reading. */
  locate(reference: string, from = this.site): Site {
    return outerTarget(reference, from, this.linker) ?? locate(this.linker.catalog, reference, from, '/$ref')
  }

  applyToSite(): void {
    const { schema: reading, dialect, origins, repairs, target, writable, spared } = this
    Object.assign(this.site, { reading, dialect, origins, repairs, target, writable, spared })
  }
}
