import { builtInFormats } from '../../../core/formats/built-in.js'
import type { FormatRule } from '../../../core/keywords/format.js'
import { GenerateError } from '../../generate-error.js'
import { stringLiteral } from '../../syntax.js'
import { type BooleanCode, compare, holds, not } from '../code/condition.js'
import { when } from '../code/statements.js'
import { pascalCase } from '../code/words.js'
import type { CodeScope, Keyword } from './keyword.js'
import { failure } from './phrases.js'

/** `format`. */
export const format: Keyword<FormatRule> = {
  isSimple: true,
  check: (rule, scope, { name }) =>
    scope.hasCustomFormats
      ? compare(`${customCheck(rule, scope)}(${name})`, '===', 'true')
      : isBuiltIn(rule, name),
  explain(rule, scope) {
    const name = stringLiteral(rule.name)
    return scope.hasCustomFormats
      ? [`yield* formatErrors(at, ${name}, ${customCheck(rule, scope)}(value))`]
      : when(not(isBuiltIn(rule, 'value')), failure('format', { format: name, reason: undefined }))
  },
}

/** The name of the helper for a built-in format. */
export function formatHelper(name: string): string | undefined {
  return Object.hasOwn(builtInFormats, name) ? `is${pascalCase(name)}` : undefined
}

function isBuiltIn(rule: FormatRule, name: string): BooleanCode {
  if (rule.checker !== builtInFormats[rule.name])
    throw new GenerateError('option', `The checker of the format "${rule.name}" cannot be compiled.`)
  return holds(`${formatHelper(rule.name)}(${name})`)
}

/** The user's module is not run at build time, so which checker applies is settled when the code loads. */
function customCheck({ name }: FormatRule, scope: CodeScope): string {
  const parameters = ['FORMATS', stringLiteral(name), formatHelper(name) ?? []].flat()
  return scope.constant('format', `/* @__PURE__ */ customFormat(${parameters.join(', ')})`)
}
