import type { ResolvedSchema } from '../../../core/api/resolved-schema.js'
import type { SchemaPlace } from '../../../core/errors/schema-error.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { childAt, encodeFragment } from '../../../core/json/pointer.js'
import { printable } from '../../../core/json/printable.js'
import type { Doubt } from '../logic/formula.js'
import { DeclaredKeys } from '../reading/declared.js'
import { behindReferences } from '../reading/equal-subschemas.js'
import { SMALLEST } from '../search/preferences.js'
import { confirmed, Search, type SearchOptions } from '../setup.js'
import { type Difference, Finder } from './finder.js'
import { DocumentPosition } from './position.js'
import { differs } from './sentences.js'

/** One way in which two schemas differ. */
export interface Change {
  /** `#` and a JSON Pointer into `example`. */
  readonly path: string
  /** The URI of the keyword or the subschema in the new schema. */
  readonly location: string
  readonly message: string
  /** A small document that passes one of the schemas and, for this reason, fails the other. */
  readonly example: unknown
}

/** A change, with what the command needs to show it at its line. */
export interface PlacedChange extends Change {
  readonly place: SchemaPlace
  /** The keyword that has changed, if it is not a whole subschema. */
  readonly keyword: string | undefined
}

/** Two versions of a schema, and what is asked of them. */
export interface Question {
  readonly before: ResolvedSchema
  readonly after: ResolvedSchema
  /** `narrowed` looks for what passed before and fails now, and `widened` for what passes now and failed before. */
  readonly looksFor: 'narrowed' | 'widened'
  /** Leaves out the documents with a key that the schema which they pass does not declare. */
  readonly declaredOnly?: boolean | undefined
  /** What a sentence calls the whole value. */
  readonly subject?: string | undefined
}

/** With neither changes nor doubts, it is a proof that there is no change. */
export interface Answer {
  readonly changes: PlacedChange[]
  readonly doubts: Doubt[]
}

/** Answers questions about versions. What it proves for one, it keeps for the next. */
export class Comparer {
  private readonly search: Search
  private readonly declaredKeys: DeclaredKeys

  constructor(options: SearchOptions) {
    this.search = new Search(SMALLEST, options)
    this.declaredKeys = new DeclaredKeys(this.search.reader)
  }

  /** The steps of all questions so far. */
  get steps(): number {
    return this.search.logic.steps.spent
  }

  answer(question: Question): Answer {
    const { source, target } = sidesOf(question)
    const { differences, doubts } = this.explore(question)
    const changes = new Map<string, PlacedChange>()
    for (const difference of differences) {
      const example = confirmed(difference.document, (copy) => source.accepts(copy) && !target.accepts(copy))
      if (example.verdict === 'unknown') doubts.push({ reason: example.doubt.reason, node: difference.node })
      else {
        const change = changeOf(difference, example.value, question)
        if (!changes.has(keyOf(change))) changes.set(keyOf(change), change)
      }
    }
    return { changes: [...changes.values()], doubts }
  }

  /** Whether each key in the example of a change is declared by the schema that it passes. */
  hasDeclaredExample({ example }: Change, question: Question): boolean {
    const { solver, maxSteps } = this.search
    const declared = this.declaredKeys.of(sidesOf(question).source.node)
    return solver.attempt(() => solver.holds(declared, example), maxSteps) === true
  }

  private explore(question: Question): Pick<Finder, 'differences' | 'doubts'> {
    const { logic, reader, solver, maxSteps } = this.search
    const { source, target } = sidesOf(question)
    reader.learn([question.after, question.before])
    const given = question.declaredOnly ? this.declaredKeys.of(source.node) : logic.always
    const top = DocumentPosition.top(this.search, source.node, given, question.subject ?? 'The document')
    const run = (steps: number, work: (finder: Finder) => void): Finder => {
      const finder = new Finder(this.search)
      const cutShort = solver.attempt(() => work(finder), steps)
      if (cutShort) finder.doubts.push(cutShort.doubt)
      return finder
    }
    const reserve = Math.ceil(maxSteps / 10)
    const byRule = run(maxSteps - reserve, (finder) => finder.run(top, target.node))
    if (byRule.differences.length > 0) return byRule

    // The proof is this one question about the whole schemas, whatever the list of changes may have missed.
    const whole = run(reserve, (finder) => {
      const failure = logic.not(reader.of(target.node))
      finder.report(top, failure, { node: target.node, sentence: differs(top.subject) })
    })
    const isProof = whole.differences.length + whole.doubts.length === 0
    // The doubts about single rules say best where the trouble is.
    return isProof || byRule.doubts.length === 0
      ? whole
      : { differences: whole.differences, doubts: byRule.doubts }
  }
}

/** Two changes with the same key are one. */
export function keyOf({ location, message }: Pick<Change, 'location' | 'message'>): string {
  return `${location} ${message}`
}

function sidesOf({ before, after, looksFor }: Question): { source: ResolvedSchema; target: ResolvedSchema } {
  return looksFor === 'narrowed' ? { source: before, target: after } : { source: after, target: before }
}

function changeOf(difference: Difference, example: unknown, { looksFor }: Question): PlacedChange {
  const { keyword, pointer, sentence } = difference
  const { site } = looksFor === 'narrowed' ? difference.node : counterpartOf(difference)
  const isWritten = keyword !== undefined && childAt(site.reading, keyword) !== undefined
  const step = isWritten ? site.stepTo(keyword) : ''
  return {
    path: `#${pointer}`,
    location: site.uri + encodeFragment(step).slice(1),
    message: printable(sentence[looksFor]),
    example,
    place: site.at(step),
    keyword,
  }
}

/** The part of the source schema that stands where the target has a keyword. */
function counterpartOf({ position, keyword = '' }: Difference): SchemaNode {
  const hasKeyword = ({ site }: SchemaNode): boolean => childAt(site.reading, keyword) !== undefined
  const parts = [...position.source.parts].reverse()
  return parts.find(hasKeyword) ?? behindReferences(position.nearest)
}
