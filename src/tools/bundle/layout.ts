import { UNDECLARED } from '../../core/dialects/drafts.js'
import type { Dialect } from '../../core/graph/dialect.js'
import type { SchemaDocument, Site } from '../../core/graph/site.js'
import { encodeFragment } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import { fingerprint } from './fingerprint.js'
import { Section } from './section.js'
import { standardAtTop, standardOf } from './standard-form.js'

/** A place in a bundle. */
export interface Address {
  readonly section: Section
  readonly pointer: string
}

/** The sections of a bundle, one for each draft, and how they refer to each other. Most bundles have only one. */
export class Layout {
  readonly main: Section
  private readonly sections = new Map<Dialect, Section>()
  private readonly urn: string
  private mainNeedsId = false

  constructor(root: Site, dialect: Dialect, documents: readonly SchemaDocument[]) {
    this.urn = urnOf(root, documents)
    this.main = new Section(standardAtTop(dialect), ownUri(root) ?? this.urn)
    this.sections.set(this.main.dialect, this.main)
  }

  /** The section that the schemas of a dialect belong in, which is added if need be. */
  sectionFor(read: Dialect): Section {
    if (standardAtTop(read) === this.main.dialect) return this.main
    const dialect = standardOf(read)
    const section = this.sections.get(dialect) ?? new Section(dialect, `${this.urn}:draft-${dialect.draft}`)
    this.sections.set(dialect, section)
    return section
  }

  reference(from: Section, { section, pointer }: Address): string {
    if (section === from) return encodeFragment(pointer)
    this.mainNeedsId ||= section === this.main
    return section.uri + encodeFragment(pointer)
  }

  /** The bundle, once every section is filled. */
  assemble(): Record<string, unknown> {
    const { main } = this
    for (const section of this.sections.values()) {
      if (section === main) continue
      const { draft, uri } = section.dialect
      main.define([`draft-${draft}`], () => ({ $schema: uri, ...idOf(section), ...section.top }))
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
