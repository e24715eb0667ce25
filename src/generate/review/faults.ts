import { SchemaError } from '../../core/errors/schema-error.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { reachable } from '../../core/graph/reach.js'
import { isSound } from '../../core/resolve/soundness.js'
import { faultsAmong } from '../../tools/lint/faults.js'
import type { Plan } from '../plan/declaration.js'
import { isWithin, type Source } from '../source.js'

/** The faults of an input. */
export interface InputFaults {
  /** Those that a model needs to be rid of. */
  readonly fatal: SchemaError[]
  /** Those that cost only a parameter, or something that no model is made of. */
  readonly lesser: SchemaError[]
}

/**
 * Every fault of the input, each once.
 *
 * @param isWhole Whether the plan is to hold every model, and not only chosen ones.
 */
export function faultsOf(source: Source, { declarations }: Plan, isWhole: boolean): InputFaults {
  const { linker, entries, extras, others } = source
  const unsound = (nodes: readonly SchemaNode[]): Set<SchemaNode> =>
    reachable(
      nodes.filter((node) => !isSound(node)),
      (node) => node.isSound,
    )
  const among = (nodes: ReadonlySet<SchemaNode>): SchemaError[] => [
    ...[...nodes].flatMap(({ site }) => site.fault ?? []),
    ...faultsAmong(nodes, linker),
  ]
  const told = new Set<string>()
  const untold = (faults: readonly SchemaError[]): SchemaError[] =>
    faults.filter(({ message }) => !told.has(message) && told.add(message))

  // A variant is made from the whole schema, hidden properties and all.
  const needed = [
    ...unsound(
      declarations.flatMap(({ node, direction }) => (direction ? [linker.nodeFor(node.site), node] : node)),
    ),
  ]
  const faulty = needed.filter(({ fault }) => fault)
  const inside = others.filter(({ site }) => faulty.some((outer) => isWithin(site, outer.site)))
  const fatal = untold([...(isWhole ? source.faults : []), ...among(unsound([...needed, ...inside]))])

  const all = [...entries, ...extras].map(({ node }) => node)
  const rest = unsound([...all, ...extras.flatMap(({ madeFrom = [] }) => madeFrom), ...others])
  return { fatal, lesser: untold([...source.faults, ...source.lesserFaults, ...among(rest)]) }
}

/** A `SchemaError` that stands for several. Its place and its code are those of the first. */
export class SchemaFaults extends SchemaError {
  constructor(readonly errors: readonly [SchemaError, ...SchemaError[]]) {
    const [first] = errors
    super(first.code, first, first.reason, { cause: first.cause, advice: first.advice })
    this.message = errors.map(({ message }) => message).join('\n')
  }
}

/** Throws some faults as one, if there are any. */
export function assertNone([first, ...others]: readonly SchemaError[]): void {
  if (first) throw new SchemaFaults([first, ...others])
}
