import { basename } from 'node:path'
import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import { alternativesOf } from '../../core/shape/every-branch.js'
import { shapeOf } from '../../core/shape/shape.js'

/** A format whose documents say what they are. A catalog goes by file names alone, and so may take one for another. */
export interface DeclaredFormat {
  readonly name: string
  /** The top-level key that says so. */
  readonly key: string
  /** What else a document must have, as another format may use that key too. */
  readonly confirms?: (document: JsonObject) => boolean
}

const hasInfo = ({ info }: JsonObject) => isObject(info)

const DECLARED_FORMATS: readonly DeclaredFormat[] = [
  { name: 'OpenAPI', key: 'openapi', confirms: hasInfo },
  { name: 'Swagger', key: 'swagger', confirms: hasInfo },
  { name: 'AsyncAPI', key: 'asyncapi', confirms: hasInfo },
  { name: 'OpenRPC', key: 'openrpc', confirms: hasInfo },
  { name: 'Arazzo', key: 'arazzo', confirms: hasInfo },
  { name: 'Overlay', key: 'overlay', confirms: hasInfo },
  { name: 'CloudFormation', key: 'AWSTemplateFormatVersion' },
  { name: 'CycloneDX', key: 'bomFormat' },
  { name: 'SPDX', key: 'spdxVersion' },
  {
    name: 'Kubernetes',
    key: 'apiVersion',
    confirms: ({ kind, metadata }) => typeof kind === 'string' && isObject(metadata),
  },
]

/** The format that a document says it is in, if it says so. */
export function declaredFormatOf(document: unknown): DeclaredFormat | undefined {
  if (!isObject(document)) return undefined
  return DECLARED_FORMATS.find(
    ({ key, confirms }) =>
      ['string', 'number'].includes(typeof document[key]) && (confirms?.(document) ?? true),
  )
}

/** Whether a file or a catalog's entry is named after a format, as `pets.openapi.yaml` and `OpenAPI 3` are. */
export function isNamedAfter({ name }: DeclaredFormat, pathOrName: string): boolean {
  return new RegExp(`(?:^|\\.)${name}\\b`, 'i').test(basename(pathOrName))
}

/** Whether a schema knows the key by which documents declare a format, in any of its alternatives. */
export function describes(schema: ResolvedSchema, { key }: DeclaredFormat): boolean {
  const shapes = new Set([shapeOf(schema.node)])
  for (const { object, choices } of shapes) {
    if (object.declared.has(key) || object.required.has(key)) return true
    for (const alternative of choices.flatMap(alternativesOf)) shapes.add(alternative)
  }
  return false
}
