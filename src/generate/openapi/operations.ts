import type { ApiObject, ApiReader } from '../../tools/openapi/reader.js'
import { operationsOf } from '../../tools/openapi/routes.js'
import { bodiesIn, type FoundBody } from './bodies.js'
import { type ParameterSet, parameterSetsOf } from './parameters.js'

/** What the operations of an API send and receive. */
export interface Traffic {
  readonly bodies: FoundBody[]
  readonly parameters: ParameterSet[]
}

/** The bodies and parameters of an OpenAPI or Swagger document, each with words to name it by. */
export function trafficOf(reader: ApiReader): Traffic {
  const traffic: Traffic = { bodies: [], parameters: [] }
  const { root } = reader

  function addBody(holder: ApiObject, direction: FoundBody['direction'], stems: readonly string[]): void {
    traffic.bodies.push(...bodiesIn(reader, holder, direction, stems))
  }

  function addBodyParameters(owner: ApiObject, stemsOf: (parameter: ApiObject) => readonly string[]): void {
    // Only Swagger has bodies among its parameters.
    for (const parameter of reader.isSwagger ? reader.referable(owner, 'parameters') : [])
      if (parameter.value.in === 'body') addBody(parameter, 'request', stemsOf(parameter))
  }

  function addOperation(operation: ApiObject, item: ApiObject, route: string): void {
    const { operationId } = operation.value
    const byRoute = `${operation.key.toLowerCase()} ${route.replace(/\{([^{}]*)\}/g, ' by $1 ')}`
    const stems = typeof operationId === 'string' ? [operationId, byRoute] : [byRoute]
    addBodyParameters(operation, () => stems)
    addBodyParameters({ ...item, isBorrowed: true }, () => stems)
    traffic.parameters.push(...parameterSetsOf(reader, operation, item, stems))
    for (const request of reader.at(operation).filter(({ key }) => key === 'requestBody'))
      for (const body of reader.resolved(request)) addBody(body, 'request', stems)
    const success = reader.at(operation, 'responses').find(({ key }) => key.startsWith('2'))
    for (const response of reader.referable(operation, 'responses')) {
      const withStatus = stems.map((stem) => `${stem} ${response.key}`)
      addBody(response, 'response', response.key === success?.key ? [...stems, ...withStatus] : withStatus)
    }
    // A borrowed callback has its names already, and may lead back to this operation.
    for (const callback of reader.referable(operation, 'callbacks'))
      if (!callback.isBorrowed) addCallback(callback, `${stems[0]} ${callback.key}`)
  }

  function addPathItem(item: ApiObject, route: string): void {
    addBodyParameters(item, () => [route])
    for (const operation of operationsOf(reader, item)) addOperation(operation, item, route)
  }

  function addCallback(callback: ApiObject, name: string): void {
    for (const item of reader.referable(callback)) addPathItem(item, name)
  }

  // What has a key of its own goes first, so that it is not named after the first operation that uses it.
  for (const body of reader.referable(root, 'components', 'requestBodies'))
    addBody(body, 'request', [body.key])
  for (const path of [['components', 'responses'], ['responses']])
    for (const body of reader.referable(root, ...path)) addBody(body, 'response', [body.key])
  addBodyParameters(root, ({ key }) => [key])
  for (const medium of reader.referable({ ...root, isBorrowed: true }, 'components', 'mediaTypes'))
    traffic.bodies.push(...bodiesIn(reader, medium, undefined, [medium.key]))
  for (const callback of reader.referable(root, 'components', 'callbacks'))
    addCallback(callback, callback.key)
  for (const path of [['components', 'pathItems'], ['paths'], ['webhooks']])
    for (const item of reader.referable(root, ...path)) addPathItem(item, item.key)
  return traffic
}
