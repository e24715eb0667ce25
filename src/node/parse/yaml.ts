import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  parseAllDocuments,
  Scalar,
  type YAMLError,
  type YAMLMap,
} from 'yaml'
import { isObject } from '../../json/types.js'
import { pastLimit } from '../load-error.js'
import type { ParsedDocument, ParseSettings } from './document.js'
import { duplicateKey, emptyFile, numberOverflow, tooDeep } from './faults.js'
import { narrowInteger } from './integer.js'
import { SourceText, type Span } from './source-text.js'
import { Tree } from './tree.js'

/** Reads the documents of a YAML stream by the 1.2 core schema. Empty ones, as after a last `---`, are left out. */
export function parseYaml(file: SourceText, settings: ParseSettings): ParsedDocument[] {
  // Joining files with `cat` leaves byte-order marks at the start of lines, where they would become part of a key.
  const source = new SourceText(file.name, file.text.replaceAll('\n\ufeff', '\n'))
  const stream = parseAllDocuments(source.text, {
    schema: 'core',
    // `!!timestamp`, `!!binary` and `!!set` would give values that JSON does not have.
    resolveKnownTags: false,
    intAsBigInt: true,
    // Merges and duplicates are handled below, once keys are strings: `1` and `"1"` are one key in JSON.
    merge: false,
    uniqueKeys: false,
    prettyErrors: false,
  })
  const [error] = 'empty' in stream ? stream.errors : stream.flatMap((document) => document.errors)
  if (error) throw syntaxError(source, error)

  const reader = new YamlReader(source, settings)
  const documents: ParsedDocument[] = []
  let previousEnd = 0
  let schemaComment: string | undefined
  for (const { contents } of stream) {
    if (!contents || isEmpty(contents)) continue
    const tree = reader.document(contents)
    // A comment holds for the documents after it, until another takes its place.
    schemaComment = schemaCommentIn(source.text.slice(previousEnd, contents.range[1])) ?? schemaComment
    previousEnd = contents.range[1]
    documents.push({ source, value: tree.value, schemaComment, outline: async () => tree })
  }
  if (documents.length === 0) throw emptyFile(source)
  return documents
}

function isEmpty(contents: NonNullable<Document.Parsed['contents']>): boolean {
  return isScalar(contents) && contents.value === null && contents.source === ''
}

function schemaCommentIn(text: string): string | undefined {
  return /^#[ \t]*yaml-language-server[ \t]*:[ \t]*\$schema=(\S+)/m.exec(text)?.[1]
}

function syntaxError(source: SourceText, { code, message, pos }: YAMLError): Error {
  if (code === 'RESOURCE_EXHAUSTION') {
    return pastLimit('maxDepth', source.place(pos[0]), 'Values nest too deep for the YAML parser')
  }
  return source.fault(`Invalid YAML: ${message.replace(/\.?$/, '.')}`, pos[0], pos[1])
}

/** What an anchor names. `size` counts its values and characters, with its own aliases expanded. */
interface Anchored {
  readonly tree: Tree
  readonly size: number
  /** How many levels of mappings and lists it has. */
  readonly height: number
}

/** Turns the parser's nodes into JSON values. An alias shares its anchor's value, and is charged its size. */
class YamlReader {
  /** An anchor whose node is still being read maps to `undefined`. */
  private readonly anchors = new Map<string, Anchored | undefined>()
  private size = 0
  private expansion = 0
  /** The deepest level reached in the node that is being read. */
  private deepest = 0

  constructor(
    private readonly source: SourceText,
    private readonly settings: ParseSettings,
  ) {}

  document(contents: ParsedNode): Tree {
    this.anchors.clear()
    return this.read(contents, 0)
  }

