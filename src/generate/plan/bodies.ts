import { decodeFragment, pointerStep, valueAt } from '../../json/pointer.js'
import { isObject, type JsonObject } from '../../json/types.js'
import type { Body } from '../source.js'

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']

/** An object of the document, and the pointer to it. */
interface Part {
  readonly key: string
  readonly value: JsonObject
  readonly pointer: string
}

/** The schemas of an OpenAPI or Swagger document's request and response bodies, by their pointers. */
export function bodiesOf(document: unknown): Map<string, Body> {
  const bodies = new Map<string, Body>()
  const at = (pointer: string): Part[] => {
    const holder = valueAt(document, pointer)
    return Object.entries(typeof holder === 'object' && holder !== null ? holder : {}).flatMap(
      ([key, value]) => (isObject(value) ? { key, value, pointer: pointer + pointerStep(key) } : []),
    )
  }

  /** @param stems What to call it, without the closing "request" or "response". */
  function addBody(holder: Part, direction: Body['direction'], stems: readonly string[]): void {
    // Swagger has the schema on the holder, and OpenAPI one for each media type.
    const media = [holder, ...at(`${holder.pointer}/content`)].filter(({ value }) => isObject(value.schema))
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
      bodies.set(`${medium.pointer}/schema`, { direction, names, isReference })
    }
  }

  function addParameters(pointer: string, stemsOf: (parameter: Part) => readonly string[]): void {
    for (const parameter of at(pointer))
      if (parameter.value.in === 'body') addBody(parameter, 'request', stemsOf(parameter))
  }

  function addPathItem(item: Part, route: string): void {
    addParameters(`${item.pointer}/parameters`, () => [route])
    const operations = at(item.pointer).filter(({ key }) => METHODS.includes(key))
    for (const { key, value, pointer } of [...operations, ...at(`${item.pointer}/additionalOperations`)]) {
      const byRoute = `${key.toLowerCase()} ${route.replace(/\{([^{}]*)\}/g, ' by $1 ')}`
      const stems = typeof value.operationId === 'string' ? [value.operationId, byRoute] : [byRoute]
      addParameters(`${pointer}/parameters`, () => stems)
      for (const body of at(pointer)) if (body.key === 'requestBody') addBody(body, 'request', stems)
      const responses = at(`${pointer}/responses`).filter((response) => !response.key.startsWith('x-'))
      const success = responses.find((response) => response.key.startsWith('2'))
      for (const response of responses) {
        const withStatus = stems.map((stem) => `${stem} ${response.key}`)
        addBody(response, 'response', response === success ? [...stems, ...withStatus] : withStatus)
      }
      for (const callback of at(`${pointer}/callbacks`)) addCallback(callback, `${stems[0]} ${callback.key}`)
    }
  }

  function addCallback({ pointer }: Part, name: string): void {
    for (const item of at(pointer)) addPathItem(item, name)
  }

  for (const item of ['/paths', '/webhooks', '/components/pathItems'].flatMap(at))
    if (!item.key.startsWith('x-')) addPathItem(item, decodeFragment(item.key))
  for (const callback of at('/components/callbacks')) addCallback(callback, callback.key)
  for (const body of at('/components/requestBodies')) addBody(body, 'request', [body.key])
  for (const body of ['/components/responses', '/responses'].flatMap(at))
    addBody(body, 'response', [body.key])
  addParameters('/parameters', ({ key }) => [key])
  return bodies
}
