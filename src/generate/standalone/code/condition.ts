import { LINE_WIDTH } from '../../syntax.js'

/** A boolean expression, kept as a tree so that it can be folded, negated and laid out. */
export type BooleanCode = boolean | TextCondition | Junction

interface TextCondition {
  readonly text: string
  readonly opposite: string
}

interface Junction {
  readonly operator: '&&' | '||'
  readonly parts: readonly (TextCondition | Junction)[]
}

const OPPOSITES = { '===': '!==', '!==': '===', '<': '>=', '>=': '<', '>': '<=', '<=': '>' } as const

/** The operators that {@link compare} knows. */
export type Operator = keyof typeof OPPOSITES

/** A call, or any other expression that binds more tightly than `!`. */
export function holds(expression: string): BooleanCode {
  return { text: expression, opposite: `!${expression}` }
}

/** A comparison. Neither side may be `NaN`, or its opposite would be wrong. */
export function compare(left: string, operator: Operator, right: string | number): BooleanCode {
  return { text: `${left} ${operator} ${right}`, opposite: `${left} ${OPPOSITES[operator]} ${right}` }
}

/** The opposite condition. */
export function not(condition: BooleanCode): BooleanCode {
  if (typeof condition === 'boolean') return !condition
  if ('text' in condition) return { text: condition.opposite, opposite: condition.text }
  return join(condition.operator === '&&' ? '||' : '&&', condition.parts.map(not))
}

/** Holds when all of the conditions do. */
export function all(conditions: readonly BooleanCode[]): BooleanCode {
  return join('&&', conditions)
}

/** Holds when any of the conditions does. */
export function any(conditions: readonly BooleanCode[]): BooleanCode {
  return join('||', conditions)
}

function join(operator: Junction['operator'], conditions: readonly BooleanCode[]): BooleanCode {
  const decisive = operator === '||'
  if (conditions.includes(decisive)) return decisive
  const flat = conditions.flatMap((condition) => {
    if (typeof condition === 'boolean') return []
    return 'parts' in condition && condition.operator === operator ? condition.parts : condition
  })
  const parts = [...new Map(flat.map((part) => [print(part), part])).values()]
  return parts.length > 1 ? { operator, parts } : (parts[0] ?? !decisive)
}

/** A condition on one line. */
export function print(condition: BooleanCode): string {
  if (typeof condition === 'boolean') return String(condition)
  return 'text' in condition ? condition.text : operands(condition).join(` ${condition.operator} `)
}

/** A condition as lines: one if it is short, and otherwise one for each operand. */
export function layOut(condition: BooleanCode): string[] {
  const line = print(condition)
  // The margin is for the indentation, and for the statement around it.
  if (line.length <= LINE_WIDTH - 20 || typeof condition === 'boolean' || 'text' in condition) return [line]
  return operands(condition).join(` ${condition.operator}\n`).split('\n')
}

function operands({ parts }: Junction): string[] {
  return parts.map((part) => ('text' in part ? part.text : `(${print(part)})`))
}
