import { parse, TomlError } from 'smol-toml'
import type { SpanTree } from '../document.js'
import type { Span } from '../source-text.js'
import { endOfString } from './strings.js'

const BARE_KEY = /[\w-]+/y
const BARE_SCALAR = /(?:[\d-]{10} (?=\d))?[^\s,\]}#]+/y

/**
 * The spans of a well-formed TOML text. The parser keeps no positions, so this walks the text again.
 *
 * @param only A sticky pattern. The scalars that do not start with it are left out, which saves most of the work.
 */
export function tomlSpans(text: string, only?: RegExp): SpanTree {
  return new SpanScanner(text, only).document()
}

/** A file may have millions, so it keeps its spans as bare offsets. */
class TomlSpanTree implements SpanTree {
  members: Map<string, TomlSpanTree> | TomlSpanTree[] | undefined
  private keyStart = 0
  private keyEnd = 0

  constructor(
    private readonly start: number,
    public end: number,
  ) {}

  get span(): Span {
    return { start: this.start, end: this.end }
  }

  get key(): Span | undefined {
    return this.keyEnd > 0 ? { start: this.keyStart, end: this.keyEnd } : undefined
  }

  child(name: string): TomlSpanTree | undefined {
    return Array.isArray(this.members) ? this.members[Number(name)] : this.members?.get(name)
  }

  /** The table under a name, which is made if need be. In an array of tables, that is the last one. */
  table(name: string, { start, end }: Span): TomlSpanTree {
    const node = this.child(name) ?? this.add(name, new TomlSpanTree(start, end))
    return (Array.isArray(node.members) && node.members.at(-1)) || node
  }

  add(name: string, node: TomlSpanTree, key?: Span): TomlSpanTree {
    this.members ??= new Map()
    if (!Array.isArray(this.members)) this.members.set(name, node)
    node.keyStart = key?.start ?? 0
    node.keyEnd = key?.end ?? 0
    return node
  }

  /** Sets an item of an array: by default, one after the last. */
  put(item: TomlSpanTree, index?: number): TomlSpanTree {
    this.members ??= []
    if (Array.isArray(this.members)) this.members[index ?? this.members.length] = item
    return item
  }
}

/** A dotted key: the table that it leads to, and its last name. */
interface Key extends Span {
  readonly parent: TomlSpanTree
  readonly name: string
}

class SpanScanner {
  private at = 0

  constructor(
    private readonly text: string,
    private readonly only: RegExp | undefined,
  ) {}

  document(): TomlSpanTree {
    this.peek()
    const root = new TomlSpanTree(this.at, this.at)
    for (let table = root; this.peek() !== ''; root.end = this.at) {
      if (this.peek() === '[') table = this.header(root)
      else this.pair(table)
    }
    return root
  }

  private header(root: TomlSpanTree): TomlSpanTree {
    const brackets = this.text[this.at + 1] === '[' ? 2 : 1
    this.at += brackets
    const key = this.key(root)
    this.at += brackets
    const { parent, name, start, end } = key
    if (brackets === 1) return parent.table(name, key)
    const list = parent.child(name) ?? parent.add(name, new TomlSpanTree(start, end))
    return list.put(new TomlSpanTree(start, end))
  }

  private pair(table: TomlSpanTree): void {
    const key = this.key(table)
    this.at++
    const value = this.value()
    if (value) key.parent.add(key.name, value, key)
  }

  private key(from: TomlSpanTree): Key {
    this.peek()
    const start = this.at
    const path: string[] = []
    for (;;) {
      const name = nameOf(this.text.slice(this.at, this.pass(BARE_KEY)))
      const end = this.at
      if (this.peek() !== '.') {
        return {
          parent: path.reduce((table, step) => table.table(step, { start, end }), from),
          name,
          start,
          end,
        }
      }
      path.push(name)
      this.at++
      this.peek()
    }
  }

  private value(): TomlSpanTree | undefined {
    const opening = this.peek()
    const start = this.at
    if (opening !== '[' && opening !== '{') {
      const end = this.pass(BARE_SCALAR)
      if (this.only) this.only.lastIndex = start
      return this.only?.test(this.text) === false ? undefined : new TomlSpanTree(start, end)
    }
    const node = new TomlSpanTree(start, ++this.at)
    for (let next = this.peek(), index = 0; next !== ']' && next !== '}'; next = this.peek()) {
      if (next === ',') {
        this.at++
        index++
      } else if (opening === '{') this.pair(node)
      else {
        const item = this.value()
        if (item) node.put(item, index)
      }
    }
    node.end = ++this.at
    return this.only && !node.members ? undefined : node
  }

  /** Moves past white space and comments, and gives the character after them. */
  private peek(): string {
    for (const { text } = this; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at)
      if (code === HASH) this.at = (text.indexOf('\n', this.at) + 1 || text.length) - 1
      else if (code > SPACE) return text.charAt(this.at)
    }
    return ''
  }

  /** Moves past a string, or else past a token, and gives its end. */
  private pass(token: RegExp): number {
    if (this.text[this.at] === '"' || this.text[this.at] === "'") {
      this.at = endOfString(this.text, this.at)
      return this.at
    }
    token.lastIndex = this.at
    // The parser leaves the inside of a date to `Date`, which takes even a comma there.
    if (!token.test(this.text)) throw new TomlError('invalid date', { toml: this.text, ptr: this.at })
    this.at = token.lastIndex
    return this.at
  }
}

const HASH = 0x23
const SPACE = 0x20

function nameOf(written: string): string {
  if (written[0] !== '"' && written[0] !== "'") return written
  return written.includes('\\') ? String(parse(`name = ${written}`).name) : written.slice(1, -1)
}
