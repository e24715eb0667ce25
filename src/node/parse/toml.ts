import { type AST, ParseError, parseTOML } from 'toml-eslint-parser'
import { ReadLimitError } from '../load-error.js'
import type { ParsedDocument, ParseSettings } from './document.js'
import { emptyFile, numberOverflow, tooDeep } from './faults.js'
import { exactInteger, narrowInteger } from './integer.js'
import type { SourceText, Span } from './source-text.js'
import { Tree } from './tree.js'

/** Reads TOML. Dates and times become strings in RFC 3339 form, which is what schemas describe them as. */
export function parseToml(source: SourceText, settings: ParseSettings): ParsedDocument[] {
  if (source.text.trim() === '') throw emptyFile(source)
  const program = parseSyntax(source)
  const tree = new TomlReader(source, settings.maxDepth).document(program.body[0])
  const schemaComment = program.comments.map(({ value }) => /^:schema\s+(\S+)/.exec(value)?.[1]).find(Boolean)
  return [{ source, value: tree.value, schemaComment, outline: async () => tree }]
}

function parseSyntax(source: SourceText): AST.TOMLProgram {
  try {
    return parseTOML(source.text, { tomlVersion: '1.1' })
  } catch (error) {
    if (error instanceof ParseError) throw source.fault(`Invalid TOML: ${error.message}.`, error.index)
    if (!(error instanceof RangeError)) throw error
    // The parser recurses into values, and passes the characters of a string as the arguments of one call.
    const reason =
      'Values nest too deep for the TOML parser, or a string has more than about 100,000 characters.'
    throw new ReadLimitError('maxDepth', source.name, reason)
  }
}

/** Builds values from the parser's nodes. The parser has already refused keys that clash. */
class TomlReader {
  constructor(
    private readonly source: SourceText,
    private readonly maxDepth: number,
  ) {}

  document(top: AST.TOMLTopLevelTable): Tree {
    const root = this.container({}, spanOf(top), 0)
    for (const node of top.body) {
      if (node.type === 'TOMLKeyValue') {
        this.assign(root, node, 1)
      } else {
        const table = this.open(root, node.resolvedKey, spanOf(node.key), 1)
        for (const pair of node.body) this.assign(table, pair, 1 + node.resolvedKey.length)
      }
    }
    return root
  }

  /** The table at a path, which is made if need be. A number in the path is an index in an array of tables. */
  private open(from: Tree, path: readonly (string | number)[], span: Span, depth: number): Tree {
    return path.reduce((parent, step, index) => {
      const existing = parent.child(String(step))
      if (existing) return existing
      const made = this.container(typeof path[index + 1] === 'number' ? [] : {}, span, depth + index)
      parent.set(String(step), made)
      return made
    }, from)
  }

  private assign(table: Tree, { key, value }: AST.TOMLKeyValue, depth: number): void {
    const path = key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value))
    const name = path.pop() ?? ''
    const parent = this.open(table, path, spanOf(key), depth)
    parent.set(name, this.read(value, depth + path.length).under(spanOf(key)))
  }

  private read(node: AST.TOMLContentNode, depth: number): Tree {
    if (node.type === 'TOMLValue') return new Tree(this.scalar(node), spanOf(node))
    const tree = this.container(node.type === 'TOMLArray' ? [] : {}, spanOf(node), depth)
    if (node.type === 'TOMLArray') for (const item of node.elements) tree.push(this.read(item, depth + 1))
    else for (const pair of node.body) this.assign(tree, pair, depth + 1)
    return tree
  }

  private container(empty: object, span: Span, depth: number): Tree {
    if (depth >= this.maxDepth) throw tooDeep(this.source, span.start, this.maxDepth)
    return new Tree(empty, span, new Map())
  }

  private scalar(node: AST.TOMLValue): unknown {
    switch (node.kind) {
      case 'string':
      case 'boolean':
        return node.value
      case 'integer':
        return narrowInteger(node.bigint)
      case 'float': {
        const exact = exactInteger(node.number, node.value)
        if (exact !== undefined) return exact
        if (!Number.isFinite(node.value) && /\d/.test(node.number))
          throw numberOverflow(this.source, spanOf(node))
        return node.value
      }
      default:
        // TOML may put a space for the `T`, and leave out the seconds.
        return node.datetime
          .toUpperCase()
          .replace(' ', 'T')
          .replace(/(?<=^|T)\d\d:\d\d(?!:)/, '$&:00')
    }
  }
}

function spanOf({ range }: AST.TOMLNode): Span {
  return { start: range[0], end: range[1] }
}
