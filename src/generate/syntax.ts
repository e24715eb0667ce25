import { posix } from 'node:path'
import { printable } from '../core/json/printable.js'
import { isObject } from '../core/json/types.js'

/** How long a line may grow before a list is broken over several. */
export const LINE_WIDTH = 100

/** TypeScript gives up on the element type of an array literal with about a thousand different objects. */
const MOST_INFERRED_ITEMS = 500

/** Any text as a string literal. */
export function stringLiteral(text: string): string {
  if (!/[^ -~]|['\\<]/.test(text)) return `'${text}'`
  const escaped = text.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n')
  // An inline script ends at `</script`, even inside a string.
  return `'${printable(escaped).replace(/<(?=\/script|!--)/gi, '\\x3c')}'`
}

/** The name of a member of a type, in quotes if it needs them. */
export function memberName(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : stringLiteral(key)
}

/** A JSON value as an expression, on one line if it fits. Members that are `undefined` are left out. */
export function valueLiteral(value: unknown, indent = ''): string {
  const inner = `${indent}  `
  if (Array.isArray(value)) {
    const items = value.map((item) => valueLiteral(item, inner))
    const isTooVaried = items.length > MOST_INFERRED_ITEMS && value.some((item) => typeof item === 'object')
    return list('[', items, ']', indent) + (isTooVaried ? ' as const' : '')
  }
  if (isObject(value)) {
    const members: string[] = []
    for (const [key, member] of Object.entries(value)) {
      // Unless it is computed, this key sets the prototype.
      const name = key === '__proto__' ? "['__proto__']" : memberName(key)
      if (member !== undefined) members.push(`${name}: ${valueLiteral(member, inner)}`)
    }
    return list('{', members, '}', indent)
  }
  if (typeof value === 'string') return stringLiteral(value)
  if (typeof value === 'bigint') return `${value}n`
  // A model may be called `Infinity` or `NaN`, and YAML can write both.
  if (typeof value === 'number' && !Number.isFinite(value)) return `${Math.sign(value) || 0} / 0`
  return String(value)
}

/** Items between brackets, on one line if they fit and otherwise one a line. */
export function list(open: string, items: readonly string[], close: string, indent = ''): string {
  if (items.length === 0) return open + close
  const length = items.reduce((sum, item) => sum + item.length + 2, indent.length)
  // The margin is for what stands before the list on its line.
  if (length <= LINE_WIDTH - 20 && !items.some((item) => item.includes('\n'))) {
    const space = open === '{' ? ' ' : ''
    return open + space + items.join(', ') + space + close
  }
  // `join` would copy the text of every nested list once more at each level.
  return `${items.reduce((text, item) => `${text}${indent}  ${item},\n`, `${open}\n`)}${indent}${close}`
}

/** Any text as a doc comment that ends with a line break, or nothing for no text. */
export function docComment(text: string, indent = ''): string {
  if (text.trim() === '') return ''
  // Most are one line with nothing to escape.
  if (!/[^ -~]|\*\//.test(text)) return `${indent}/** ${text.trim()} */\n`
  const lines = text
    .trim()
    .split(/\r\n?|\n/)
    .map((line) => printable(line.replaceAll('\t', '  ').trimEnd()).replaceAll('*/', '*\\/'))
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`
  return `${indent}/**\n${lines.map((line) => `${indent} *${line && ` ${line}`}\n`).join('')}${indent} */\n`
}

/** The quoted specifier by which one generated file imports another. */
export function specifier(from: string, to: string): string {
  const path = posix.relative(posix.dirname(`/${from}`), `/${to}`).replace(/\.ts$/, '.js')
  return stringLiteral(path.startsWith('../') ? path : `./${path}`)
}

/**
 * The quoted specifier by which a generated file imports a module of the user's.
 *
 * @param module The name of a package, or a path from the output folder that starts with a dot.
 */
export function moduleSpecifier(from: string, module: string): string {
  if (!module.startsWith('.')) return stringLiteral(module)
  const path = posix.join('../'.repeat(from.split('/').length - 1), module).replace(/\.([cm]?)tsx?$/, '.$1js')
  return stringLiteral(path.startsWith('../') ? path : `./${path}`)
}
