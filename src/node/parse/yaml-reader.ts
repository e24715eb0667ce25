import { type Alias, isAlias, isMap, isScalar, isSeq, type ParsedNode, Scalar, type YAMLMap } from 'yaml'
import { isObject } from '../../json/types.js'
import type { ParseSettings } from './document.js'
import { duplicateKey, numberOverflow, tooDeep } from './faults.js'
import { exactInteger, narrowInteger } from './integer.js'
import type { SourceText, Span } from './source-text.js'
import { Tree } from './tree.js'

/** What an anchor names. `size` counts its values and characters, with its own aliases expanded. */
interface Anchored {
  readonly tree: Tree
  readonly size: number
  /** How many levels of mappings and lists it has. */
  readonly height: number
}

/** Turns the parser's nodes into JSON values. An alias shares its anchor's value, and is charged its size. */
export class YamlReader {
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
    const value = typeof node.value === 'string' ? this.tagged(node) : node.value
    if (typeof value === 'bigint') return narrowInteger(value)
    if (typeof value !== 'number') return value
    const exact = exactInteger(node.source, value)
    if (exact !== undefined) return exact
    const overflows = !Number.isFinite(value) && /\d/.test(node.source)
    if (overflows && !this.settings.allowOverflow) throw numberOverflow(this.source, spanOf(node))
    return value
  }

  /** The parser gives a string for whatever does not fit its tag, and even for `!!float 1`, which does. */
  private tagged(node: Scalar.Parsed): unknown {
    const type = /^tag:yaml\.org,2002:(int|float|bool|null)$/.exec(node.tag ?? '')?.[1]
    if (!type) return node.value
    if (type === 'float' && /^[-+]?\d+$/.test(node.source)) return Number(node.source)
    throw this.source.fault(
      `Invalid YAML: This value does not fit its tag !!${type}.`,
      node.range[0],
      node.range[1],
    )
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
      throw this.source.pastLimit('maxAliasExpansion', what, span.start)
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
