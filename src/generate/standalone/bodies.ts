import type { SchemaNode } from '../../core/graph/node.js'
import { sameJson } from '../../core/json/equal.js'
import { Type } from '../../core/json/types.js'
import { TypeRule } from '../../core/keywords/type.js'
import { type AnyRule, rulesOf } from '../../core/shape/rules.js'
import { shapeOf } from '../../core/shape/shape.js'
import { findTag } from '../../core/shape/union-tag.js'
import { all, type BooleanCode, compare } from './code/condition.js'
import { conclude, demand, type Lines, leaves, sequence, when } from './code/statements.js'
import { FAMILIES, typeTest } from './code/type-test.js'
import { keywordFor } from './keywords/index.js'
import { type CheckCode, type CodeScope, isLines, type Variable } from './keywords/keyword.js'
import { withNotes } from './keywords/notes.js'
import { narrowed, VALUE } from './keywords/phrases.js'
import { hasType, isOneOf, wrongType } from './keywords/values.js'

/** A union with more branches than this gets a function. */
const MOST_IN_PLACE = 4

/** A subschema's check as one condition, if it is simple enough to be written where it is used. */
export function inPlaceCheck(scope: CodeScope, subject: Variable): BooleanCode | undefined {
  const rules = rulesOf(scope.node)
  const [first] = rules
  const isShortUnion =
    rules.length === 1 &&
    first?.kind === 'union' &&
    first.branches.length <= MOST_IN_PLACE &&
    !findTag(first.branches)
  const isSimple =
    rules.every((rule) => keywordFor(rule).isSimple) &&
    rules.every(({ types }) => types === Type.any || (guardOf(scope) & ~types) === 0)
  if (!isShortUnion && !isSimple) return undefined
  const steps = stepsOf(scope, subject, false)
  return steps.every((step): step is BooleanCode => !isLines(step)) ? all(steps) : undefined
}

/**
 * The body of a function that gives a subschema's verdict on `value`.
 *
 * @param isAtLimit Whether data may arrive with no depth left.
 */
export function checkBody(scope: CodeScope, isAtLimit: boolean): Lines {
  const steps = stepsOf(scope, VALUE, isAtLimit).filter(
    (step) => step !== true && !(isLines(step) && step.length === 0),
  )
  // The conditions after the last statement make the result.
  const ending: BooleanCode[] = []
  for (let last = steps.at(-1); last !== undefined && !isLines(last); last = steps.at(-1)) {
    ending.unshift(last)
    steps.pop()
  }
  const body = run(steps)
  return leaves(body) ? body : [...body, ...conclude(all(ending))]
}

/** The body of a generator of the errors of `value`, in the order of the keywords. */
export function explainBody(scope: CodeScope, isAtLimit: boolean): Lines {
  const stretches: { types: number; rules: AnyRule[] }[] = []
  for (const rule of rulesOf(scope.node)) {
    const last = stretches.at(-1)
    if (last?.types === rule.types) last.rules.push(rule)
    else stretches.push({ types: rule.types, rules: [rule] })
  }
  const parts = stretches.map(({ types, rules }) => {
    const body = rules.flatMap((rule) => keywordFor(rule).explain(rule, scope))
    return {
      types,
      rules,
      body: isAtLimit && body.length > 0 ? [...depthGuard(scope, rules), ...body] : body,
    }
  })
  // Most subschemas have one type, and go on with keywords for it.
  const [first, second] = parts
  const [rule, ...others] = first?.rules ?? []
  const isPair =
    rule?.kind === 'type' && others.length === 0 && !rule.takesFiles && rule.allowed === second?.types
  const opening = isPair ? when(typeTest('value', rule.allowed), second.body, wrongType(rule)) : []
  return withNotes(scope, [
    ...opening,
    ...parts.slice(isPair ? 2 : 0).flatMap(({ types, body }) => when(typeTest('value', types), body)),
  ])
}

/** The types that get past the subschema's own `type`. */
function guardOf({ node }: CodeScope): number {
  return node.rule(TypeRule) ? shapeOf(node).types : Type.any
}

/** The type first, then the keywords of each type, then the constants, and last the subschemas. */
function stepsOf(scope: CodeScope, start: Variable, isAtLimit: boolean): CheckCode[] {
  const rules = rulesOf(scope.node)
  const possible = shapeOf(scope.node).types
  if (!possible) return [false]
  const types = guardOf(scope)
  const typed = FAMILIES.filter((family) => family & possible).flatMap((family) => {
    const own = rules.filter((rule) => rule.types !== Type.any && rule.types & family)
    const checks = own.map((rule) => stepsFor(rule, scope, narrowed(start, family)))
    // Conditions are cheaper than loops.
    const ordered = [
      ...checks.filter((steps) => !steps.some(isLines)),
      ...checks.filter((steps) => steps.some(isLines)),
    ].flat()
    const guarded = isAtLimit ? [depthGuard(scope, own), ...ordered] : ordered
    return types & ~family ? [when(typeTest(start.name, family), run(guarded))] : guarded
  })
  const hasTyped = typed.some((step) => (isLines(step) ? step.length > 0 : step !== true))

  const values = allowedValues(scope.node)
  // A list of values says all that the type does.
  const typeRule = scope.node.rule(TypeRule)
  const guard =
    !typeRule || (values && !hasTyped) ? true : hasType(typeRule, { ...start, types: Type.any }, types)
  const steps: CheckCode[] = [guard, ...(hasTyped ? typed : [])]
  if (values) steps.push(isOneOf(values, scope, { ...start, types: possible }))

  // What follows may lean on the type only if TypeScript has seen it tested.
  let subject = guard === true ? start : narrowed(start, start.types & types)
  if (values) subject = narrowed(subject)
  for (const rule of rules) {
    if (rule.types !== Type.any || rule.kind === 'type' || rule.kind === 'enum') continue
    steps.push(...stepsFor(rule, scope, subject))
    subject = narrowed(subject)
  }
  return steps
}

function stepsFor(rule: AnyRule, scope: CodeScope, subject: Variable): CheckCode[] {
  const check = keywordFor(rule).check(rule, scope, subject)
  return typeof check === 'object' && 'lines' in check ? [check.lines, check.verdict] : [check]
}

/** The values that `enum` and `const` both allow, if there is either. */
function allowedValues(node: SchemaNode): readonly unknown[] | undefined {
  const [values, others] = rulesOf(node).flatMap((rule) => (rule.kind === 'enum' ? [rule.values] : []))
  return others ? values?.filter((value) => others.some((other) => sameJson(value, other))) : values
}

function depthGuard(scope: CodeScope, rules: readonly AnyRule[]): Lines {
  const descends = rules.some((rule) => 'children' in rule && rule.children().length > 0)
  return when(descends && compare(scope.depth(0), '<=', 0), ['tooDeep()'])
}

function run(steps: readonly CheckCode[]): Lines {
  return sequence(steps.map((step) => (isLines(step) ? step : demand(step))))
}
