import { resolveFragment } from '../../../core/api/fragments.js'
import type { ResolvedSchema } from '../../../core/api/resolved-schema.js'
import { quote } from '../../../core/errors/quote.js'
import { childAt, pointerStep } from '../../../core/json/pointer.js'
import { isObject } from '../../../core/json/types.js'
import type { Comparer, Question } from './comparer.js'
import { type ChangeRemark, review } from './review.js'

/**
 * The changes to a file that only holds definitions. As a schema it says next to nothing, so comparing it as one would
 * miss them.
 */
export function reviewDefinitions(comparer: Comparer, question: Question, isStrict: boolean): ChangeRemark[] {
  const { before, after, looksFor } = question
  if (!onlyHoldsDefinitions(looksFor === 'narrowed' ? before : after)) return []
  const [old, current] = [definitionsOf(before), definitionsOf(after)]
  return [...(looksFor === 'narrowed' ? old : current).keys()].flatMap((name): ChangeRemark[] => {
    const [from, to] = [old.get(name), current.get(name)]
    if (from && to) {
      const pair = { before: resolveFragment(before, from), after: resolveFragment(after, to) }
      return review(comparer, { ...pair, looksFor, subject: quote(name) }, isStrict)
    }
    const { site } = (to ? resolveFragment(after, to) : after).node
    const message = `The definition ${quote(name)} is ${to ? 'new' : 'removed'}.`
    return [{ weight: 'breaking', keyword: 'definition', location: site.uri, place: site.at(''), message }]
  })
}

/** Such a file often has `type: object` at its top, out of habit. */
function onlyHoldsDefinitions({ node }: ResolvedSchema): boolean {
  return !node.site.parent && node.rules.every(({ kind }) => kind === 'type')
}

/** The pointer to each definition, by its name. */
function definitionsOf({ node: { site } }: ResolvedSchema): Map<string, string> {
  const pointers = new Map<string, string>()
  for (const section of ['definitions', '$defs']) {
    const definitions = childAt(site.schema, section)
    for (const name of Object.keys(isObject(definitions) ? definitions : {}))
      pointers.set(name, `/${section}${pointerStep(name)}`)
  }
  return pointers
}
