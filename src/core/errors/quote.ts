import { printable } from '../json/printable.js'
import { keysOf } from '../json/properties.js'
import { isObject } from '../json/types.js'

/** Cuts text to `room` characters, and marks the cut. */
export function shorten(text: string, room: number): string {
  return text.length > room ? `${text.slice(0, room).replace(/\p{Cs}$/u, '')}…` : text
}

/**
 * Any value as printable, JSON-like text of about `room` characters. It reads no more than it shows and calls no
 * `toJSON`, so huge and cyclic values are safe.
 */
export function quote(value: unknown, room = 60): string {
  if (typeof value === 'string') {
    const text = shorten(value, Math.max(room, 20))
    return /[^ !#-[\]-~]/.test(text) ? printable(JSON.stringify(text)) : `"${text}"`
  }
  if (typeof value === 'number') return `${value}`
  if (Array.isArray(value)) return `[${quoteEach(value, room, quote)}]`
  if (isObject(value)) {
    const name = className(value)
    if (name) return name
    const member = (key: string, left: number): string =>
      `${quote(key, left)}: ${quote(value[key], left - 8)}`
    return `{${quoteEach(keysOf(value), room, member)}}`
  }
  return typeof value === 'function' ? 'function' : printable(shorten(String(value), 60))
}

/** The name of an object's class, unless it is a plain one. */
export function className(value: unknown): string | undefined {
  const name: unknown = isObject(value) && Object.getPrototypeOf(value)?.constructor?.name
  return typeof name === 'string' && name !== 'Object' ? printable(name) : undefined
}

function quoteEach<T>(items: readonly T[], room: number, write: (item: T, room: number) => string): string {
  let text = ''
  for (const item of items) {
    if (text) text += ', '
    if (text.length >= room) return `${text}…`
    text += write(item, room - text.length - 4)
  }
  return text
}
