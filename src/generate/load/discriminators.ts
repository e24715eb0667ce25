import { reachable } from '../../graph/reach.js'
import { copyJson } from '../../json/copy.js'
import { valueAt } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import { RefRule } from '../../keywords/ref.js'
import { rulesOf } from '../../keywords/rules.js'
import { declaredTag } from '../../keywords/union-tag.js'
import { assertSound } from '../../resolve/soundness.js'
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
    if (!isObject(site.schema) || !site.schema.discriminator || done.has(site)) continue
    done.add(site)
    for (const rule of rulesOf(node)) {
      if (rule.kind !== 'union') continue
      assertSound(node)
      const tag = declaredTag(rule.branches, site.schema.discriminator)
      if (!tag) continue
      if (!edited.has(site.document)) edited.set(site.document, copyJson(site.resource.document.value))
      const branches = valueAt(edited.get(site.document), `${site.pointer}/${rule.keyword}`)
      for (const [index, branch] of rule.branches.entries()) {
        const values = [...tag.branchesByValue].filter(([, indexes]) => indexes.includes(index))
        if (!Array.isArray(branches) || !branch.rule(RefRule) || values.length === 0) continue
        const properties = { [tag.property]: { enum: values.map(([value]) => value) } }
        branches[index] = { allOf: [branches[index], { properties, required: [tag.property] }] }
      }
    }
  }
  return edited
}
