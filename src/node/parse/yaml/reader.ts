import {
  type AliasEvent,
  EVENT_ID,
  type Event,
  getScalarValue,
  SCALAR_STYLE,
  type ScalarEvent,
} from 'js-yaml'
import { overflows } from '../../../core/json/numerals.js'
import { setMember } from '../../../core/json/properties.js'
import { isObject } from '../../../core/json/types.js'
import type { LoadError } from '../../load-error.js'
import type { ParseSettings } from '../document.js'
import { duplicateKey, numberOverflow, tooDeep } from '../faults.js'
import type { SourceText, Span } from '../source-text.js'
import { ABSENT } from './events.js'
import { YamlNodes } from './nodes.js'
import { type ScalarRules, YAML_1_1, YAML_1_2 } from './scalars.js'
import { isMergeKey, YamlTags } from './tags.js'

/** What an anchor names. `size` counts its values and characters, with its own aliases expanded. */
interface Anchored {
  readonly value: unknown
  readonly size: number
  /** How many levels of mappings and lists it has. */
  readonly height: number
}

/** What one document of a file leaves to the next. */
export interface StreamState {
  /** The size of all that aliases have added. */
  expansion: number
  version?: string | undefined
}

/** Turns a document's events into a JSON value. An alias shares its anchor's value, and is charged its size. */
export class YamlReader {
  /** An anchor whose node is still being read maps to `undefined`. */
  private readonly anchors = new Map<string, Anchored | undefined>()
  /** The items of the lists that are open. Cutting a list from here gives it no spare room. */
  private readonly items: unknown[] = []
  private readonly tags: YamlTags
  private readonly rules: ScalarRules
  /** The next event. The first only opens the document. */
  private next = 1
  private size = 0
  /** The deepest level reached in the node that is being read. */
  private deepest = 0
  private knownNodes: YamlNodes | undefined

  constructor(
    private readonly source: SourceText,
    private readonly events: readonly Event[],
    private readonly settings: ParseSettings,
    private readonly stream: StreamState,
  ) {
    this.tags = new YamlTags(source.text, events)
    stream.version = this.tags.version ?? stream.version
    this.rules = stream.version === '1.1' ? YAML_1_1 : YAML_1_2
  }

  /** The value of the next node. */
  read(depth = 0): unknown {
    const node = this.next++
    const event = this.events[node]
    if (!event || event.type === EVENT_ID.DOCUMENT || event.type === EVENT_ID.POP) return null
    if (event.type === EVENT_ID.ALIAS) return this.alias(node, event, depth)
    const anchor = event.anchorStart !== ABSENT && this.source.text.slice(event.anchorStart, event.anchorEnd)
    if (anchor) this.anchors.set(anchor, undefined)
    const deepestBefore = this.deepest
    const sizeBefore = this.size++
    let value: unknown
    if (event.type === EVENT_ID.SCALAR) {
      this.deepest = depth
      value = this.scalar(node, event)
    } else {
      if (depth >= this.settings.maxDepth) throw tooDeep(this.source, event.start, this.settings.maxDepth)
      this.deepest = depth + 1
      value = event.type === EVENT_ID.SEQUENCE ? this.list(depth + 1) : this.mapping(node, depth + 1)
      this.next++
    }
    if (anchor)
      this.anchors.set(anchor, { value, size: this.size - sizeBefore, height: this.deepest - depth })
    this.deepest = Math.max(this.deepest, deepestBefore)
    return value
  }

  private scalar(node: number, event: ScalarEvent): unknown {
    const text = getScalarValue(this.source.text, event)
    this.size += text.length
    const type = event.tagStart === ABSENT ? undefined : this.tags.standardType(event)
    let value: unknown = text
    if (type && /^(?:null|bool|int|float)$/.test(type)) value = this.rules.typed(type, text)
    else if (!type && event.style === SCALAR_STYLE.PLAIN) value = this.rules.plain(text)
    if (value === undefined)
      throw this.fault(node, `Invalid YAML: This value does not fit its tag !!${type}.`)
    if (!overflows(text, value) || this.settings.allowOverflow) return value
    // What a tag makes of `12e4567` is its own affair.
    if (this.tags.unknown(event)) return text
    throw numberOverflow(this.source, this.span(node))
  }

