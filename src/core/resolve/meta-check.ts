import { DRAFTS, standardDialect } from '../dialects/drafts.js'
import { type Advice, phraseOf } from '../errors/advice.js'
import { format } from '../errors/default-formatter.js'
import { SchemaError } from '../errors/schema-error.js'
import type { Draft } from '../graph/dialect.js'
import { Explanation } from '../graph/explanation.js'
import type { SchemaNode } from '../graph/node.js'
import { LENIENT, type RepairName } from '../graph/repair.js'
import type { Site } from '../graph/site.js'
import { Visit } from '../graph/visit.js'
import { Walk } from '../graph/walk.js'
import { childAt, parsePointer } from '../json/pointer.js'
import { isObject } from '../json/types.js'
import { noteTaker } from '../shape/notes.js'
import { revise } from './lenient/repairs.js'
import type { Linker } from './linker.js'
import { passes, without } from './meta-verdict.js'

/** The resolved meta-schema of a draft. */
export type MetaSchemas = (draft: Draft) => SchemaNode

/** An option that would have a schema read in another draft. */
interface DraftAdvice extends Advice {
  readonly option: 'draft' | 'defaultDraft'
  readonly value: Draft
}

/** The repairs that mend what a meta-schema refuses. */
const CURES: readonly RepairName[] = ['required-flag', 'slip', 'other-draft', 'properties-ref']

/** Whether a site has been checked, alone or as part of a schema around it. */
export function isChecked(site: Site): boolean {
  let outer: Site | undefined = site
  while (outer?.metaCheck === 'with-parent') outer = outer.parent
  return outer?.metaCheck === 'passed'
}

/** Everything that a meta-schema finds wrong with a schema, most telling first. */
export function metaFaults(site: Site, metaSchema: SchemaNode, linker: Linker): SchemaError[] {
  const { maxDepth, maxErrors } = linker.settings.limits
  const { draft, uri, declared } = site.dialect
  const isStandard = metaSchema === linker.metaSchemas?.(draft)
  const schema = shownTo(isStandard, site, linker)
  if (passes(schema, metaSchema, linker)) return []
  const explanation = new Explanation(new Walk(maxDepth), maxErrors, noteTaker)
  new Visit(explanation, metaSchema, schema, maxDepth).explain()
  const source = isStandard ? `draft ${declared?.draft ?? draft}` : `the meta-schema ${uri}`
  const draftAdvice = adviseDraft(site, schema, linker)
  const draftHint = draftAdvice.map((each) => {
    const declared = childAt(site.resource.root.schema, '$schema')
    // Only the "draft" option can have kept a schema from being read in the draft that it declares.
    const isOverruled = typeof declared === 'string' && standardDialect(declared)?.draft === each.value
    const remedies = [
      ...(isOverruled ? [] : [`set "$schema": "${DRAFTS[each.value].uri}"`]),
      ...(linker.settings[each.option] === each.value ? [] : [`pass ${phraseOf(each)}`]),
    ]
    return ` The schema is valid in draft ${each.value}: ${remedies.join(', or ')}.`
  })
  return format(explanation.errors).map(({ path, message }) => {
    const pointer = path.slice(1)
    const hint = repairHint(site, pointer, linker)
    const place = site.at(pointer.replace(/^\/(\w+)/, (_, keyword) => site.stepTo(keyword)))
    return new SchemaError(
      'invalid-schema',
      place,
      `${message} This is a rule of ${source}.${hint}${draftHint}`,
      {
        advice: hint ? [LENIENT, ...draftAdvice] : draftAdvice,
      },
    )
  })
}

/** What a meta-schema sees of a schema. `{}` stands in for the subschemas that are checked apart from it. */
function shownTo(isStandard: boolean, site: Site, linker: Linker): unknown {
  const { reading, dialect, resource } = site
  if (linker.settings.lenient)
    return without(reading, linker, (inner) => isStandard || inner.reading !== inner.schema)
  // An embedded resource in another dialect answers to its own meta-schema.
  if (resource.document.resources.every((each) => each.dialect === dialect)) return reading
  return without(reading, linker, (inner) => inner.dialect !== dialect)
}

/** Says what the lenient reading would make of the keyword that a fault is in. */
function repairHint(site: Site, pointer: string, linker: Linker): string {
  let holder = site
  let value = site.schema
  // The last key is left out, as a subschema that is refused whole is a fault of the keyword that holds it.
  for (const key of parsePointer(pointer).slice(0, -1)) {
    value = childAt(value, key)
    holder = linker.catalog.indexer.siteOf(value) ?? holder
  }
  if (linker.settings.lenient || !isObject(holder.schema)) return ''
  const at = `${site.pointer}${pointer}/`
  const repair = revise(holder.schema, holder, linker, CURES).repairs.find(({ place }) =>
    at.startsWith(`${place.pointer}/`),
  )
  if (!repair) return ''
  const [keyword, property] = parsePointer(holder.step)
  const belongs =
    keyword === 'properties' && repair.name === 'required-flag' && childAt(holder.schema, 'required') === true
      ? ` To require it, list "${property}" under "required" in the parent, at #${holder.parent?.pointer}.`
      : ''
  return `${belongs} With ${phraseOf(LENIENT)}, ${repair.message}`
}

/** Names a draft that would accept the schema, and how to ask for it. */
function adviseDraft(site: Site, schema: unknown, linker: Linker): DraftAdvice[] {
  const { metaSchemas, settings } = linker
  if (!metaSchemas || settings.lenient || site.dialect.isCustom || site.resource.document.isOpenApi) return []
  const value = (['7', '4', '2020-12'] as const).find((other) => passes(schema, metaSchemas(other), linker))
  const option = settings.draft || childAt(site.resource.root.schema, '$schema') ? 'draft' : 'defaultDraft'
  return value ? [{ option, value }] : []
}
