import type { AST } from '@eslint-community/regexpp'
import { treeOf } from '../../../core/patterns/syntax.js'
import { asWritten, toRegExp } from '../../../core/patterns/translate.js'
import { isWorthUnrolling } from '../../../core/patterns/unrolled.js'
import { stringLiteral } from '../../syntax.js'
import { type BooleanCode, holds } from './condition.js'

/** What TypeScript refuses in a literal under some target, and what could end a script or hide in a file. */
const UNFIT_FOR_LITERAL = /[^ -~]|<|\\[pPk\d]|\\u\{|\(\?[^:=!]/

/** A pattern as an expression whose value is a RegExp. */
export function regexExpression(source: string): string {
  const regex = toRegExp(source)
  if (!regex.dotAll && !UNFIT_FOR_LITERAL.test(regex.source)) {
    return isWorthUnrolling(regex) ? `/* @__PURE__ */ unrolled(${regex})` : String(regex)
  }
  return `/* @__PURE__ */ new RegExp(${stringLiteral(regex.source)}, '${regex.flags}')`
}

/** A string test that does the work of a pattern, if that is plain text with at most one anchor. */
export function plainTest(source: string, name: string): BooleanCode | undefined {
  const [only, ...others] = asWritten(source) ? treeOf(source).alternatives : []
  if (!only || others.length > 0) return undefined
  const elements = [...only.elements]
  const isAtStart = elements[0]?.raw === '^'
  const isAtEnd = elements.at(-1)?.raw === '$'
  if (isAtStart) elements.shift()
  if (isAtEnd || elements.at(-1)?.raw === '.*') elements.pop()
  if ((isAtStart && isAtEnd) || !elements.every(isPrintableAscii)) return undefined
  if (elements.length === 0) return true
  const text = elements.map(({ value }) => String.fromCharCode(value)).join('')
  const method = isAtStart ? 'startsWith' : isAtEnd ? 'endsWith' : 'includes'
  return holds(`${name}.${method}(${stringLiteral(text)})`)
}

/** A string's methods would also find half of a surrogate pair, which a pattern does not. */
function isPrintableAscii(element: AST.Element): element is AST.Character {
  return element.type === 'Character' && element.value >= 0x20 && element.value < 0x7f
}
