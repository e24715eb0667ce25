import { LimitError } from '../../core/errors/limit-error.js'
import type { SchemaNode } from '../../core/graph/node.js'
import type { Walk } from '../../core/graph/walk.js'
import { pointerStep } from '../../core/json/pointer.js'
import { typeOf } from '../../core/json/types.js'
import type { Annotation } from './annotation.js'
import { type Note, notesOf } from './notes.js'
import { type AppliedSchemas, addInPlace, members } from './routes.js'

/** That a value has no annotations is worth remembering when it took more visits than this to find out. */
const COSTLY_VISITS = 64

/** The annotation walk, over data that has passed. It visits each location once, with all of its schemas. */
export class Collector {
  readonly annotations: Annotation[] = []
  private readonly notes = new Map<SchemaNode, Note[]>()
  /** Data that shares its parts can have exponentially many locations, which only `maxAnnotations` would bound. */
  private readonly barren = new Map<unknown, Set<SchemaNode>>()
  private visits = 0

  constructor(
    private readonly walk: Walk,
    private readonly isWanted: (keyword: string) => boolean,
    private readonly maxAnnotations: number,
  ) {}

  visit(routes: AppliedSchemas, value: unknown, instanceLocation: string, depth: number): void {
    const barren = this.barren.get(value)
    if (barren && [...routes.keys()].every((node) => barren.has(node))) return
    const { walk, annotations } = this
    const [countBefore, visitsBefore] = [annotations.length, this.visits++]

    addInPlace(routes, value, walk, depth)
    for (const [node, location] of routes) this.note(node, location, value, instanceLocation)
    for (const [key, member, inner] of members(routes, value, walk, depth)) {
      if (depth <= 0) walk.tooDeep()
      this.visit(inner, member, instanceLocation + pointerStep(key), depth - 1)
    }

    if (annotations.length === countBefore && this.visits - visitsBefore > COSTLY_VISITS) {
      this.barren.set(value, new Set([...(barren ?? []), ...routes.keys()]))
    }
  }

  private note(node: SchemaNode, location: string, data: unknown, instanceLocation: string): void {
    const notes = this.notes.get(node) ?? notesOf(node, this.isWanted)
    this.notes.set(node, notes)
    for (const { keyword, value, types, step, uri } of notes) {
      if (!(types & typeOf(data))) continue
      if (this.annotations.length >= this.maxAnnotations) {
        throw new LimitError(
          'maxAnnotations',
          `The data has more than ${this.maxAnnotations} annotations. Ask for fewer with the option "only", or raise limits.maxAnnotations.`,
        )
      }
      const keywordLocation = location + step
      this.annotations.push({
        keyword,
        value,
        instanceLocation,
        keywordLocation,
        absoluteKeywordLocation: uri,
      })
    }
  }
}
