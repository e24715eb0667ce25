import type { Declaration } from '../plan/declaration.js'
import { docComment, LINE_WIDTH, list, memberName, stringLiteral } from '../syntax.js'
import { type ArrayType, NEVER, type ObjectType, type TypeExpression, union } from './expression.js'
import { literalType } from './literals.js'

/** Writes the types of one module, and notes which declarations they name. */
export class TypePrinter {
  readonly used = new Set<Declaration>()

  /** @param names Every declared name. One of them may hide a type of TypeScript's own. */
  constructor(private readonly names: ReadonlySet<string>) {}

  /** A type as it follows a `=` or a `:`, with the space or the line break that goes before it. */
  after(type: TypeExpression, indent: string): string {
    if (type.kind !== 'union' && !(type.kind === 'atom' && type.comment))
      return ` ${this.print(type, indent)}`
    const members = type.kind === 'union' ? type.parts : [type]
    const inner = `${indent}    `
    const parts = this.alternatives(members, inner)
    const comments = new Map(
      members.flatMap((part) => (part.kind === 'atom' && part.comment ? [[part.text, part.comment]] : [])),
    )
    const line = parts.join(' | ')
    if (comments.size === 0 && !line.includes('\n') && indent.length + line.length <= LINE_WIDTH - 20)
      return ` ${line}`
    return parts
      .map((part) => `\n${docComment(comments.get(part) ?? '', `${indent}  `)}${indent}  | ${part}`)
      .join('')
  }

  private print(type: TypeExpression, indent: string): string {
    switch (type.kind) {
      case 'atom':
        return type.text
      case 'name':
        this.used.add(type.declaration)
        return type.declaration.name
      case 'omit': {
        const base = this.print({ kind: 'name', declaration: type.declaration }, indent)
        const keys = this.after(union(type.keys.map(literalType)), indent)
        return `${this.global('Omit')}<${base},${keys}${keys.startsWith('\n') ? `\n${indent}` : ''}>`
      }
      case 'global':
        return this.global(type.name)
      case 'deferred':
        return `${this.global('NonNullable')}<${this.print(type.array, indent)}>`
      case 'inherited':
        return `${this.global('Object')}[${stringLiteral(type.key)}]`
      case 'array':
        return this.array(type, indent)
      case 'object':
        return this.object(type, indent)
      case 'union':
        return this.alternatives(type.parts, indent).join(' | ')
      case 'intersection':
        return [...new Set(type.parts.map((part) => this.operand(part, indent)))].join(' & ')
    }
  }

  private alternatives(parts: readonly TypeExpression[], indent: string): string[] {
    return [...new Set(parts.map((part) => this.operand(part, indent)))]
  }

  private operand(type: TypeExpression, indent: string): string {
    if (type.kind !== 'union' && type.kind !== 'intersection') return this.print(type, indent)
    const text = this.after(type, indent)
    return text.startsWith('\n') ? `(${text}\n${indent})` : `(${text.slice(1)})`
  }

  private array({ prefix, required, rest }: ArrayType, indent: string): string {
    if (prefix.length === 0) return rest === NEVER ? '[]' : `${this.operand(rest, indent)}[]`
    const inner = `${indent}  `
    const items = prefix.map((item, index) =>
      index < required ? this.print(item, inner) : `${this.operand(deferred(item), inner)}?`,
    )
    if (rest !== NEVER) items.push(`...${this.operand(deferred(rest), inner)}[]`)
    return list('[', items, ']', indent)
  }

  private object({ members, indexes }: ObjectType, indent: string): string {
    const [only] = indexes
    // `Record` reads better, but an alias that names itself inside one is an error.
    if (members.length === 0 && indexes.length === 1 && only?.prefix === '' && only.type.kind === 'atom')
      return `${this.global('Record')}<string, ${only.type.text}>`
    const inner = `${indent}  `
    const lines = [
      ...members.map(
        ({ key, type, isOptional, comment = '' }) =>
          `${docComment(comment, inner)}${inner}${memberName(key)}${isOptional ? '?' : ''}:${this.after(type, inner)}`,
      ),
      ...indexes.map(
        ({ prefix, type }) =>
          `${inner}[key: ${prefix ? `\`${prefix}\${string}\`` : 'string'}]:${this.after(type, inner)}`,
      ),
    ]
    const [first = ''] = lines
    const isShort = lines.length === 1 && !first.includes('\n') && first.length <= LINE_WIDTH / 2
    return isShort ? `{ ${first.trimStart()} }` : `{\n${lines.join('\n')}\n${indent}}`
  }

  private global(name: string): string {
    return this.names.has(name) ? `globalThis.${name}` : name
  }
}

/**
 * TypeScript resolves an array under a tuple's `?` or `...` at once, so `type A = [A[]?]` is an error. It waits if
 * the array is the argument of an alias, and `NonNullable` is one that leaves an array as it is.
 */
function deferred(type: TypeExpression): TypeExpression {
  if ('parts' in type) return { kind: type.kind, parts: type.parts.map(deferred) }
  return type.kind === 'array' && namesAType(type) ? { kind: 'deferred', array: type } : type
}

function namesAType(type: TypeExpression): boolean {
  if (type.kind === 'array') return type.prefix.some(namesAType) || namesAType(type.rest)
  return 'parts' in type ? type.parts.some(namesAType) : type.kind === 'name'
}
