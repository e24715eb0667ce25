import { encodeFragment } from '../../../core/json/pointer.js'
import { printable } from '../../../core/json/printable.js'
import type { Address } from '../../openapi/reader.js'
import { keyOf } from '../changes/comparer.js'
import type { ChangeRemark } from '../changes/review.js'

/** A remark on an API. */
export interface ApiRemark extends ChangeRemark {
  /** The operations that it affects, as in `GET /pets/{id}`. */
  readonly operations: string[]
}

/** What a remark is about. */
export interface Topic {
  readonly operation: string
  /** The part of the operation, as in `response 200`. */
  readonly part?: string
}

/** Collects remarks. A change to a shared schema or parameter is noted once, with all the operations that use it. */
export class RemarkCollector {
  private readonly byKey = new Map<string, { remark: ChangeRemark; topic: Topic; operations: Set<string> }>()

  get remarks(): ApiRemark[] {
    return Array.from(this.byKey.values(), ({ remark, topic: { operation, part }, operations }) => {
      const others = operations.size - 1
      const names = others > 0 ? `${operation} and ${others} more` : operation
      const message = printable(`${part ? `${names}, ${part}` : names}: ${remark.message}`)
      return { ...remark, message, operations: [...operations] }
    })
  }

  add(topic: Topic, remark: ChangeRemark): void {
    // Removed operations have no line of their own, but are no one change.
    const key = `${keyOf(remark)} ${remark.keyword === 'operation' ? topic.operation : ''}`
    const note = this.byKey.get(key) ?? { remark, topic, operations: new Set() }
    if (remark.weight === 'breaking' && note.remark.weight !== 'breaking')
      Object.assign(note, { remark, topic })
    note.operations.add(topic.operation)
    this.byKey.set(key, note)
  }

  /** Notes a change that is not one to a schema. */
  addAt(
    { top, pointer }: Address,
    topic: Topic,
    remark: Pick<ChangeRemark, 'weight' | 'keyword' | 'message'>,
  ): void {
    this.add(topic, {
      ...remark,
      place: top.at(pointer),
      location: top.uri + encodeFragment(pointer).slice(1),
    })
  }
}
