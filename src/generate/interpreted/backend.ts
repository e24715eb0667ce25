import type { EmbeddedSource } from '../../tools/model/embedded.js'
import type { ModelOptions } from '../../tools/model/library.js'
import type { Serialisation } from '../../tools/openapi/parameter-model.js'
import { type Backend, type PlannedModel, SUPPORT_FOLDER } from '../backend.js'
import { LINE_WIDTH, list, moduleSpecifier, specifier, stringLiteral, valueLiteral } from '../syntax.js'

/** What the models are generated from, and how they are to check. */
export interface InterpretedOptions {
  /** Each document or piece of one, with the name of its function. */
  readonly documents: ReadonlyMap<EmbeddedSource, string>
  readonly settings: ModelOptions
  /** As `moduleSpecifier` takes it. */
  readonly formatsModule?: string | undefined
  /** Puts the documents into the one module, instead of a file of their own. */
  readonly isOneFile: boolean
}

/** All documents are in one file, so modules import only types from each other, and cycles cost nothing. */
const SCHEMAS_FILE = `${SUPPORT_FOLDER}/schemas.ts`

/** The back end whose models run on the interpreter. */
export function interpretedBackend(options: InterpretedOptions): Backend {
  const { documents, isOneFile } = options
  const nameOf = (document: EmbeddedSource): string => documents.get(document) ?? ''
  const functions = [...documents.keys()].map((document) => {
    const signature = isOneFile
      ? `function ${nameOf(document)}(): $EmbeddedSchema`
      : `export function ${nameOf(document)}(): EmbeddedSchema`
    return `${signature} {\n  return ${documentCode(document, nameOf)}\n}`
  })

  return (modules) => {
    // A schema may be called Model, in this module or in one whose types it imports.
    const taken = new Set(modules.flatMap(({ models }) => models.map(({ name }) => name)))
    const local = (type: string): string => (taken.has(type) ? `$${type}` : type)
    const code = modules.map(({ path, models, hasFormAlias }) => {
      const used = [...new Set(models.map(({ source }) => nameOf(source)))]
      const importOf = (names: readonly string[]): string =>
        `import ${list('{', names, '}')} from ${specifier(path, SCHEMAS_FILE)}`
      // A file's own model is what its reader has come for, so the long list of its definitions goes last.
      const definitions = models[0]?.source().at === '' ? used.splice(1) : []
      const helpers =
        hasFormAlias || models.some(({ serialisation }) => serialisation) ? ['parameterModel'] : []
      const types = [...new Set(models.map(interfaceOf))]
        .sort()
        .map((type) => (taken.has(type) ? `${type} as ${local(type)}` : type))
      const names = [...helpers, ...types.map((type) => `type ${type}`)].join(', ')
      const imports = isOneFile
        ? [setUp(options, path, `, ${names}`)]
        : [
            `import ${helpers.length > 0 ? `{ ${names} }` : `type { ${types.join(', ')} }`} from 'json-assay'`,
            importOf(['model', ...used]),
          ]
      return {
        imports: models.length > 0 ? imports : [],
        values: models.map((model) => valueCode(model, local, nameOf(model.source))),
        formOf: (model: string, serialisation: Serialisation) =>
          `${withSerialisation(model, serialisation)} as typeof ${model}`,
        footer: isOneFile ? functions.join('\n\n') : definitions[0] && importOf(definitions),
      }
    })
    const text = `${[setUp(options, SCHEMAS_FILE, ''), ...functions].join('\n\n')}\n`
    return { modules: code, support: isOneFile ? [] : [{ path: SCHEMAS_FILE, text }], hasCast: true }
  }
}

function setUp(
  { settings, formatsModule, isOneFile }: InterpretedOptions,
  path: string,
  moreImports: string,
): string {
  const lines = [
    `import { defineModels, type EmbeddedSchema${isOneFile ? ' as $EmbeddedSchema' : ''}${moreImports} } from 'json-assay'`,
  ]
  const options = Object.entries(settings).map(([name, value]) => `${name}: ${valueLiteral(value)}`)
  if (formatsModule) {
    lines.push(`import formats from ${moduleSpecifier(path, formatsModule)}`)
    options.unshift('formats')
  }
  const argument = options.length > 0 ? list('{', options, '}') : ''
  return `${lines.join('\n')}\n\n${isOneFile ? '' : 'export '}const model = /* @__PURE__ */ defineModels(${argument})`
}

/** The type that a model's module imports from the package. */
function interfaceOf({ filledName }: PlannedModel): string {
  return filledName ? 'ModelWithDefaults' : 'Model'
}

/** @param local Gives the name under which a type of the package is imported. */
function valueCode(model: PlannedModel, local: (type: string) => string, document: string): string {
  const { name, filledName, listed, pointer, direction, serialisation } = model
  const rest = direction ? [pointer, direction] : pointer ? [pointer] : []
  const call = `/* @__PURE__ */ model(${[document, ...rest.map(stringLiteral)].join(', ')})`
  const generic = `${local(interfaceOf(model))}<${filledName ? `${name}, ${filledName}` : name}>`
  const type = listed ? `${generic} & { readonly values: readonly ${name}[] }` : generic
  // `model` gives a plain `Model`, as only the generator knows what more holds of this one.
  const [annotation, assertion] = filledName || listed ? ['', ` as ${type}`] : [`: ${type}`, '']
  const start = `export const ${name}${annotation} =`
  if (serialisation) return `${start} ${withSerialisation(call, serialisation)}${assertion}`
  const value = call + assertion
  return start.length + value.length < LINE_WIDTH ? `${start} ${value}` : `${start}\n  ${value}`
}

function withSerialisation(model: string, serialisation: Serialisation): string {
  return `/* @__PURE__ */ parameterModel(\n  ${model},\n  ${valueLiteral(serialisation, '  ')},\n)`
}

function documentCode(document: EmbeddedSource, nameOf: (document: EmbeddedSource) => string): string {
  const { uri, at, dialect, links = {}, needs = [], schema } = document()
  const targets = Object.entries(links).map(
    ([link, target]) => `${link === '__proto__' ? "['__proto__']" : stringLiteral(link)}: ${nameOf(target)}`,
  )
  const members = [
    `uri: ${stringLiteral(uri)}`,
    at !== undefined && `at: ${stringLiteral(at)}`,
    dialect && `dialect: ${stringLiteral(dialect)}`,
    targets.length > 0 && `links: ${list('{', targets, '}', '    ')}`,
    needs.length > 0 && `needs: ${list('[', needs.map(nameOf), ']', '    ')}`,
    `schema: ${valueLiteral(schema, '    ')}`,
  ].filter((member) => typeof member === 'string')
  return list('{', members, '}', '  ')
}
