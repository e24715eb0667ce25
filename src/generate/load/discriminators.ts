import { rulesOf } from '../../analysis/rules.js'
import { declaredTag, inheritedDiscriminator, type Tag } from '../../analysis/union-tag.js'
import { reachable } from '../../graph/reach.js'
import { copyJson } from '../../json/copy.js'
import { childAt, valueAt } from '../../json/pointer.js'
import { RefRule } from '../../keywords/ref.js'
import { isSound } from '../../resolve/soundness.js'
import type { Source } from '../source.js'

/**
 * Spells out what each `discriminator` only hints at: a branch of its union requires the tag, with one of the
 * values that stand for that branch. Returns the documents that this changes, by URI.
 */
export function withTagsRequired({ entries }: Source): Map<string, unknown> {
  const edited = new Map<string, unknown>()
  const done = new Set<unknown>()
  for (const node of reachable(entries.map((entry) => entry.node))) {
    const { site } = node
    if (done.has(site)) continue
    done.add(site)
    for (const rule of rulesOf(node)) {
      // Its fault is reported later, and only if the schema is kept.
      if (rule.kind !== 'union' || !isSound(node)) continue
      const discriminator = childAt(site.schema, 'discriminator') ?? inheritedDiscriminator(rule.branches)
      const tag = declaredTag(rule.branches, discriminator)
      if (!tag) continue
      if (!edited.has(site.document)) edited.set(site.document, copyJson(site.resource.document.value))
      const branches = valueAt(edited.get(site.document), `${site.pointer}/${rule.keyword}`)
      for (const [index, branch] of rule.branches.entries()) {
        const reference = branch.rule(RefRule)?.reference
        const values = reference ? valuesFor(reference, index, tag, childAt(discriminator, 'mapping')) : []
        if (!Array.isArray(branches) || values.length === 0) continue
        const properties = { [tag.property]: { enum: values } }
        branches[index] = { allOf: [branches[index], { properties, required: [tag.property] }] }
      }
    }
  }
  return edited
}

/** The values that stand for one branch. A base that lists every tag lets each branch have all, so they are cut down. */
function valuesFor(reference: string, index: number, { branchesByValue }: Tag, mapping: unknown): unknown[] {
  const allowed = [...branchesByValue]
    .filter(([, indexes]) => indexes.includes(index))
    .map(([value]) => value)
  if (allowed.every((value) => branchesByValue.get(value)?.length === 1)) return allowed
  const name = reference.slice(reference.lastIndexOf('/') + 1)
  const own = allowed.filter((value) =>
    [reference, name].includes(String(childAt(mapping, String(value)) ?? value)),
  )
  return own.length > 0 ? own : allowed
}
