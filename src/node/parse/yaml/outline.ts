import { EVENT_ID } from 'js-yaml'
import type { Outline } from '../document.js'
import type { SourceText, Span } from '../source-text.js'
import { eventsOf } from './events.js'
import { Layout } from './layout.js'
import { isMergeKey, Tags } from './tags.js'

/** The outline of a document that has been read. It is parsed again, as its events are too large to keep. */
export function outlineYaml(source: SourceText, maxDepth: number): Outline {
  const events = eventsOf(source, maxDepth)
  return new YamlOutline(new Layout(source.text, events), new Tags(source.text, events), 1)
}

class YamlOutline implements Outline {
  readonly span: Span
  /** The node itself, or the one that it is an alias of. */
  private readonly node: number
  /** The nodes of a list's items, or of a mapping's keys. */
  private members: number[] | Map<string, number> | undefined
  private readonly visited = new Map<string, Outline>()
  private isTagged: boolean | undefined

  constructor(
    private readonly layout: Layout,
    private readonly tags: Tags,
    written: number,
    readonly key?: Span,
  ) {
    this.span = layout.span(written)
    this.node = layout.target(written)
  }

  get tag(): string | undefined {
    return this.tags.unknown(this.layout.events[this.node])
  }

  holdsTag(): boolean {
    this.isTagged ??= this.searchForTag()
    return this.isTagged
  }

  child(name: string): Outline | undefined {
    const { layout, tags, node } = this
    let child = this.visited.get(name)
    if (child) return child
    this.members ??=
      layout.events[node]?.type === EVENT_ID.MAPPING ? this.keysOf(node) : layout.children(node)
    const member = Array.isArray(this.members) ? this.members[Number(name)] : this.members.get(name)
    if (member === undefined) return undefined
    child = Array.isArray(this.members)
      ? new YamlOutline(layout, tags, member)
      : new YamlOutline(layout, tags, member + 1, layout.span(member))
    this.visited.set(name, child)
    return child
  }

  /** The keys of a mapping, with those that it merges in. A merge of what a tag stands for stays under `<<`. */
  private keysOf(mapping: number): Map<string, number> {
    const { layout } = this
    const { events } = layout
    const keys = new Map<string, number>()
    for (const key of layout.children(mapping).filter((_, index) => index % 2 === 0)) {
      const name = layout.textOf(key) ?? ''
      if (!isMergeKey(name, events[key])) {
        keys.set(name, key)
        continue
      }
      const value = layout.target(key + 1)
      const isList = events[value]?.type === EVENT_ID.SEQUENCE
      for (const from of isList ? layout.children(value).map((item) => layout.target(item)) : [value]) {
        if (events[from]?.type !== EVENT_ID.MAPPING) keys.set(name, key)
        else for (const [merged, node] of this.keysOf(from)) if (!keys.has(merged)) keys.set(merged, node)
      }
    }
    return keys
  }

  private searchForTag(): boolean {
    const { layout, tags } = this
    const roots = new Set([this.node])
    for (const root of roots) {
      for (let node = root; node <= layout.last(root); node++) {
        if (tags.unknown(layout.events[node])) return true
        if (layout.target(node) !== node) roots.add(layout.target(node))
      }
    }
    return false
  }
}
