import type { Site } from '../../graph/site.js'
import { childAt, pointerStep } from '../../json/pointer.js'
import { isObject, type JsonObject } from '../../json/types.js'
import { type Body, topOf } from '../source.js'

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']

/** A place in a document. */
export interface Address {
  readonly top: Site
  readonly pointer: string
}

/** An object of a document. */
interface Part extends Address {
  readonly key: string
  readonly value: JsonObject
}

/** Where a Reference Object leads, or `undefined` if that is not known yet. */
export type Follow = (reference: string, from: Address) => Site | undefined

/** The schemas of the request and response bodies in an OpenAPI or Swagger document, and the files it is split over. */
export function bodiesOf(top: Site, follow: Follow): (Address & { body: Body })[] {
  const bodies: (Address & { body: Body })[] = []
  const visited = new Set<unknown>()
  const root: Part = { top, pointer: '', key: '', value: isObject(top.schema) ? top.schema : {} }

  /** A reference within the main document is left alone, as what it points at is named after its own key. */
  function resolved(part: Part): Part[] {
    const { $ref } = part.value
    if (typeof $ref !== 'string' || (part.top === top && $ref.startsWith('#'))) return [part]
    const site = follow($ref, part)
    if (!site || !isObject(site.schema) || topOf(site) === top || visited.has(site.schema)) return []
    visited.add(site.schema)
    return resolved({ key: part.key, value: site.schema, top: topOf(site), pointer: site.pointer })
  }

  /** The objects in the list or the map at a path from a part. */
  function at(part: Part, ...path: string[]): Part[] {
    const holder = path.reduce(childAt, part.value)
    const pointer = part.pointer + path.map(pointerStep).join('')
    return Object.entries(typeof holder === 'object' && holder !== null ? holder : {}).flatMap(
      ([key, value]) =>
        isObject(value) && !key.startsWith('x-')
          ? { key, value, top: part.top, pointer: pointer + pointerStep(key) }
          : [],
    )
  }

  const referable = (part: Part, ...path: string[]): Part[] => at(part, ...path).flatMap(resolved)

  /** @param stems What to call it, without the closing "request" or "response". */
  function addBody(holder: Part, direction: Body['direction'], stems: readonly string[]): void {
    // Swagger has the schema on the holder, and OpenAPI one for each media type.
    const media = [holder, ...at(holder, 'content')].filter(({ value }) => isObject(value.schema))
    const main = media.find(({ key }) => /[/+]json\b/.test(key)) ?? media[0]
    for (const medium of media) {
      const subtype = medium.key.replace(/^.*\/(?:x-(?:www-)?)?|;.*/g, '')
      const qualifiers = medium === main ? [''] : [subtype, medium.key]
      const names = stems.flatMap((stem) =>
        qualifiers.flatMap((qualifier) => {
          const name = `${stem} ${qualifier}`.replace(new RegExp(`${direction}(?: ?body)?\\W*$`, 'i'), '')
          return [`${name} ${direction}`, `${name} ${direction} body`]
        }),
      )
      const { schema } = medium.value
      const isReference = isObject(schema) && '$ref' in schema && Object.keys(schema).length === 1
      bodies.push({
        top: medium.top,
        pointer: `${medium.pointer}/schema`,
        body: { direction, names, isReference },
      })
    }
  }

  function addParameters(owner: Part, stemsOf: (parameter: Part) => readonly string[]): void {
    // Only Swagger has bodies among its parameters.
    for (const parameter of root.value.swagger ? referable(owner, 'parameters') : [])
      if (parameter.value.in === 'body') addBody(parameter, 'request', stemsOf(parameter))
  }

  function addPathItem(item: Part, route: string): void {
    addParameters(item, () => [route])
    const operations = at(item)
      .filter(({ key }) => METHODS.includes(key))
      .flatMap(resolved)
    for (const operation of [...operations, ...at(item, 'additionalOperations')]) {
      const { operationId } = operation.value
      const byRoute = `${operation.key.toLowerCase()} ${route.replace(/\{([^{}]*)\}/g, ' by $1 ')}`
      const stems = typeof operationId === 'string' ? [operationId, byRoute] : [byRoute]
      addParameters(operation, () => stems)
      const requests = at(operation).filter(({ key }) => key === 'requestBody')
      for (const request of requests.flatMap(resolved)) addBody(request, 'request', stems)
      const success = at(operation, 'responses').find(({ key }) => key.startsWith('2'))
      for (const response of referable(operation, 'responses')) {
        const withStatus = stems.map((stem) => `${stem} ${response.key}`)
        addBody(response, 'response', response.key === success?.key ? [...stems, ...withStatus] : withStatus)
      }
      for (const callback of referable(operation, 'callbacks'))
        addCallback(callback, `${stems[0]} ${callback.key}`)
    }
  }

  function addCallback(callback: Part, name: string): void {
    for (const item of referable(callback)) addPathItem(item, name)
  }

  // What has a key of its own goes first, so that it is not named after the first operation that uses it.
  for (const body of referable(root, 'components', 'requestBodies')) addBody(body, 'request', [body.key])
  for (const body of [...referable(root, 'components', 'responses'), ...referable(root, 'responses')])
    addBody(body, 'response', [body.key])
  addParameters(root, ({ key }) => [key])
  for (const callback of referable(root, 'components', 'callbacks')) addCallback(callback, callback.key)
  for (const path of [['components', 'pathItems'], ['paths'], ['webhooks']])
    for (const item of referable(root, ...path)) addPathItem(item, item.key)
  return bodies
}
