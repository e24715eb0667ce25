import type { FormatChecker } from '../../core/formats/checker.js'
import type { JsonObject, TypeName } from '../../core/json/types.js'
import type { KeywordDefinition, KeywordOutcome } from '../../core/keywords/custom.js'
import type { AjvError } from '../../tools/output/ajv-error.js'
import { fastifyFormats } from './formats.js'
import type { AjvOptions } from './options.js'

type Test = { errors?: Partial<AjvError>[] | null } & ((...values: unknown[]) => unknown)

/** A keyword as Ajv takes it. */
interface AjvKeyword extends JsonObject {
  readonly keyword: string | readonly string[]
  readonly type?: TypeName | readonly TypeName[]
  readonly validate?: Test
  readonly compile?: (value: unknown, schema: JsonObject) => Test
  readonly error?: { readonly message?: unknown }
}

/** A format as Ajv takes it. */
type AjvFormat =
  | true
  | string
  | RegExp
  | Test
  | { readonly type?: string; readonly validate: AjvFormat; readonly async?: boolean }

/** The plugins whose work is built in, by the names of their functions. */
const FORMATS_PLUGIN = 'formatsPlugin'
const ERRORS_PLUGIN = 'ajvErrors'

/** Such keywords write code, change the data or wait, and ours do none of these. */
const UNSUPPORTED = ['code', 'macro', 'modifying', 'async']

/** The formats and keywords that an application gives Ajv. To its plugins, this stands in for the Ajv instance. */
export class Additions {
  readonly formats: Record<string, FormatChecker> = {}
  readonly keywords: Record<string, KeywordDefinition> = {}

  constructor({ customOptions = {}, plugins = [], onCreate }: AjvOptions) {
    this.addVocabulary(Object(customOptions.keywords ?? []))
    for (const [name, format] of Object.entries<AjvFormat>(Object(customOptions.formats)))
      this.addFormat(name, format)
    const all = plugins.map((entry) => [entry].flat())
    for (const [plugin, options] of all) this.use(plugin, options)
    // Unless it is among the plugins, Fastify adds ajv-formats after them, and its formats replace theirs.
    if (!all.some(([plugin]) => Object(plugin).name === FORMATS_PLUGIN))
      Object.assign(this.formats, fastifyFormats)
    this.use(onCreate)
  }

  addFormat(name: string, format: AjvFormat): this {
    this.formats[name] = checkerOf(name, format)
    return this
  }

  addVocabulary(keywords: readonly (string | AjvKeyword)[]): this {
    for (const keyword of keywords) this.addKeyword(keyword)
    return this
  }

  addKeyword(named: string | AjvKeyword, more?: Partial<AjvKeyword>): this {
    const definition = typeof named === 'string' ? { ...more, keyword: named } : named
    const feature = UNSUPPORTED.find((name) => definition[name])
    if (feature) {
      throw new TypeError(
        `The keyword "${definition.keyword}" uses "${feature}", which json-assay/fastify does not support.`,
      )
    }
    for (const name of [definition.keyword].flat()) this.keywords[name] = keywordOf(definition)
    return this
  }

  private use(plugin: unknown, options?: unknown): void {
    if (typeof plugin !== 'function' || plugin.name === ERRORS_PLUGIN) return
    try {
      if (plugin.name === FORMATS_PLUGIN) Object.assign(this.formats, fastifyFormats)
      else plugin(this, options)
    } catch (cause) {
      const failure = `json-assay/fastify offers only addFormat, addKeyword and addVocabulary to the plugin "${plugin.name}"`
      throw new TypeError(`${failure}, which failed: ${Object(cause).message}`, { cause })
    }
  }
}

function checkerOf(name: string, format: AjvFormat): FormatChecker {
  if (format === true) return false
  if (typeof format === 'function') return (text) => Boolean(format(text))
  if (typeof format === 'string' || format instanceof RegExp) return new RegExp(format)
  const { type, validate, async } = format
  if (async) throw new TypeError(`The format "${name}" is async, which json-assay/fastify does not support.`)
  if (type !== 'number' || typeof validate !== 'function') return checkerOf(name, validate)
  return { type, validate: (value) => Boolean(validate(value)) }
}

function keywordOf({ type, validate, compile, error, schema: takesValue }: AjvKeyword): KeywordDefinition {
  return {
    type,
    compile(value, schema) {
      const test = compile?.(value, schema) ?? validate
      const isBare = compile !== undefined || takesValue === false
      return (data): KeywordOutcome => {
        if (!test) return true
        test.errors = null
        if (isBare ? test(data) : test(value, data, schema)) return true
        const { params, message = error?.message } = errorOn(test)
        return { ...params, reason: message }
      }
    },
  }
}

/** What a failed test has left on itself. */
function errorOn(test: Test): Partial<AjvError> {
  return test.errors?.[0] ?? {}
}
