// Repairs that add or move components. They are made to a document's private copy, before its schemas are found.
import type { Repair, RepairName } from '../../graph/repair.js'
import type { SchemaDocument } from '../../graph/site.js'
import { childAt, decodeFragment, encodeFragment, pointerStep, valueAt } from '../../json/pointer.js'
import { setProperty } from '../../json/properties.js'
import { isObject, type JsonObject } from '../../json/types.js'
import type { Settings } from '../options.js'
import type { DocumentSources } from '../sources.js'
import { resolveUri, splitFragment } from '../uri.js'
import { splitOffBases } from './inheritance.js'

interface DocumentRow {
  readonly name: RepairName
  readonly message: string
  /** Whether the generator makes it even without `lenient`, and then says nothing of it. */
  readonly isGenerators?: true
  /** Edits an API's description, and returns the pointers to what it has repaired. */
  readonly repair: (api: JsonObject, uri: string, sources: DocumentSources) => string[]
}

/** In the order that they are made. */
const DOCUMENT_REPAIRS: readonly DocumentRow[] = [
  {
    name: 'components-ref',
    message: '"$ref" stands for each of the schemas that it leads to.',
    repair: spellOutComponents,
  },
  {
    name: 'inheritance',
    message: 'The children that this schema lists extend it without its union, which would be a loop.',
    isGenerators: true,
    repair: splitOffBases,
  },
]

/** Makes the repairs that the settings ask for, and returns those to tell of. */
export function repairDocument(
  document: SchemaDocument,
  sources: DocumentSources,
  settings: Settings,
): Repair[] {
  const { value, uri, isOpenApi } = document
  if (!isOpenApi || !isObject(value)) return []
  const rows = DOCUMENT_REPAIRS.filter((row) => settings.lenient || (settings.asApi && row.isGenerators))
  const repairs = rows.flatMap(({ name, message, repair }) =>
    repair(value, uri, sources).map((pointer) => ({ name, message, place: { document: uri, pointer } })),
  )
  return settings.lenient ? repairs : []
}

/** A `$ref` in place of the whole map of schemas becomes one reference for each. */
function spellOutComponents(api: JsonObject, uri: string, sources: DocumentSources): string[] {
  const pointer = 'swagger' in api ? '/definitions' : '/components/schemas'
  const schemas = valueAt(api, pointer)
  const reference = childAt(schemas, '$ref')
  if (!isObject(schemas) || typeof reference !== 'string') return []
  const [address, fragment] = splitFragment(reference)
  const place = { document: uri, pointer: `${pointer}/$ref` }
  const referrer = { document: uri, base: uri, reference }
  const source = address ? sources.get(resolveUri(uri, address), referrer, place)?.schema : api
  const map = valueAt(source, decodeFragment(fragment))
  if (!isObject(map)) return []
  Reflect.deleteProperty(schemas, '$ref')
  for (const name of Object.keys(map).filter((each) => !Object.hasOwn(schemas, each)))
    setProperty(schemas, name, {
      $ref: `${address}#${fragment}${encodeFragment(pointerStep(name)).slice(1)}`,
    })
  return [place.pointer]
}
