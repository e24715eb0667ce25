import { DRAFTS } from '../dialects/drafts.js'
import { type Advice, phraseOf } from '../errors/advice.js'
import { format } from '../errors/default-formatter.js'
import { SchemaError } from '../errors/schema-error.js'
import type { Draft } from '../graph/dialect.js'
import type { SchemaNode } from '../graph/node.js'
import { Report } from '../graph/report.js'
import type { Site } from '../graph/site.js'
import { accepts } from '../graph/verdict.js'
import { Visit } from '../graph/visit.js'
import { Walk } from '../graph/walk.js'
import { copyJson } from '../json/copy.js'
import { isObject } from '../json/types.js'
import type { Linker } from './linker.js'

/** The resolved meta-schema of a draft. */
export type MetaSchemas = (draft: Draft) => SchemaNode

/** Whether a site has been checked, alone or as part of a schema around it. */
export function isChecked(site: Site): boolean {
  let outer: Site | undefined = site
  while (outer?.metaCheck === 'with-parent') outer = outer.parent
  return outer?.metaCheck === 'passed'
}

/** Everything that a meta-schema finds wrong with a schema, most telling first. */
export function metaFaults(site: Site, metaSchema: SchemaNode, linker: Linker): SchemaError[] {
  const { maxDepth, maxErrors } = linker.settings.limits
  const schema = withoutOtherDialects(site, linker)
  const walk = new Walk(maxDepth)
  if (accepts(metaSchema, schema, walk, maxDepth)) return []
  const report = new Report(walk, maxErrors, false)
  new Visit(report, metaSchema, schema, maxDepth).explain()
  const { draft, uri } = site.dialect
  const source = metaSchema === linker.metaSchemas?.(draft) ? `draft ${draft}` : `the meta-schema ${uri}`
  const [hint, ...advice] = adviseDraft(site, schema, linker)
  return format(report.errors).map(
    ({ path, message }) =>
      new SchemaError(
        'invalid-schema',
        site.at(path.slice(1)),
        `${message} This is a rule of ${source}.${hint}`,
        { advice },
      ),
  )
}

/** An embedded resource in another dialect answers to its own meta-schema, so `{}` stands in for it here. */
function withoutOtherDialects(site: Site, { catalog }: Linker): unknown {
  const { resources } = site.resource.document
  if (resources.every(({ dialect }) => dialect === site.dialect)) return site.schema
  return copyJson(site.schema, (value) =>
    (catalog.indexer.siteOf(value)?.dialect ?? site.dialect) === site.dialect ? undefined : {},
  )
}

/** Names a draft that would accept the schema, and how to ask for it. */
function adviseDraft(site: Site, schema: unknown, { metaSchemas, settings }: Linker): [string, ...Advice[]] {
  if (!metaSchemas || site.dialect.isCustom || site.resource.document.isOpenApi) return ['']
  const { maxDepth } = settings.limits
  const draft = (['7', '4', '2020-12'] as const).find((other) =>
    accepts(metaSchemas(other), schema, new Walk(maxDepth), maxDepth),
  )
  if (!draft) return ['']
  const top = site.resource.root.schema
  const option = settings.draft || (isObject(top) && '$schema' in top) ? 'draft' : 'defaultDraft'
  const advice = { option, value: draft }
  return [
    ` The schema is valid in draft ${draft}: set "$schema": "${DRAFTS[draft].uri}", or pass ${phraseOf(advice)}.`,
    advice,
  ]
}
