import { EVENT_ID } from 'js-yaml'
import type { SpanTree } from '../document.js'
import type { SourceText, Span } from '../source-text.js'
import { eventsOf } from './events.js'
import { YamlNodes } from './nodes.js'
import { isMergeKey, YamlTags } from './tags.js'

/** The spans of a document that has been read. It is parsed again, as its events are too large to keep. */
export function yamlSpans(source: SourceText, maxDepth: number): SpanTree {
  const events = eventsOf(source, maxDepth)
  return new YamlSpanTree(new YamlNodes(source.text, events), new YamlTags(source.text, events), 1)
}

class YamlSpanTree implements SpanTree {
  readonly span: Span
  /** The node itself, or the one that it is an alias of. */
  private readonly node: number
  /** The nodes of a list's items, or of a mapping's keys. */
  private members: number[] | Map<string, number> | undefined
  private readonly visited = new Map<string, SpanTree>()
  private isTagged: boolean | undefined

  constructor(
    private readonly nodes: YamlNodes,
    private readonly tags: YamlTags,
    written: number,
    readonly key?: Span,
  ) {
    this.span = nodes.span(written)
    this.node = nodes.target(written)
  }

  get tag(): string | undefined {
    return this.tags.unknown(this.nodes.events[this.node])
  }

  holdsTag(): boolean {
    this.isTagged ??= this.searchForTag()
    return this.isTagged
  }

  child(name: string): SpanTree | undefined {
    const { nodes, tags, node } = this
    let child = this.visited.get(name)
    if (child) return child
    this.members ??= nodes.events[node]?.type === EVENT_ID.MAPPING ? this.keysOf(node) : nodes.children(node)
    const member = Array.isArray(this.members) ? this.members[Number(name)] : this.members.get(name)
    if (member === undefined) return undefined
    child = Array.isArray(this.members)
      ? new YamlSpanTree(nodes, tags, member)
      : new YamlSpanTree(nodes, tags, member + 1, nodes.span(member))
    this.visited.set(name, child)
    return child
  }

  /** The keys of a mapping, with those that it merges in. A merge of what a tag stands for stays under `<<`. */
  private keysOf(mapping: number): Map<string, number> {
    const { nodes } = this
    const { events } = nodes
    const keys = new Map<string, number>()
    for (const key of nodes.children(mapping).filter((_, index) => index % 2 === 0)) {
      const name = nodes.textOf(key) ?? ''
      if (!isMergeKey(name, events[key])) {
        keys.set(name, key)
        continue
      }
      const value = nodes.target(key + 1)
      const isList = events[value]?.type === EVENT_ID.SEQUENCE
      for (const from of isList ? nodes.children(value).map((item) => nodes.target(item)) : [value]) {
        if (events[from]?.type !== EVENT_ID.MAPPING) keys.set(name, key)
        else for (const [merged, node] of this.keysOf(from)) if (!keys.has(merged)) keys.set(merged, node)
      }
    }
    return keys
  }

  private searchForTag(): boolean {
    const { nodes, tags } = this
    const roots = new Set([this.node])
    for (const root of roots) {
      for (let node = root; node <= nodes.last(root); node++) {
        if (tags.unknown(nodes.events[node])) return true
        if (nodes.target(node) !== node) roots.add(nodes.target(node))
      }
    }
    return false
  }
}
