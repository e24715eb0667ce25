import { type Root, resolved } from '../../core/api/resolve.js'
import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { type StandardIssue, type StandardJsonProps, toIssue } from '../../core/api/standard-schema.js'
import { formatAtFields } from '../../core/errors/default-formatter.js'
import type { Messages } from '../../core/errors/messages.js'
import type { RawError } from '../../core/errors/raw.js'
import { childAt } from '../../core/json/pointer.js'
import { AllOfRule } from '../../core/keywords/all-of.js'
import type { Shape } from '../../core/shape/shape.js'
import { syntheticNode } from '../../core/write/synthetic.js'
import type { FillsIn } from '../model/model.js'
import { type CastOptions, castCopy, resultOf } from './cast.js'
import { InputExporter } from './input-schema.js'

/** A Standard Schema that casts its input to a `T`. */
export interface Casting<T> {
  readonly '~standard': Omit<StandardJsonProps<T>, 'types'> & {
    /** For inference only. Form libraries want the input to be their fields, whatever types those have. */
    // biome-ignore lint/suspicious/noExplicitAny: `unknown` is assignable to no form's fields.
    readonly types?: { readonly input: any; readonly output: T }
  }
}

/** The options of {@link cast}, where the form of errors is fixed. */
export interface CastingOptions extends Omit<CastOptions, 'errorFormatter'> {
  /** Replaces some or all of the sentences, as `withMessages` does. */
  messages?: Partial<Messages>
}

/** {@link cast} as a Standard Schema, for form libraries and for the query strings of a server. */
export function casting<Filled>(
  root: FillsIn<Filled>,
  options?: CastingOptions & { fillDefaults?: true },
): Casting<Filled>
/** {@link cast} as a Standard Schema, for form libraries and for the query strings of a server. */
export function casting<T = unknown>(root: Root<T>, options?: CastingOptions): Casting<T>
export function casting<T>(root: Root<T>, options?: CastingOptions): Casting<T> {
  const schema = resolved(root)
  const reporting = {
    ...options,
    errorFormatter: (errors: RawError[]) => formatAtFields(errors, options?.messages),
  }
  const standard = schema['~standard']
  const inputSchema: typeof standard.jsonSchema.input = ({ target }) =>
    new InputExporter(schema.node, target, (property) => hasDefault(property, schema)).document()

  return {
    '~standard': {
      ...standard,
      jsonSchema:
        options?.fillDefaults === false
          ? standard.jsonSchema
          : { ...standard.jsonSchema, input: inputSchema },
      validate(input) {
        const copy = castCopy(schema, input, options)
        const result = resultOf(copy, reporting)
        if (result.valid) return { value: result.value }
        const { value } = copy
        return { issues: result.errors.map((error) => atInput(toIssue(error, value), input, value)) }
      },
    },
  }
}

/** Whether `cast` makes something of an absent value. It passes over a default that the schema refuses. */
function hasDefault({ schemas, parts: [first] }: Shape, { base, linker }: ResolvedSchema): boolean {
  const node = first && syntheticNode(first.site, [new AllOfRule(schemas)])
  return !!node && castCopy(new ResolvedSchema(node, base, linker), undefined).value !== undefined
}

/** An issue at the field that was sent. In the copy, a lone value may be a list, and blank items may be gone. */
function atInput({ message, path }: StandardIssue, input: unknown, copy: unknown): StandardIssue {
  const steps: (string | number)[] = []
  let [sent, kept] = [input, copy]
  for (const key of path) {
    if (Array.isArray(kept) && typeof sent === 'string') break
    const step =
      typeof key === 'number' && Array.isArray(sent) && Array.isArray(kept)
        ? indexAsSent(key, sent, kept)
        : key
    steps.push(step)
    sent = childAt(sent, `${step}`)
    kept = childAt(kept, `${key}`)
  }
  return { message, path: steps }
}

function indexAsSent(index: number, sent: readonly unknown[], kept: readonly unknown[]): number {
  if (sent.length <= kept.length) return index
  let next = 0
  const found = sent.findIndex((item) => {
    const isGone = (item === '' || Number.isNaN(item)) && !Object.is(item, kept[next])
    return !isGone && next++ === index
  })
  return found < 0 ? index : found
}
