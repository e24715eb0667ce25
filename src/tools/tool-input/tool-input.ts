import { type Root, resolved } from '../../core/api/resolve.js'
import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { type StandardJsonProps, type StandardResult, toIssue } from '../../core/api/standard-schema.js'
import { formatAtFields } from '../../core/errors/default-formatter.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { asLimitError } from '../../core/graph/walk.js'
import { childAt } from '../../core/json/pointer.js'
import { Type } from '../../core/json/types.js'
import { PropertiesRule } from '../../core/keywords/properties.js'
import { RequiredRule } from '../../core/keywords/required.js'
import { TypeRule } from '../../core/keywords/type.js'
import { listedValues } from '../../core/shape/every-branch.js'
import { shapeOf } from '../../core/shape/shape.js'
import { dialectOfTarget } from '../../core/write/export.js'
import { literalAt, syntheticNode } from '../../core/write/synthetic.js'
import { inliningLimit } from '../../core/write/writer.js'
import { castCopy, resultOf } from '../cast/cast.js'
import { REPLY_READINGS } from '../cast/readings.js'
import { PlainForm } from './plain-form.js'
import { statedTypes } from './stated-types.js'
import { StrictForm } from './strict-form.js'
import { ToolWriter } from './tool-writer.js'

/** A Standard Schema and Standard JSON Schema, which reads the arguments of a tool call as a `T`. */
export interface ToolInput<T> {
  readonly '~standard': Omit<StandardJsonProps<T>, 'types'> & {
    /** For inference only. */
    readonly types?: { readonly input: unknown; readonly output: T }
  }
}

export interface ToolInputOptions {
  /** Closes every object and requires every key, with null for one that is left out, as strict providers demand. */
  strict?: boolean
}

/** A tool's arguments are an object, so any other value stands under this key. */
const WRAPPER_KEY = 'value'

/** Nothing is converted but by the readings, and unknown keys stay for the schema to judge. */
const READ_ONLY = { convert: false, fillDefaults: false, dropUnknown: false }

/**
 * A schema as the input of a language model's tool. The model is shown a flat schema with an object at the top, and its
 * reply is held to the whole of the original.
 *
 * @throws {SchemaError} Under `strict`, for a part that has no strict form, such as a free map.
 * @throws {LimitError} If the flat schema would be larger than `limits.maxSubschemas`.
 */
export function toolInput<T = unknown>(root: Root<T>, options?: ToolInputOptions): ToolInput<T>
export function toolInput(root: Root, { strict = false }: ToolInputOptions = {}): ToolInput<unknown> {
  const source = resolved(root)
  const isWrapped = !describesObject(source.node)
  const schema = isWrapped ? new ResolvedSchema(wrapped(source.node), source.base, source.linker) : source
  const limit = inliningLimit(source.linker.settings.limits)
  const flat = flatten(schema.node, strict, limit)
  const standard = source['~standard']

  return {
    '~standard': {
      ...standard,
      jsonSchema: {
        input: ({ target }) =>
          new ToolWriter(flat, dialectOfTarget(target), { inlineUpTo: limit }).document(),
        output: standard.jsonSchema.output,
      },
      validate(reply) {
        const result = read(reply, schema)
        return isWrapped && !result.issues ? { value: childAt(result.value, WRAPPER_KEY) } : result
      },
    },
  }
}

function flatten(root: SchemaNode, strict: boolean, limit: number): SchemaNode {
  try {
    return new (strict ? StrictForm : PlainForm)(limit).flatten(root)
  } catch (error) {
    throw asLimitError(error)
  }
}

function read(reply: unknown, schema: ResolvedSchema): StandardResult<unknown> {
  const copy = castCopy(schema, reply, READ_ONLY, { readings: REPLY_READINGS })
  const result = resultOf(copy, { errorFormatter: (errors) => formatAtFields(errors) })
  if (result.valid) return { value: result.value }
  return { issues: result.errors.map((error) => toIssue(error, copy.value)) }
}

/** Whether a schema is about objects alone, perhaps with null, and says what they hold by their properties. */
function describesObject(node: SchemaNode): boolean {
  const shape = shapeOf(node)
  if (!(shape.types & Type.object) || listedValues(shape)) return false
  if (shape.declaredTypes !== Type.any) return (shape.types & ~Type.null) === Type.object
  const hinted = statedTypes(shape)
  return hinted === 0 || (hinted & Type.object) !== 0
}

function wrapped(node: SchemaNode): SchemaNode {
  const { site } = node
  return syntheticNode(site, [
    new TypeRule(['object']),
    new PropertiesRule(new Map([[WRAPPER_KEY, node]]), [], literalAt(site, false)),
    new RequiredRule([WRAPPER_KEY], [WRAPPER_KEY]),
  ])
}
