import { SchemaError } from '../../core/errors/schema-error.js'
import type { Site } from '../../core/graph/site.js'
import { asLimitError } from '../../core/graph/walk.js'
import { buildGraph } from '../../core/resolve/graph.js'
import type { Linker } from '../../core/resolve/linker.js'
import type { Schema } from '../../core/resolve/options.js'
import { faultsOf } from './faults.js'
import { keywordMistakes } from './keywords.js'
import type { Mistake } from './mistake.js'
import { patternMistakes } from './patterns.js'
import { refusalMistakes } from './refusals.js'
import { repairMistakes } from './repairs.js'
import { sampleMistakes } from './samples.js'
import { uncheckedMistakes } from './unchecked.js'

/** A fault, or a likely mistake. */
export type Remark = SchemaError | Mistake

/** What is looked for in each subschema. */
const INSPECTIONS: readonly ((site: Site, linker: Linker) => Iterable<Mistake>)[] = [
  keywordMistakes,
  uncheckedMistakes,
  refusalMistakes,
  patternMistakes,
  sampleMistakes,
]

/** The faults of a schema, then its mistakes, each once. Like `Linker.link`, it yields to have documents fetched. */
export function* review(schema: Schema, linker: Linker): Generator<void, Remark[]> {
  try {
    const graph = yield* buildGraph(linker, schema)
    const { sites } = graph.top.resource.document
    for (const site of sites) linker.nodeFor(site)
    yield* linker.link()
    const faults = faultsOf(graph, linker)
    const mistakes = sites.flatMap((site) => INSPECTIONS.flatMap((inspect) => [...inspect(site, linker)]))
    // Several references may lead to one fault.
    const remarks = [...new Map(faults.map((fault) => [fault.message, fault])).values(), ...mistakes]
    return [...remarks, ...repairMistakes(sites, linker, remarks)]
  } catch (error) {
    if (error instanceof SchemaError) return [error]
    throw asLimitError(error)
  }
}
