import { quote } from '../../../core/errors/quote.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { childAt, pointerStep } from '../../../core/json/pointer.js'
import { isObject } from '../../../core/json/types.js'
import type { Shape } from '../../../core/shape/shape.js'
import { type Formula, type IndexRange, onlyName } from '../logic/formula.js'
import type { Search } from '../setup.js'

/** The way from a value to some of its members. */
type MemberStep = { readonly names: Formula } | { readonly span: IndexRange } | { readonly isName: true }

interface Description {
  /** All that the source schema is known to demand of the value. */
  readonly source: Shape
  /** The part of the source schema that is nearest to the value. */
  readonly nearest: SchemaNode
  /** What else is taken to hold of the value. */
  readonly given: Formula
  /** What a sentence calls the value. */
  readonly subject: string
  /** What a sentence says of the condition under which the value is examined, as in ` with "street"`. */
  readonly condition?: string
  readonly from?: { readonly holder: DocumentPosition; readonly step: MemberStep } | undefined
}

/** What stands at a position in one document. */
export interface Occurrence {
  readonly document: unknown
  readonly pointer: string
  readonly value: unknown
}

/** A place in the documents that pass the source schema. */
export class DocumentPosition {
  private constructor(
    private readonly search: Search,
    private readonly description: Description,
  ) {}

  /** @param given Holds of every document that counts. */
  static top(search: Search, node: SchemaNode, given: Formula, subject: string): DocumentPosition {
    return new DocumentPosition(search, {
      source: search.reader.shapes.of([node]),
      nearest: node,
      given,
      subject,
    })
  }

  get source(): Shape {
    return this.description.source
  }

  get nearest(): SchemaNode {
    return this.description.nearest
  }

  get subject(): string {
    return this.description.subject
  }

  get condition(): string {
    return this.description.condition ?? ''
  }

  /** The same position, with the words for a condition that has been added to it. */
  withCondition(condition: string): DocumentPosition {
    return new DocumentPosition(this.search, { ...this.description, condition })
  }

  /** What is known of the value without a look at the rest of the document. */
  get known(): Formula {
    const { logic, reader } = this.search
    return logic.and([reader.ofShape(this.source), this.description.given])
  }

  /**
   * The same place, in the documents in which something more holds there.
   *
   * @param implied Parts of the source schema that the value then has to pass.
   */
  where(condition: Formula, ...implied: readonly SchemaNode[]): DocumentPosition {
    const { source, nearest, given } = this.description
    return new DocumentPosition(this.search, {
      ...this.description,
      source: source.with(...implied),
      nearest: implied.at(-1) ?? nearest,
      given: this.search.logic.and([given, condition]),
    })
  }

  property(name: string): DocumentPosition {
    return this.properties(this.search.logic.among([name]), this.source.property(name))
  }

  properties(names: Formula, source: Shape): DocumentPosition {
    const only = onlyName(names)
    return this.below({ names }, source, only === undefined ? this.each('property') : quote(only))
  }

  propertyNames(): DocumentPosition {
    return this.below({ isName: true }, this.source.propertyNames, this.each('property name'))
  }

  /** @param span The source schema must demand the same of each of these items. */
  items(span: IndexRange): DocumentPosition {
    const subject = span.first === span.last ? `Item ${span.first}${this.ofHolder}` : this.each('item')
    return this.below({ span }, this.source.item(span.first), subject)
  }

  /** Holds of the documents in which something holds at this position. */
  goalFor(formula: Formula): Formula {
    const { from } = this.description
    const here = this.search.logic.and([from ? this.description.given : this.known, formula])
    return from ? from.holder.goalFor(this.through(from.step, here)) : here
  }

  /** Finds the position in a document of which `goalFor(formula)` holds. */
  occurrenceIn(document: unknown, formula: Formula): Occurrence {
    const { logic } = this.search
    const { from, given } = this.description
    if (!from) return { document, pointer: '', value: document }
    const here = logic.and([given, formula])
    const holder = from.holder.occurrenceIn(document, this.through(from.step, here))
    const key = this.keyIn(holder.value, from.step, here)
    const value = 'isName' in from.step ? key : childAt(holder.value, key)
    return { document, pointer: holder.pointer + pointerStep(key), value }
  }

  private through(step: MemberStep, member: Formula): Formula {
    const { logic } = this.search
    if ('span' in step) return logic.items(step.span, member)
    return 'names' in step ? logic.member(step.names, member) : logic.member(member, logic.always)
  }

  private keyIn(holder: unknown, step: MemberStep, member: Formula): string {
    const { solver } = this.search
    if ('span' in step) {
      const items: readonly unknown[] = Array.isArray(holder) ? holder : []
      return String(items.findIndex((item, index) => index >= step.span.first && solver.holds(member, item)))
    }
    const atom = this.through(step, member)
    return (isObject(holder) && atom.kind === 'member' && solver.evaluator.witnessIn(holder, atom)) || ''
  }

  private below(step: MemberStep, source: Shape, subject: string): DocumentPosition {
    const nearest = source.schemas[0] ?? this.nearest
    const given = this.search.logic.always
    return new DocumentPosition(this.search, {
      source,
      nearest,
      given,
      subject,
      from: { holder: this, step },
    })
  }

  private each(member: string): string {
    return `${'aeiou'.includes(member.charAt(0)) ? 'An' : 'A'} ${member}${this.ofHolder}`
  }

  /** Only a name is worth repeating. */
  private get ofHolder(): string {
    return this.subject.startsWith('"') ? ` of ${this.subject}` : ''
  }
}
