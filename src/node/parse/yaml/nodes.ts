import {
  COLLECTION_STYLE,
  EVENT_ID,
  type Event,
  getScalarValue,
  type MappingEvent,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml'
import type { Span } from '../source-text.js'
import { ABSENT } from './events.js'

/** Where each node of a document starts and ends, by the index of its event. Events say only part of that. */
export class YamlNodes {
  private readonly starts: Int32Array
  private readonly ends: Int32Array
  /** For a collection, the event that closes it. For an alias, the node that it stands for. */
  private readonly partners: Int32Array
  /** How far the text has been accounted for. */
  private cursor = 0

  constructor(
    private readonly text: string,
    readonly events: readonly Event[],
  ) {
    this.starts = new Int32Array(events.length)
    this.ends = new Int32Array(events.length)
    this.partners = new Int32Array(events.length)
    const anchors = new Map<string, number>()
    const open: number[] = []
    for (const [index, event] of events.entries()) {
      if (event.type === EVENT_ID.POP) this.close(open.pop(), index)
      if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) continue
      const anchor = text.slice(event.anchorStart, event.anchorEnd)
      if (event.type === EVENT_ID.ALIAS) {
        this.partners[index] = anchors.get(anchor) ?? index
        this.place(index, event.anchorStart - 1, event.anchorEnd)
        continue
      }
      if (anchor) anchors.set(anchor, index)
      if (event.type === EVENT_ID.SCALAR) {
        this.placeScalar(index, event)
      } else {
        open.push(index)
        this.place(index, event.start, event.start + (this.isBracketed(event) ? 1 : 0))
      }
    }
  }

  span(node: number): Span {
    return { start: this.starts[node] ?? 0, end: this.ends[node] ?? 0 }
  }

  /** The node that an alias stands for, or else the node itself. */
  target(node: number): number {
    return this.events[node]?.type === EVENT_ID.ALIAS ? (this.partners[node] ?? node) : node
  }

  /** The text of a scalar, or of the one that an alias stands for. */
  textOf(node: number): string | undefined {
    const event = this.events[this.target(node)]
    return event?.type === EVENT_ID.SCALAR ? getScalarValue(this.text, event) : undefined
  }

  /** The last event of a node. */
  last(node: number): number {
    return Math.max(node, this.partners[node] ?? 0)
  }

  /** The items of a list, or the keys and values of a mapping in turn. */
  children(node: number): number[] {
    const children: number[] = []
    for (let child = node + 1; child < this.last(node); child = this.last(child) + 1) children.push(child)
    return children
  }

  private place(index: number, start: number, end: number): void {
    this.starts[index] = start
    this.ends[index] = end
    this.cursor = end
  }

  private placeScalar(index: number, { style, valueStart, valueEnd, tagEnd, anchorEnd }: ScalarEvent): void {
    this.cursor = Math.max(this.cursor, tagEnd, anchorEnd)
    if (style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK) {
      this.place(index, this.find('|>'), valueEnd)
    } else if (valueStart !== ABSENT) {
      const quote = style === SCALAR_STYLE.PLAIN ? 0 : 1
      this.place(index, valueStart - quote, valueEnd + quote)
    } else {
      // An empty value stands after its tag, or after its colon or dash if it has one.
      const next = this.find()
      const hasIndicator = tagEnd === ABSENT && anchorEnd === ABSENT && /^[-:]$/.test(this.text.charAt(next))
      const at = hasIndicator ? next + 1 : this.cursor
      this.place(index, at, at)
    }
  }

  private close(node: number | undefined, index: number): void {
    const event = node === undefined ? undefined : this.events[node]
    if (node === undefined || !event || !('start' in event)) return
    if (this.isBracketed(event)) this.cursor = this.find(']}') + 1
    this.ends[node] = this.cursor
    this.partners[node] = index
  }

  /** The mapping in `[a: 1]` has the style of one in brackets, but has none. */
  private isBracketed({ type, start, style }: MappingEvent | SequenceEvent): boolean {
    return style === COLLECTION_STYLE.FLOW && this.text[start] === (type === EVENT_ID.MAPPING ? '{' : '[')
  }

  /** The next character after the cursor that is outside comments, and is one of `wanted` or else not white space. */
  private find(wanted?: string): number {
    const { text } = this
    for (let at = this.cursor; at < text.length; at++) {
      const character = text.charAt(at)
      if (character === '#') at = (text.indexOf('\n', at) + 1 || text.length) - 1
      else if (wanted ? wanted.includes(character) : character > ' ') return at
    }
    return text.length
  }
}
