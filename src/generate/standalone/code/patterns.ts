import { toRegExp } from '../../../core/patterns/translate.js'
import { isWorthUnrolling } from '../../../core/patterns/unrolled.js'
import { stringLiteral } from '../../syntax.js'
import { type Condition, holds } from './condition.js'

/** An optional anchor, characters that stand for themselves, and an optional anchor or `.*`. */
const PLAIN = /^(\^?)((?:[\w ,:;=@#%&'"<>~!/-]|\\[$^*+?.()|[\]{}/\\])*)(\$|\.\*)?$/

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

/** A string test that does the work of a pattern, if the pattern is that simple. */
export function plainTest(source: string, name: string): Condition | undefined {
  const [isPlain, start, characters = '', end] = PLAIN.exec(source) ?? []
  if (isPlain === undefined || (start && end === '$')) return undefined
  if (characters === '') return true
  const method = start ? 'startsWith' : end === '$' ? 'endsWith' : 'includes'
  return holds(`${name}.${method}(${stringLiteral(characters.replace(/\\(.)/g, '$1'))})`)
}
