import { metadataOf } from '../../core/api/metadata.js'
import { builtInFormats } from '../../core/formats/built-in.js'
import type { FormatCheckers } from '../../core/formats/checker.js'
import { secretsOf } from '../../core/shape/secrets.js'
import { type Backend, type ModuleCode, type PlannedModule, SUPPORT_FOLDER } from '../backend.js'
import { moduleSpecifier, specifier, stringLiteral, valueLiteral } from '../syntax.js'
import { Layout } from './analysis/layout.js'
import { findRoutes } from './analysis/routes.js'
import { ChecksFile, type GraphFacts } from './checks-file.js'
import { StatementLinker, type Unit } from './code/link.js'
import { helpers } from './helpers.js'
import { record } from './keywords/phrases.js'

/** What standalone code needs to know beyond the schemas. */
export interface StandaloneOptions {
  /** How deeply data may nest. */
  readonly maxDepth: number
  /** As `moduleSpecifier` takes it. The schemas must then be resolved with {@link ANY_FORMAT}. */
  readonly formatsModule?: string | undefined
}

/** A user's module may know any name, for strings or numbers, so every `format` needs a rule for both. These never run. */
export const ANY_FORMAT: FormatCheckers = Object.fromEntries(
  ['*', ...Object.keys(builtInFormats)].map((name) => [name, { type: 'number', validate: () => true }]),
)

const HELPERS_PATH = `${SUPPORT_FOLDER}/helpers.ts`
const FORMATS_PATH = `${SUPPORT_FOLDER}/formats.ts`

/** The helpers that users may want to name. */
const PUBLISHED = ['LimitError', 'Model', 'RawError', 'Result', 'ValidationError']

/** A back end that writes the checks out as functions, so that the models need no library. */
export function standaloneBackend({ maxDepth, formatsModule }: StandaloneOptions): Backend {
  return (modules) => {
    const survey = surveyOf(modules, maxDepth, formatsModule !== undefined)
    const homes = new Map<string, Unit>()
    const shared = helpersUnit(maxDepth, homes)
    const units = [shared, ...checksUnits(modules, survey, homes)]
    if (formatsModule !== undefined) units.push(formatsUnit(formatsModule, homes))

    const linker = new StatementLinker(homes)
    const code = modules.map((module) => moduleCode(module, survey, linker))
    if (formatsModule !== undefined) linker.keep('FORMATS')
    for (const name of PUBLISHED) linker.publish(shared, name)
    return { modules: code, support: units.flatMap((unit) => linker.write(unit)) }
  }
}

function surveyOf(
  modules: readonly PlannedModule[],
  maxDepth: number,
  hasCustomFormats: boolean,
): GraphFacts {
  const entries = modules.flatMap(({ models }) => models.map(({ node }) => node))
  const routes = findRoutes(entries, maxDepth)
  return { routes, layout: new Layout(modules, routes), hasCustomFormats }
}

function helpersUnit(maxDepth: number, homes: Map<string, Unit>): Unit {
  const declarations = new Map(helpers.declarations.map((declaration) => [declaration.name, declaration]))
  const limit = declarations.get('MAX_DEPTH')
  if (limit) declarations.set(limit.name, { ...limit, code: `const MAX_DEPTH = ${valueLiteral(maxDepth)}` })
  const unit = { path: HELPERS_PATH, declarations }
  for (const name of helpers.offered) homes.set(name, unit)
  return unit
}

function checksUnits(
  modules: readonly PlannedModule[],
  survey: GraphFacts,
  homes: Map<string, Unit>,
): Unit[] {
  const files = new Map(modules.map((module) => [module, new ChecksFile(module.path, survey)]))
  for (const [node, { stem, module }] of survey.layout.shared) files.get(module)?.addShared(node, stem)
  const units = new Map([...files].map(([module, file]) => [module, file.finish()]))
  for (const { stem, module } of survey.layout.shared.values()) {
    const unit = units.get(module)
    if (unit) homes.set(`check${stem}`, unit).set(`explain${stem}`, unit)
  }
  return [...units.values()]
}

function formatsUnit(formatsModule: string, homes: Map<string, Unit>): Unit {
  const name = 'FORMATS'
  const declaration = {
    name,
    comments: '',
    code: `const ${name} = namedFormats(checkers)`,
    references: ['namedFormats'],
  }
  const unit = {
    path: FORMATS_PATH,
    preamble: `import checkers from ${moduleSpecifier(FORMATS_PATH, formatsModule)}`,
    declarations: new Map([[name, declaration]]),
  }
  homes.set(name, unit)
  return unit
}

function moduleCode(
  { path, models }: PlannedModule,
  { routes, layout, hasCustomFormats }: GraphFacts,
  linker: StatementLinker,
): ModuleCode {
  const values = models.map(({ name, node, listed }) => {
    const stem = layout.shared.get(node)?.stem
    const [create, check, explain] = [
      routes.deep.has(node) ? 'createDeepModel' : 'createModel',
      `check${stem}`,
      `explain${stem}`,
    ]
    const secrets = secretsOf(node)
    linker.require(path, [create, check, explain, ...(secrets ? ['keepingSecrets'] : [])])
    const parts = record({
      check,
      explain: secrets ? `/* @__PURE__ */ keepingSecrets(${explain}, ${valueLiteral(secrets)})` : explain,
      uri: stringLiteral(node.site.uri),
      metadata: valueLiteral(metadataOf(node)),
    })
    const model = `/* @__PURE__ */ ${create}<${name}>(${parts})`
    if (!listed) return `export const ${name} = ${model}`
    linker.require(path, ['withValues'])
    return `export const ${name} = /* @__PURE__ */ withValues(${model}, ${valueLiteral(listed)})`
  })
  // Even if no schema has a `format`, a checker that can never be used must be refused.
  const formats = hasCustomFormats && models.length > 0 ? [`import ${specifier(path, FORMATS_PATH)}`] : []
  return { imports: [...formats, ...linker.importsOf(path)], values }
}
