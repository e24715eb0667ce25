import { ResolvedSchema } from '../../../core/api/resolved-schema.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import type { Linker } from '../../../core/resolve/linker.js'
import { requiredNames } from '../../../core/shape/every-branch.js'
import { shapeOf } from '../../../core/shape/shape.js'
import { castResolved } from '../../../tools/cast/cast.js'
import type { DECODE, Decoding } from '../../../tools/cast/decoding.js'
import { ajvFormatter } from '../../../tools/output/ajv-formatter.js'
import { explained } from './assertions.js'
import type { Step } from './evaluation.js'
import type { Holder, Instance } from './instance.js'
import { hasDefaults, passesAsItIs } from './shortcut.js'
import type { Subschema } from './subschema.js'

/**
 * The step for a model. Its type must be true of what the handler gets, which Ajv's ways do not ensure. So data that
 * passes is only given its defaults. Other data is converted and trimmed as under any schema, and must then pass.
 *
 * @param subschema Where the model stands.
 */
export function modelStep(model: SchemaNode, subschema: Subschema, linker: Linker): Step {
  const { configuration, mode } = subschema
  const { removeAdditional, useDefaults } = configuration
  const changesValidData = removeAdditional === 'all' || useDefaults === 'empty'
  const convert = subschema.at(model).with({ isInModel: true, isHeaders: false }).plan()
  const fillsDefaults = useDefaults && !mode.isInBranch && hasDefaults(model)
  const fill = fillsDefaults
    ? defaultsOfCast(new ResolvedSchema(model, model.site, linker), subschema)
    : undefined

  const step: Step = (instance, evaluation) => {
    const isValid =
      !changesValidData &&
      passesAsItIs(model, instance.value, evaluation.walkFor(instance), evaluation.depthLeftAt(instance))
    if (!isValid && !convert(instance, evaluation)) return false
    if (fill) return fill(instance, evaluation)
    if (isValid || evaluation.accepts(model, instance)) return true
    const errors = explained(model, instance.value, instance, subschema, evaluation)
    return subschema.failWith(instance, evaluation, () => errors)
  }
  return mode.isHeaders ? withHeaderNames(step, model) : step
}

/** Fills in the defaults that the model's `cast` would, those in the branch of a union too, and gives its verdict. */
function defaultsOfCast(model: ResolvedSchema, subschema: Subschema): Step {
  return (instance, evaluation) => {
    const maxErrors = subschema.mode.allErrors ? evaluation.limits.maxErrors : 1
    const options = {
      convert: false,
      dropUnknown: false,
      errorFormatter: ajvFormatter,
      limits: { maxErrors },
    }
    const result = castResolved(model, instance.value, options, { budget: evaluation.budget })
    if (!result.valid) return subschema.failWith(instance, evaluation, () => result.errors)
    // `cast` works on a copy, and `request.validateInput` has no way to hand one back.
    if (holdsMembers(instance))
      for (const [key, member] of Object.entries(Object(result.value))) evaluation.set(instance, key, member)
    return true
  }
}

function holdsMembers(instance: Instance): instance is Instance<Holder> {
  return typeof instance.value === 'object' && instance.value !== null
}

/** Headers arrive in lower case, and handlers read them so. For the time of a step, they have the model's spelling. */
function withHeaderNames(step: Step, model: SchemaNode): Step {
  const shape = shapeOf(model)
  const names = [...shape.object.declared, ...requiredNames(shape)].filter(
    (name) => name !== name.toLowerCase(),
  )
  return (instance, evaluation) => {
    const rename = (from: string, to: string): void => {
      if (!holdsMembers(instance) || !Object.hasOwn(instance.value, from)) return
      evaluation.set(instance, to, instance.value[from])
      evaluation.remove(instance, from)
    }
    for (const name of names) rename(name.toLowerCase(), name)
    try {
      return step(instance, evaluation)
    } finally {
      for (const name of names) rename(name, name.toLowerCase())
    }
  }
}

/** A generated model of parameters first undoes their `style`, as in `ids=1,2`. */
export function withDecoding(step: Step, decode: Decoding[typeof DECODE]): Step {
  if (!decode) return step
  return (instance, evaluation) => {
    const { value, unreadable } = decode(instance.value, evaluation.budget)
    if (unreadable.length > 0) return evaluation.fail(() => ajvFormatter.format([...unreadable]), true)
    evaluation.replace(instance, value)
    return step(instance, evaluation)
  }
}
