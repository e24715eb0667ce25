import type { AllOfRule } from '../../../core/keywords/all-of.js'
import type { ConditionalRule } from '../../../core/keywords/if-then-else.js'
import type { NotRule } from '../../../core/keywords/not.js'
import type { RefRule } from '../../../core/keywords/ref.js'
import { stringLiteral } from '../../syntax.js'
import { all, any, type BooleanCode, not as negate } from '../code/condition.js'
import { demand, when } from '../code/statements.js'
import type { Keyword } from './keyword.js'
import { descend, failure, joined, literal, narrowed, VALUE } from './phrases.js'

/** `$ref`, `$dynamicRef` and `$recursiveRef`. */
export const ref: Keyword<RefRule> = {
  check: ({ target }, scope, subject) => scope.passes(target, subject),

  explain({ keyword, reference, target }, scope) {
    const { uri } = target.site
    const parameters =
      keyword !== '$ref' ? [reference, uri, keyword] : uri === reference ? [uri] : [reference, uri]
    const errors = scope.errors(target, `follow(at, ${parameters.map(stringLiteral).join(', ')})`)
    return errors ? [`yield* ${errors}`] : []
  },
}

/** `allOf`. */
export const allOf: Keyword<AllOfRule> = {
  check: ({ branches }, scope, subject) =>
    joined(
      scope,
      all,
      branches.map((branch) => scope.passes(branch, narrowed(subject))),
    ),
  explain: ({ branches }, scope) => branches.flatMap((branch) => descend(scope, branch)),
}

/** `not`. */
export const not: Keyword<NotRule> = {
  check: ({ node }, scope, subject) => negate(scope.passes(node, subject)),
  explain: ({ node }, scope) =>
    when(scope.passes(node, VALUE), failure('not', { schema: literal(scope, 'schema', node.site.schema) })),
}

/** `if`, `then` and `else`. */
export const conditional: Keyword<ConditionalRule> = {
  check({ condition, whenTrue, whenFalse }, scope, subject) {
    const isMet = scope.passes(condition, subject)
    const [ifMet = true, ifNot = true] = [whenTrue, whenFalse].map(
      (node): BooleanCode => !node || scope.passes(node, narrowed(subject)),
    )
    if (ifNot === true) return any([negate(isMet), ifMet])
    return ifMet === true ? any([isMet, ifNot]) : when(isMet, demand(ifMet), demand(ifNot))
  },

  explain: ({ condition, whenTrue, whenFalse }, scope) =>
    when(scope.passes(condition, VALUE), descend(scope, whenTrue), descend(scope, whenFalse)),
}
