import { LINE_WIDTH } from '../../syntax.js'
import { type BooleanCode, layOut, not } from './condition.js'

/** Statements, as lines with no indentation in common. An entry may hold line breaks of its own. */
export type Lines = readonly string[]

/** Lines, moved in by one level. */
export function indent(lines: Lines): string[] {
  return lines.map((line) => `  ${line.replaceAll('\n', '\n  ')}`)
}

/** A statement with a body in braces, or nothing if the body is empty. */
export function block(head: string, body: Lines): Lines {
  return body.length > 0 ? [`${head} {`, ...indent(body), '}'] : []
}

/** An `if` statement, or what is left of it when the condition is known or a body is empty. */
export function when(condition: BooleanCode, body: Lines, otherwise: Lines = []): Lines {
  if (typeof condition === 'boolean') return condition ? body : otherwise
  if (body.length === 0) return otherwise.length > 0 ? when(not(condition), otherwise) : []
  const lines = layOut(condition)
  const head = lines.length > 1 ? ['if (', ...indent(lines), ')'].join('\n') : `if (${lines[0]})`
  if (otherwise.length > 0) return [`${head} {`, ...indent(body), '} else {', ...indent(otherwise), '}']
  const line = `${head} ${body[0]}`
  const fits = body.length === 1 && line.length <= LINE_WIDTH - 4 && !/\n|\) if \(/.test(line)
  return fits ? [line] : block(head, body)
}

/** Ends a check with `false` unless a condition holds. */
export function demand(condition: BooleanCode): Lines {
  return when(not(condition), ['return false'])
}

/** Ends a check with the value of a condition. */
export function conclude(condition: BooleanCode): Lines {
  const lines = layOut(condition)
  return lines.length > 1 ? ['return (', ...indent(lines), ')'] : [`return ${lines[0]}`]
}

/** Whether control never reaches the end of some statements. */
export function leaves(body: Lines): boolean {
  return /^(?:return|continue)\b/.test(body.filter((line) => !/^[ )]/.test(line)).at(-1) ?? '')
}

/** Groups of statements in a row, up to one that control never leaves by its end. */
export function sequence(groups: readonly Lines[]): Lines {
  const last = groups.findIndex(leaves)
  return (last < 0 ? groups : groups.slice(0, last + 1)).flat()
}

/** A `switch` over literals. Cases with one body share it, and those that do as the default does are left out. */
export function choose(subject: string, cases: Iterable<[string, Lines]>, otherwise: Lines = []): Lines {
  const groups = new Map<string, { labels: string[]; body: Lines }>()
  for (const [label, body] of cases) {
    const key = body.join('\n')
    const group = groups.get(key) ?? { labels: [], body }
    group.labels.push(`case ${label}:`)
    groups.set(key, group)
  }
  groups.delete(otherwise.join('\n'))
  if (groups.size === 0) return otherwise
  const clauses = [...groups.values()].flatMap(({ labels, body }) => [
    ...labels,
    ...indent(leaves(body) ? body : [...body, 'break']),
  ])
  return block(
    `switch (${subject})`,
    otherwise.length > 0 ? [...clauses, 'default:', ...indent(otherwise)] : clauses,
  )
}
