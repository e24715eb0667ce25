import { posix } from 'node:path'
import type { SchemaNode } from '../../core/graph/node.js'
import type { Site } from '../../core/graph/site.js'
import { copyJson } from '../../core/json/copy.js'
import { encodeFragment } from '../../core/json/pointer.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { isSound } from '../../core/resolve/soundness.js'
import { isFileUrl } from '../../node/location.js'
import { siteOf } from '../../tools/openapi/api.js'
import type { Parameter } from '../../tools/openapi/parameters.js'
import type { Address } from '../../tools/openapi/reader.js'
import type { Extra } from '../source.js'
import type { ParameterSet } from './parameters.js'

/**
 * Makes an object schema of each set of parameters, which no document holds. A parameter with a fault stays in it,
 * unchecked. Like `Linker.link`, it yields when there are documents to fetch.
 */
export function* parameterSchemas(sets: readonly ParameterSet[], linker: Linker): Generator<void, Extra[]> {
  const made = new Map<string, SchemaNode>()
  const nodeAt = ({ top, pointer }: Address, schema: () => unknown): SchemaNode => {
    const key = `${top.document}#${pointer}`
    const node = made.get(key) ?? linker.nodeFor(siteOf({ top, pointer, value: schema() }, linker))
    made.set(key, node)
    return node
  }
  const nodeOf = ({ schema }: Parameter): SchemaNode => nodeAt(schema, () => schema.value)
  for (const { parameters } of sets) parameters.forEach(nodeOf)
  yield* linker.link()

  const extras = sets.map((set): Extra => {
    const propertyOf = (parameter: Parameter): unknown =>
      isSound(nodeOf(parameter)) ? asProperty(parameter, set.top) : annotationsOf(parameter)
    const { names, parameters, serialisation } = set
    const required = parameters.filter(({ isRequired }) => isRequired).map(({ name }) => name)
    const node = nodeAt(set, () =>
      set.isWhole
        ? parameters.map(propertyOf)[0]
        : {
            type: 'object',
            ...(required.length > 0 && { required }),
            properties: Object.fromEntries(parameters.map((each) => [each.name, propertyOf(each)])),
          },
    )
    return { node, names, serialisation, madeFrom: parameters.map(nodeOf) }
  })
  yield* linker.link()
  return extras
}

/** A copy of a parameter's schema where that means the same in another document, and otherwise a reference. */
function asProperty(parameter: Parameter, home: Site): unknown {
  const { value: schema, ...address } = parameter.schema
  const annotations = annotationsOf(parameter)
  if (!isObject(schema)) return schema
  const isHome = address.top === home
  let isMovable = true
  const copy = copyJson(schema, (part) => {
    if (
      Object.keys(part).some(
        (key) => /^\$(?:id|.*[aA]nchor)$/.test(key) || (!isHome && /^\$.*[rR]ef$/.test(key)),
      )
    )
      isMovable = false
  })
  if (isMovable || !address.pointer.endsWith('/schema')) return { ...copy, ...annotations }
  const document = isHome ? '' : referenceTo(address.top.document, home.document)
  return { $ref: document + encodeFragment(address.pointer), ...annotations }
}

/** What a parameter says about itself, as keywords of a schema. */
function annotationsOf({ part }: Parameter): JsonObject {
  const { description, deprecated } = part.value
  return {
    ...(typeof description === 'string' && { description }),
    ...(deprecated === true && { deprecated }),
  }
}

/** A path of this machine must not get into the output. */
function referenceTo(uri: string, from: string): string {
  return isFileUrl(uri) && isFileUrl(from) ? `./${posix.relative(posix.dirname(`/${from}`), `/${uri}`)}` : uri
}
