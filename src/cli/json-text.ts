import { printable } from '../core/json/printable.js'

/** Indented JSON. Unlike `JSON.stringify` it writes large integers, and never turns a number into `null`. */
export function jsonText(value: unknown, indent = ''): string {
  if (typeof value === 'bigint') return String(value)
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new RangeError(`The schema holds the number ${value}, which JSON cannot write.`)
  }
  if (typeof value !== 'object' || value === null) return printable(JSON.stringify(value))
  const inner = `${indent}  `
  const [open, close] = Array.isArray(value) ? '[]' : '{}'
  const members = Object.entries(value).map(
    ([key, member]) =>
      `\n${inner}${Array.isArray(value) ? '' : `${jsonText(key)}: `}${jsonText(member, inner)}`,
  )
  return members.length > 0 ? `${open}${members.join(',')}\n${indent}${close}` : `${open}${close}`
}

/** The same on one line. */
export function jsonLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(jsonLine)}]`
  if (typeof value !== 'object' || value === null) return jsonText(value)
  return `{${Object.entries(value).map(([key, member]) => `${jsonText(key)}:${jsonLine(member)}`)}}`
}
