// Which drafts a bundle is written in, and how the parts in different drafts are put together.
import { DRAFTS, UNDECLARED } from '../../core/dialects/drafts.js'
import type { Dialect } from '../../core/graph/dialect.js'
import type { SchemaDocument, Site } from '../../core/graph/site.js'
import { isObject } from '../../core/json/types.js'
import { numbered } from '../../core/write/names.js'
import { Section } from '../../core/write/section.js'
import { fingerprint } from './fingerprint.js'

/** The standard draft that can say all that a dialect says. A custom meta-schema would be one more file to have. */
function standardOf({ draft }: Dialect): Dialect {
  return DRAFTS[draft === 'openapi-3.0' ? '4' : draft]
}

/** Like `standardOf`, but the top of a document can go without `$schema`, and so have its formats checked. */
export function standardAtTop(dialect: Dialect): Dialect {
  return dialect.draft === UNDECLARED.draft && dialect.assertsFormats ? UNDECLARED : standardOf(dialect)
}

/** The sections of a bundle, one for each draft. Most bundles have only one. */
export class Sections {
  readonly main: Section
  /** Whether another section refers to the main one. */
  mainNeedsId = false
  private readonly byDialect = new Map<Dialect, Section>()
  private readonly urn: string = ''

  /** @param only The one draft to write in. Without it, each schema stays in its own. */
  constructor(
    root: Site,
    documents: readonly SchemaDocument[],
    private readonly only: Dialect | undefined,
  ) {
    if (!only) this.urn = urnOf(root, documents)
    this.main = new Section(only ?? standardAtTop(root.dialect), ownUri(root) ?? this.urn)
    this.byDialect.set(this.main.dialect, this.main)
  }

  /** The section that the schemas of a dialect belong in, which is added if need be. */
  sectionFor(read: Dialect): Section {
    if (this.only || standardAtTop(read) === this.main.dialect) return this.main
    const dialect = standardOf(read)
    const section = this.byDialect.get(dialect) ?? new Section(dialect, `${this.urn}:draft-${dialect.draft}`)
    this.byDialect.set(dialect, section)
    return section
  }

  /** The bundle, once every section is filled. */
  assemble(): Record<string, unknown> {
    const { main } = this
    for (const section of this.byDialect.values()) {
      if (section === main) continue
      const { draft, uri } = section.dialect
      main.define(
        (attempt) => numbered(`draft-${draft}`, attempt),
        () => ({ $schema: uri, ...idOf(section), ...section.top }),
      )
    }
    const { $ref, ...rest } = main.top
    // Up to draft 7, a `$ref` would hide the definitions beside it.
    const top =
      main.dialect.refHidesSiblings && $ref !== undefined ? { allOf: [{ $ref }], ...rest } : main.top
    const id = this.mainNeedsId && idOf(main)
    // The id comes first to be read first, and last to replace a relative one.
    return { ...(main.dialect !== UNDECLARED && { $schema: main.dialect.uri }), ...id, ...top, ...id }
  }
}

/** The absolute id that a schema gives itself. */
function ownUri({ schema, resource }: Site): string | undefined {
  const { dialect } = resource
  const id =
    isObject(schema) && schema === resource.root.schema && dialect.idKeyword && schema[dialect.idKeyword]
  return typeof id === 'string' && /^[a-z][\w+.-]*:/i.test(id) ? resource.uri : undefined
}

/** An id made from the content, so that two bundles can be used together and neither shows a local path. */
function urnOf({ pointer }: Site, documents: readonly SchemaDocument[]): string {
  const content = [pointer, ...documents.map(({ value }) => value)]
  const text = JSON.stringify(content, (_, value) => (typeof value === 'bigint' ? `${value}n` : value))
  return `urn:json-assay:${fingerprint(text)}`
}

function idOf({ dialect, uri }: Section): object {
  return { [dialect.idKeyword ?? '$id']: uri }
}
