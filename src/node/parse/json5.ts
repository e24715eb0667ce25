import type { Tokens } from '../../core/json/tokens.js'
import { syntaxFault } from './causes.js'
import { lazily, type ParsedDocument, type ParseSettings } from './document.js'
import { emptyFile } from './faults.js'
import { buildJson } from './json-exact.js'
import { jsonSpans } from './json-spans.js'
import type { SourceText, Span } from './source-text.js'

/** Reads JSON5. Only its tokens and its grammar are its own: values and places are worked out as for JSON. */
export function parseJson5(source: SourceText, settings: ParseSettings): ParsedDocument[] {
  const tokensAt = (offset: number) => new Json5Tokens(source, offset)
  checkGrammar(source, tokensAt(0))
  return [
    { source, value: buildJson(source, tokensAt(0), settings), spans: lazily(() => jsonSpans(tokensAt)) },
  ]
}

const GAP = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y
/** A name, a number or a literal. Which of them is the grammar's business. */
const WORD = /[^\s{}[\]:,"'/]+/y
const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u
const SCALAR =
  /^(?:null|true|false|[-+]?(?:Infinity|NaN|0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?))$/
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|(0(?!\d)|[^\dxu]))?/g
const ESCAPED: Readonly<Record<string, string>> = {
  ...{ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' },
  ...{ '\n': '', '\u2028': '', '\u2029': '' },
}

class Json5Tokens implements Tokens {
  kind = ''
  start = 0

  constructor(
    private readonly source: SourceText,
    public end: number,
  ) {}

  next(): string {
    while (this.pass(GAP));
    this.start = this.end
    this.kind = this.source.text.charAt(this.start)
    if (this.kind === '"' || this.kind === "'") this.passString()
    else if (!this.pass(WORD)) this.end += this.kind.length
    return this.kind
  }

  value(): string {
    const start = this.kind === '"' ? this.start + 1 : this.start
    const text = this.source.text.slice(start, this.kind === '"' ? this.end - 1 : this.end)
    return text.replace(ESCAPE, (_, byte?: string, unit?: string, character?: string, offset = 0) => {
      // Outside a string, only `\u` is an escape.
      const hex = this.kind === '"' ? (byte ?? unit) : unit
      if (hex) return String.fromCharCode(Number.parseInt(hex, 16))
      if (character && this.kind === '"') return ESCAPED[character] ?? character
      throw syntaxFault(this.source, 'JSON5', 'Expected a valid escape sequence', start + offset)
    })
  }

  span(): Span {
    return { start: this.start, end: this.end }
  }

  private pass(pattern: RegExp): boolean {
    pattern.lastIndex = this.end
    const found = pattern.test(this.source.text)
    if (found) this.end = pattern.lastIndex
    return found
  }

  private passString(): void {
    const { text } = this.source
    let at = this.start + 1
    for (; text[at] !== this.kind; at += text[at] === '\\' ? 2 : 1) {
      if (at >= text.length || text[at] === '\n') {
        throw syntaxFault(this.source, 'JSON5', 'This string has no closing quote', this.start)
      }
    }
    this.end = at + 1
    this.kind = '"'
  }
}

function checkGrammar(source: SourceText, tokens: Tokens): void {
  const expect = (holds: boolean, what: string) => {
    if (holds) return
    const reason = `Expected ${what}${tokens.kind ? '' : ', but the text ends'}`
    throw syntaxFault(source, 'JSON5', reason, tokens.start, tokens.end)
  }
  const closers: string[] = []
  if (tokens.next() === '') throw emptyFile(source)
  do {
    // After an opening bracket or a comma comes a member, or else the closing bracket.
    if (tokens.kind === closers.at(-1)) closers.pop()
    else {
      if (closers.at(-1) === '}') {
        expect(tokens.kind === '"' || NAME.test(tokens.value()), 'a property name')
        expect(tokens.next() === ':', '":" after a property name')
        tokens.next()
      }
      if (tokens.kind === '[' || tokens.kind === '{') {
        closers.push(tokens.kind === '[' ? ']' : '}')
        tokens.next()
        continue
      }
      expect(tokens.kind === '"' || SCALAR.test(source.text.slice(tokens.start, tokens.end)), 'a value')
    }
    const closer = closers.at(-1)
    if (tokens.next() === ',' && closer) tokens.next()
    else expect(tokens.kind === (closer ?? ''), closer ? `"," or "${closer}"` : 'the end of the text')
  } while (closers.length > 0)
}
