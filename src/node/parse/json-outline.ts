import type { Outline } from './document.js'
import { JsonTokens } from './json-tokens.js'
import type { Span } from './source-text.js'

/** The outline of a well-formed JSON text. Only the containers that are asked about get indexed. */
export function outlineJson(text: string): Outline {
  const start = text.length - text.trimStart().length
  return new JsonOutline(text, { start, end: text.trimEnd().length })
}

class JsonOutline implements Outline {
  private members: Map<string, Outline> | Outline[] | undefined

  constructor(
    private readonly text: string,
    readonly span: Span,
    readonly key?: Span,
  ) {}

  child(key: string): Outline | undefined {
    this.members ??= this.readMembers()
    return Array.isArray(this.members) ? this.members[Number(key)] : this.members.get(key)
  }

  private readMembers(): Map<string, Outline> | Outline[] {
    const tokens = new JsonTokens(this.text, this.span.start)
    const opening = tokens.next()
    const items: Outline[] = []
    const properties = new Map<string, Outline>()
    if (opening !== '[' && opening !== '{') return items

    for (let kind = tokens.next(); kind !== ']' && kind !== '}'; kind = tokens.next()) {
      if (kind === ',') continue
      if (opening === '[') {
        items.push(new JsonOutline(this.text, passValue(tokens)))
        continue
      }
      const name = tokens.value()
      const key = tokens.span()
      tokens.next()
      tokens.next()
      properties.set(name, new JsonOutline(this.text, passValue(tokens), key))
    }
    return opening === '[' ? items : properties
  }
}

/** Moves from the first token of a value to its last. */
function passValue(tokens: JsonTokens): Span {
  const { start } = tokens
  for (let depth = 0; ; tokens.next()) {
    if (tokens.kind === '[' || tokens.kind === '{') depth++
    else if (tokens.kind === ']' || tokens.kind === '}') depth--
    if (depth === 0) return { start, end: tokens.end }
  }
}