  private read(node: ParsedNode, depth: number): Tree {
    if (isAlias(node)) return this.alias(node, depth)
    const deepestBefore = this.deepest
    this.deepest = isScalar(node) ? depth : depth + 1
    const sizeBefore = this.size++
    if (node.anchor) this.anchors.set(node.anchor, undefined)
    let tree: Tree
    if (isScalar(node)) {
      this.size += node.source.length
      tree = new Tree(this.scalar(node), spanOf(node))
    } else if (depth >= this.settings.maxDepth) {
      throw tooDeep(this.source, node.range[0], this.settings.maxDepth)
    } else if (isSeq(node)) {
      tree = new Tree([], spanOf(node), new Map())
      for (const item of node.items) tree.push(this.read(item, depth + 1))
    } else {
      tree = this.mapping(node, depth + 1)
    }
    if (node.anchor)
      this.anchors.set(node.anchor, { tree, size: this.size - sizeBefore, height: this.deepest - depth })
    this.deepest = Math.max(this.deepest, deepestBefore)
    return tree
  }

  private scalar(node: Scalar.Parsed): unknown {
    const { value, source } = node
    if (typeof value === 'bigint') return narrowInteger(value)
    if (
      typeof value === 'number' &&
      !Number.isFinite(value) &&
      /\d/.test(source) &&
      !this.settings.allowOverflow
    ) {
      throw numberOverflow(this.source, spanOf(node))
    }
    return value
  }

  private alias(node: Alias.Parsed, depth: number): Tree {
    const span = spanOf(node)
    const anchored = this.anchors.get(node.source)
    if (!anchored) {
      const reason = this.anchors.has(node.source)
        ? `The alias *${node.source} is inside its own anchor, and JSON data cannot contain itself.`
        : `Invalid YAML: no anchor &${node.source} comes before this alias. If it is meant as text, quote it.`
      throw this.source.fault(reason, span.start, span.end)
    }
    const { maxDepth } = this.settings
    if (depth + anchored.height > maxDepth) throw tooDeep(this.source, span.start, maxDepth)
    this.deepest = Math.max(this.deepest, depth + anchored.height)
    this.size += anchored.size
    this.expansion += anchored.size
    const limit = this.settings.maxAliasExpansion
    if (this.expansion > limit) {
      const what = `Aliases expand to more than ${limit} values and characters`
      throw pastLimit('maxAliasExpansion', this.source.place(span.start), what)
    }
    return new Tree(anchored.tree.value, span, anchored.tree.members)
  }

  private mapping(node: YAMLMap.Parsed, depth: number): Tree {
    const tree = new Tree({}, spanOf(node), new Map())
    const ownKeys = new Map<string, Span>()
    for (const pair of node.items) {
      const span = spanOf(pair.key)
      const key = this.key(pair.key, depth)
      const member = pair.value ? this.read(pair.value, depth) : new Tree(null, span)
      if (isScalar(pair.key) && pair.key.type === Scalar.PLAIN && key === '<<') {
        this.merge(member, tree)
        continue
      }
      const first = ownKeys.get(key)
      if (first && !this.settings.allowDuplicateKeys) throw duplicateKey(this.source, key, first, span)
      ownKeys.set(key, span)
      tree.set(key, member.under(span))
    }
    return tree
  }

  /** A key as it is written: `3.10` stays `"3.10"`. */
  private key(node: ParsedNode, depth: number): string {
    if (isScalar(node) && !node.anchor) {
      this.size += node.source.length
      return node.source
    }
    const { value, span, members } = this.read(node, depth)
    if (!members) return isScalar(node) ? node.source : String(value)
    const advice = isMap(node) && node.flow ? ' If this is a {{ template }}, quote it.' : ''
    throw this.source.fault(`A key must be a string, not a mapping or a list.${advice}`, span.start, span.end)
  }

  /** Earlier mappings win over later ones, and the mapping's own keys win over all. */
  private merge(from: Tree, into: Tree): void {
    for (const { value, span, members } of Array.isArray(from.value)
      ? (from.members?.values() ?? [])
      : [from]) {
      if (!members || !isObject(value)) {
        throw this.source.fault(
          'The merge key << takes a mapping or a list of mappings.',
          span.start,
          span.end,
        )
      }
      for (const [key, member] of members) if (!into.child(key)) into.set(key, member)
    }
  }
}

function spanOf({ range }: ParsedNode): Span {
  return { start: range[0], end: range[1] }
}
