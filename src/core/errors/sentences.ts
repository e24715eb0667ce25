import { childAt } from '../json/pointer.js'
import { printable } from '../json/printable.js'
import { isObject } from '../json/types.js'
import { exampleOf, values } from './describe.js'
import type { Wording } from './messages.js'
import { clashesOf, matchedBy, type Problem, type UnionProblem } from './problem.js'
import { quote, shorten } from './quote.js'
import type { Gist } from './raw.js'

const MAX_CAUSES = 4

/** Ends a statement, after the condition that it depends on. */
export const sentence = (text: string, problem: Problem, w: Wording): string =>
  `${text}${problem.when ? w.describeCondition(problem, w) : ''}.`

export const expected = (what: string, problem: Problem, w: Wording): string =>
  sentence(
    `Expected ${what}${'value' in problem ? ` but got ${w.quoteValue(problem.value)}` : ''}`,
    problem,
    w,
  )

const keys = (names: readonly unknown[], w: Wording): string => w.listChoices(values([...new Set(names)], w))

/** The messages of a problem's causes, without what its own says already. */
export function messagesOf({ causes = [], instanceLocation, when }: Problem, w: Wording): string[] {
  return causes.map((cause) => {
    const below = cause.instanceLocation.slice(instanceLocation.length + 1)
    const message = w.messageOf({
      ...cause,
      when: cause.when === when ? undefined : cause.when,
      misspelt: undefined,
    })
    return below ? `At ${w.quoteValue(below)}: ${message}` : message
  })
}

/** A union that no branch of passes. */
export function alternatives(p: UnionProblem, w: Wording): string {
  const { causes = [], wanted } = p
  if (wanted) {
    const kinds = wanted.flatMap((gist) => (gist.enum ? values(gist.enum, w) : w.describeSchema(gist, w)))
    return expected(w.listChoices([...new Set(kinds)]), p, w) + (wanted.map(exampleOf).find(Boolean) ?? '')
  }
  const missing = causes.map(
    (cause) =>
      cause.keyword === 'required' &&
      cause.instanceLocation === p.instanceLocation &&
      !cause.lookalike &&
      !cause.errorMessage &&
      cause.params.property,
  )
  if (missing.length > 0 && !missing.includes(false))
    return sentence(`Missing required property ${keys(missing, w)}`, p, w)
  const fixes = [...new Set(messagesOf(p, w))]
  const shown = fixes.slice(0, MAX_CAUSES).map((fix, index) => ` (${index + 1}) ${fix}`)
  const more = fixes.length > MAX_CAUSES ? ` And ${fixes.length - MAX_CAUSES} more.` : ''
  return `${sentence('Matches none of the alternatives', p, w)}${shown.length > 0 ? ' Fix one:' : ''}${shown.join('')}${more}`
}

/**
 * A `oneOf` that several branches of pass.
 *
 * @param why Says what the branches have in common.
 */
export function overlap(p: Problem<'oneOf'>, w: Wording, why?: typeof whyAlike): string {
  const { params } = p
  const clashing = params.keys?.filter((_, index) => params.matches.includes(index))
  if (clashing) return sentence(`Expected only one of the properties ${keys(clashing, w)}`, p, w)
  const opening = sentence('Matches several alternatives, but must match only one', p, w)
  return p.gists && why ? `${opening} ${why(matchedBy(p), p.value, w)}` : opening
}

export function whyAlike(matched: Gist[], value: unknown, w: Wording): string {
  const ignored = matched.map((gist) => gist.ignored)
  if (ignored.includes('const')) return 'This draft ignores the "const" in them.'
  const names = [...new Set(matched.flatMap(({ declared = [] }) => declared))]
  const own = names.filter((name) => matched.some(({ declared }) => !declared?.includes(name)))
  const isAbsent = (name: string): boolean => isObject(value) && childAt(value, name) === undefined
  const lacking = (some: string[]): string =>
    `It has no property to tell them apart, such as ${keys(some, w)}.`
  if (own.length > 0 && own.every(isAbsent)) return lacking(own)
  if (ignored.includes('format')) return 'Their formats are not checked.'
  const kinds = matched.map(
    (gist) => `${w.describeSchema(gist, w)}${gist.name ? ` (${printable(gist.name)})` : ''}`,
  )
  if (new Set(kinds).size > 1) return `It is ${shorten(kinds.join(', and also '), 400)}.`
  if (own.length > 0) return `Each allows the properties of the others, such as ${keys(own, w)}.`
  if (names.some(isAbsent)) return lacking(names.filter(isAbsent))
  return Array.isArray(value) && value.length === 0
    ? 'It has no item to tell them apart.'
    : `Each takes ${kinds[0]}.`
}

/** The subschema of `not` or `contains`, in words. Code from an earlier generator gives only its text. */
export function subschemaOf(
  { gists: [gist] = [], params }: Extract<Problem, { params: { schema: unknown } }>,
  w: Wording,
): string {
  return gist ? w.describeSchema(gist, w) : `a match for ${quote(params.schema, 100)}`
}

/** Most uses of `not` forbid properties. */
export function forbidden(p: Problem<'not'>, w: Wording): string {
  const clashing = clashesOf(p)
  const [group] = clashing
  const mustNot = (what: string): string => sentence(`Must not ${what}`, p, w)
  if (group && clashing.every(({ length }) => length === 1))
    return mustNot(`have the property ${keys(clashing.flat(), w)}`)
  // Under `redact`, it is not known which of several groups is there.
  if (group && ('value' in p || clashing.length === 1))
    return mustNot(`have all of the properties ${values(group, w).join(', ')}`)
  return mustNot(`be ${subschemaOf(p, w)}`)
}
