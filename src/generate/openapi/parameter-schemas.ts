import { posix } from 'node:path'
import type { SchemaNode } from '../../core/graph/node.js'
import type { Site } from '../../core/graph/site.js'
import { copyJson } from '../../core/json/copy.js'
import { encodeFragment } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { isSound } from '../../core/resolve/soundness.js'
import { isFileUrl } from '../../node/location.js'
import type { Extra } from '../source.js'
import type { Address } from './api-reader.js'
import type { Parameter, ParameterSet } from './parameters.js'

/**
 * Makes an object schema of each set of parameters, which no document holds. A parameter with a fault stays in it,
 * unchecked. Like `Linker.link`, it yields when there are documents to fetch.
 */
export function* parameterSchemas(sets: readonly ParameterSet[], linker: Linker): Generator<void, Extra[]> {
  const made = new Map<string, SchemaNode>()
  const nodeAt = ({ top, pointer }: Address, schema: () => unknown): SchemaNode => {
    const { indexer } = linker.catalog
    const key = `${top.document}#${pointer}`
    const index = (value: unknown): Site => indexer.siteOf(value) ?? indexer.index(value, top, pointer, false)
    const node = made.get(key) ?? linker.nodeFor(index(schema()))
    made.set(key, node)
    return node
  }
  const nodeOf = ({ address, schema }: Parameter): SchemaNode => nodeAt(address, () => schema)
  for (const { parameters } of sets) parameters.forEach(nodeOf)
  yield* linker.link()

  const extras = sets.map((set): Extra => {
    const propertyOf = (parameter: Parameter): unknown =>
      isSound(nodeOf(parameter)) ? asProperty(parameter, set.top) : { ...parameter.annotations }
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
function asProperty({ schema, address, annotations }: Parameter, home: Site): unknown {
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

/** A path of this machine must not get into the output. */
function referenceTo(uri: string, from: string): string {
  return isFileUrl(uri) && isFileUrl(from) ? `./${posix.relative(posix.dirname(`/${from}`), `/${uri}`)}` : uri
}
