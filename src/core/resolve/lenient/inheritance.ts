import { copyJson } from '../../json/copy.js'
import {
  childAt,
  decodeFragment,
  encodeFragment,
  parsePointer,
  pointerStep,
  valueAt,
} from '../../json/pointer.js'
import { propertyOf, setProperty } from '../../json/properties.js'
import { isObject, type JsonObject } from '../../json/types.js'

const COMPONENTS = '/components/schemas'
const UNIONS = ['oneOf', 'anyOf']

/**
 * Class hierarchies are often exported with a parent that is the union of its children, each of which extends the
 * parent through `allOf`. To a validator that is an endless loop. What is meant is that the children extend the
 * parent's own properties, so those become a component, such as `PetBase`.
 *
 * @returns The pointer to each parent.
 */
export function splitOffBases(document: JsonObject): string[] {
  const schemas = valueAt(document, COMPONENTS)
  if (!isObject(schemas)) return []
  const parents = Object.keys(schemas).filter((name) => extensionsOf(name, schemas).length > 0)
  for (const name of parents) splitOff(name, schemas)
  return parents.map((name) => COMPONENTS + pointerStep(name))
}

function splitOff(name: string, schemas: JsonObject): void {
  const parent = copyJson(propertyOf(schemas, name))
  const extensions = extensionsOf(name, schemas)
  if (!isObject(parent) || extensions.length === 0) return
  let base = `${name}Base`
  while (Object.hasOwn(schemas, base)) base += 'Part'
  setProperty(
    schemas,
    base,
    Object.fromEntries(Object.entries(parent).filter(([key]) => !UNIONS.includes(key))),
  )
  for (const extension of extensions)
    setProperty(extension, '$ref', encodeFragment(COMPONENTS + pointerStep(base)))
}

/** The references by which the branches of a component's union, or what those build on, extend that component. */
function extensionsOf(name: string, schemas: JsonObject): JsonObject[] {
  const extensions: JsonObject[] = []
  const applied = new Set(partsOf(propertyOf(schemas, name), UNIONS))
  for (const schema of applied) {
    for (const part of partsOf(schema, ['allOf'])) if (targetOf(part) === name) extensions.push(part)
    for (const part of partsOf(schema, ['allOf', ...UNIONS])) applied.add(part)
    const target = targetOf(schema)
    const next = target !== undefined && target !== name && propertyOf(schemas, target)
    if (!isObject(next)) continue
    applied.add(next)
    // From 3.1 on, a component may have the reference beside its own keywords.
    if (targetOf(next) === name) extensions.push(next)
  }
  return extensions
}

function partsOf(schema: unknown, keywords: readonly string[]): JsonObject[] {
  return keywords.flatMap((keyword) => childAt(schema, keyword)).filter(isObject)
}

/** The name of the component that a schema refers to. */
function targetOf({ $ref }: JsonObject): string | undefined {
  if (typeof $ref !== 'string' || !$ref.startsWith(`#${COMPONENTS}/`)) return undefined
  const keys = parsePointer(decodeFragment($ref.slice(1)))
  return keys.length === 3 ? keys[2] : undefined
}