  private alias(node: number, { anchorStart, anchorEnd }: AliasEvent, depth: number): unknown {
    const { source, settings } = this
    const name = source.text.slice(anchorStart, anchorEnd)
    const anchored = this.anchors.get(name)
    if (!anchored) {
      const reason = this.anchors.has(name)
        ? `The alias *${name} is inside its own anchor, and JSON data cannot contain itself.`
        : `Invalid YAML: no anchor &${name} comes before this alias. If it is meant as text, quote it.`
      throw this.fault(node, reason)
    }
    if (depth + anchored.height > settings.maxDepth) throw tooDeep(source, anchorStart - 1, settings.maxDepth)
    this.deepest = Math.max(this.deepest, depth + anchored.height)
    this.size += anchored.size
    this.stream.expansion += anchored.size
    if (this.stream.expansion > settings.maxAliasExpansion) {
      const what = `Aliases expand to more than ${settings.maxAliasExpansion} values and characters`
      throw source.pastLimit('maxAliasExpansion', what, anchorStart - 1)
    }
    return anchored.value
  }

  private list(depth: number): unknown[] {
    const first = this.items.length
    while (this.hasMore()) this.items.push(this.read(depth))
    return this.items.splice(first)
  }

  /** Earlier merged mappings win over later ones, and the mapping's own keys win over all. */
  private mapping(node: number, depth: number): object {
    const object: Record<string, unknown> = {}
    /** The keys that only a merge has given so far. */
    let merged: Set<string> | undefined
    while (this.hasMore()) {
      const keyNode = this.next
      const key = this.key(depth)
      const value = this.read(depth)
      if (isMergeKey(key, this.events[keyNode])) {
        merged ??= new Set()
        this.merge(keyNode + 1, value, object, merged)
        continue
      }
      const isRepeated = Object.hasOwn(object, key) && !merged?.delete(key)
      if (isRepeated && !this.settings.allowDuplicateKeys) throw this.duplicate(node, keyNode, key)
      setMember(object, key, value)
    }
    return object
  }

  /** A key as it is written: `3.10` stays `"3.10"`. */
  private key(depth: number): string {
    const node = this.next
    const event = this.events[node]
    const written = event?.type === EVENT_ID.SCALAR ? getScalarValue(this.source.text, event) : undefined
    if (written !== undefined && event?.type === EVENT_ID.SCALAR && event.anchorStart === ABSENT) {
      this.next++
      this.size += written.length
      return written
    }
    const value = this.read(depth)
    if (typeof value !== 'object' || value === null) return written ?? String(value)
    const isTemplate = this.source.text[this.span(node).start] === '{'
    const advice = isTemplate
      ? ' If this is an unrendered {{ template }}, render the file first, or quote it.'
      : ''
    throw this.fault(node, `A key must be a string, not a mapping or a list.${advice}`)
  }

  private merge(node: number, value: unknown, into: Record<string, unknown>, merged: Set<string>): void {
    for (const [index, from] of (Array.isArray(value) ? value : [value]).entries()) {
      if (!isObject(from)) {
        this.refuseMerge(node, Array.isArray(value) ? index : undefined)
        continue
      }
      for (const key of Object.keys(from)) {
        if (Object.hasOwn(into, key)) continue
        setMember(into, key, from[key])
        merged.add(key)
      }
    }
  }

  private refuseMerge(value: number, index: number | undefined): void {
    const { nodes } = this
    const node = (index !== undefined && nodes.children(nodes.target(value))[index]) || value
    const tag = this.tags.unknown(this.events[nodes.target(node)])
    if (tag && this.settings.skipTagged) return
    const advice = tag ? ` To pass over what ${tag} stands for, the command has --skip-tagged.` : ''
    throw this.fault(node, `The merge key << takes a mapping or a list of mappings.${advice}`)
  }

  private duplicate(mapping: number, again: number, key: string): LoadError {
    const { nodes } = this
    const first = nodes.children(mapping).find((node, index) => index % 2 === 0 && nodes.textOf(node) === key)
    return duplicateKey(this.source, key, this.span(first ?? mapping), this.span(again))
  }

  private hasMore(): boolean {
    return this.events[this.next]?.type !== EVENT_ID.POP
  }

  /** Worked out only when there is something to place. */
  private get nodes(): YamlNodes {
    this.knownNodes ??= new YamlNodes(this.source.text, this.events)
    return this.knownNodes
  }

  private span(node: number): Span {
    return this.nodes.span(node)
  }

  private fault(node: number, reason: string): LoadError {
    const { start, end } = this.span(node)
    return this.source.fault(reason, start, end)
  }
}
