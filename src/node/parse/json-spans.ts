import type { Tokens } from '../../core/json/tokens.js'
import type { SpanTree } from './document.js'
import type { Span } from './source-text.js'

/** Walks a text's tokens from an offset. */
type TokensAt = (offset: number) => Tokens

/** The spans of a well-formed JSON text. Only the containers that are asked about get indexed. */
export function jsonSpans(tokensAt: TokensAt): SpanTree {
  const tokens = tokensAt(0)
  tokens.next()
  return new JsonSpanTree(tokensAt, passValue(tokens))
}

class JsonSpanTree implements SpanTree {
  /** The offsets of an array's items, or of an object's keys. */
  private members: Map<string, number> | number[] | undefined
  private readonly visited = new Map<string, SpanTree>()

  constructor(
    private readonly tokensAt: TokensAt,
    readonly span: Span,
    readonly key?: Span,
  ) {}

  child(name: string): SpanTree | undefined {
    let child = this.visited.get(name)
    if (child) return child
    this.members ??= this.readMembers()
    const offset = Array.isArray(this.members) ? this.members[Number(name)] : this.members.get(name)
    if (offset === undefined) return undefined
    const tokens = this.tokensAt(offset)
    tokens.next()
    const key = Array.isArray(this.members) ? undefined : passKey(tokens)
    child = new JsonSpanTree(this.tokensAt, passValue(tokens), key)
    this.visited.set(name, child)
    return child
  }

  private readMembers(): Map<string, number> | number[] {
    const tokens = this.tokensAt(this.span.start)
    const opening = tokens.next()
    const items: number[] = []
    const properties = new Map<string, number>()
    if (opening !== '[' && opening !== '{') return items

    for (let kind = tokens.next(); kind !== ']' && kind !== '}'; kind = tokens.next()) {
      if (kind === ',') continue
      if (opening === '[') items.push(tokens.start)
      else properties.set(tokens.value(), passKey(tokens).start)
      passValue(tokens)
    }
    return opening === '[' ? items : properties
  }
}

/** Moves from a key to the first token of its value. */
function passKey(tokens: Tokens): Span {
  const key = tokens.span()
  tokens.next()
  tokens.next()
  return key
}

/** Moves from the first token of a value to its last. */
function passValue(tokens: Tokens): Span {
  const { start } = tokens
  for (let depth = 0; ; tokens.next()) {
    if (tokens.kind === '[' || tokens.kind === '{') depth++
    else if (tokens.kind === ']' || tokens.kind === '}') depth--
    if (depth === 0) return { start, end: tokens.end }
  }
}
