import { bundledMetaSchema } from '../../core/dialects/meta-schemas.js'
import type { SchemaDocument } from '../../core/graph/site.js'
import type { Retrieved } from '../../core/resolve/options.js'
import { isFileUrl } from '../../node/location.js'
import { type GeneratedFile, SUPPORT_FOLDER } from '../backend.js'
import { GenerateError } from '../generate-error.js'
import { header } from '../header.js'
import { addressOf, commonFolder } from '../load/inputs.js'
import { compareText } from '../order.js'
import type { Plan } from '../plan/declaration.js'
import { INDEX_FILE } from '../plan/paths.js'
import type { Source } from '../source.js'
import { list, moduleSpecifier, specifier, stringLiteral, valueLiteral } from '../syntax.js'
import { OperationTypeWriter } from './operation-types.js'

const CONTRACT_FILE = 'contract.ts'
const DOCUMENTS_FILE = `${SUPPORT_FOLDER}/documents.ts`

/**
 * `contract.ts`, and the file that holds its documents.
 *
 * @param retrieved What each URI that was asked for turned out to be.
 * @param formatsModule As `moduleSpecifier` takes it.
 */
export function contractFiles(
  source: Source,
  plan: Plan,
  retrieved: ReadonlyMap<string, Retrieved>,
  formatsModule: string | undefined,
): GeneratedFile[] {
  const [top, second] = source.apis
  if (!top || second) {
    const count = source.apis.length
    throw new GenerateError(
      'option',
      `A contract is made of one whole OpenAPI document, but the input has ${count}.`,
    )
  }
  const root = top.resource.document
  const { label } = source.placeOf(root)
  const others = source.linker.catalog.documents.filter(
    (other) => other !== root && !bundledMetaSchema(other.uri),
  )
  // No path of this machine may get into the output, nor a token in the query of the document's own URL.
  const home = commonFolder([root, ...others].map(({ uri }) => uri).filter(isFileUrl))
  const portable = (uri: string): string => addressOf(uri, home)

  const { draft, defaultDraft } = source.linker.settings
  const { lenient, ...settings } = source.settings
  const options = Object.entries({
    ...settings,
    lenient: lenient ? true : undefined,
    draft,
    defaultDraft,
    baseUri: others.length > 0 ? portable(root.uri.replace(/\?.*/s, '')) : undefined,
  }).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${valueLiteral(value)}`))
  const imported = others.length > 0 ? ['document', 'schemas'] : ['document']
  const members = [...(formatsModule ? ['formats'] : []), ...imported.slice(1), ...options, '...options']

  const types = new OperationTypeWriter(top, source.linker, plan)
  const operations = types.write()
  const helpers = ['Contract', 'ContractOptions', ...[...types.helpers].sort()].map((name) => `type ${name}`)
  const imports = [
    `import ${list('{', ['contract', ...helpers], '}')} from 'json-assay/openapi'`,
    formatsModule && `import formats from ${moduleSpecifier(CONTRACT_FILE, formatsModule)}`,
    `import ${list('{', imported, '}')} from ${specifier(CONTRACT_FILE, DOCUMENTS_FILE)}`,
    types.usesModels && `import type * as models from ${specifier(CONTRACT_FILE, INDEX_FILE)}`,
  ]
  const allOptions = members.length > 1 ? list('{', members, '}', '  ') : 'options'
  const contract = [
    imports.filter((line) => line).join('\n'),
    `/** What each operation takes and gives, once that is checked. */\nexport interface Operations ${operations}`,
    [
      '/** The contract, with options of your own. */',
      'export function apiWith(options: ContractOptions): Contract<Operations> {',
      `  return contract<Operations>(document, ${allOptions})`,
      '}',
    ].join('\n'),
    'export const api: Contract<Operations> = /* @__PURE__ */ apiWith({})',
  ]
  const documents = [
    `export const document: object = ${valueLiteral(root.value)}`,
    ...(others.length > 0 ? [schemasCode(others, retrieved, portable)] : []),
  ]
  return [
    { path: CONTRACT_FILE, text: `${header(CONTRACT_FILE, label)}\n${contract.join('\n\n')}\n` },
    { path: DOCUMENTS_FILE, text: `${header(DOCUMENTS_FILE, label)}\n${documents.join('\n\n')}\n` },
  ]
}

/** The `schemas` option: each document under its own URI, and under any other that has led to it. */
function schemasCode(
  documents: readonly SchemaDocument[],
  retrieved: ReadonlyMap<string, Retrieved>,
  portable: (uri: string) => string,
): string {
  const values = new Map(documents.map(({ uri, value }) => [uri, value]))
  const aliases = [...retrieved].map(([asked, { uri }]) => [asked, values.get(uri)] as const)
  const members = [...new Map([...aliases, ...values])]
    .filter(([, value]) => value !== undefined)
    .map(([uri, value]) => `${stringLiteral(portable(uri))}: ${valueLiteral(value, '  ')}`)
  return `export const schemas: Record<string, unknown> = ${list('{', members.sort(compareText), '}')}`
}
