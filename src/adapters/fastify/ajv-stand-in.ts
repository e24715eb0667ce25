import { SchemaError } from '../../core/errors/schema-error.js'
import type { FormatChecker } from '../../core/formats/checker.js'
import type { AjvError } from '../../tools/output/ajv-error.js'
import { type AjvKeyword, AjvKeywords } from './ajv-keywords.js'
import { fastifyFormats } from './formats.js'
import type { AjvOptions, Configuration } from './options.js'
import type { RouteValidator } from './validator.js'

/** A format as Ajv takes it. */
type AjvFormat =
  | true
  | string
  | RegExp
  | ((value: unknown) => unknown)
  | { readonly type?: string; readonly validate: AjvFormat; readonly async?: boolean }

/** The options of ajv-formats. A list stands for `formats`. */
interface FormatsOptions {
  readonly mode?: string
  readonly formats?: readonly string[]
  readonly keywords?: boolean
}

/** The plugins whose work is built in, by the names of their functions. */
const FORMATS_PLUGIN = 'formatsPlugin'
const ERRORS_PLUGIN = 'ajvErrors'

const SILENT = { log() {}, warn() {}, error() {} }

/** What an application's plugins and keywords get in place of the Ajv instance. It collects what they add. */
export class AjvStandIn {
  readonly formats: Record<string, FormatChecker> = {}
  readonly keywords = new AjvKeywords(this)
  /** Whether `formatMinimum` and its kin are keywords. */
  hasFormatBounds = false
  /** Those of the last call of `validate`. */
  errors: AjvError[] | null = null
  /** The options, for a keyword to read. A plugin does not get them, as what it changed there would be ignored. */
  readonly opts: object
  readonly logger: unknown
  private readonly validators = new WeakMap<object, RouteValidator>()
  private readonly references = new Map<string, object>()

  /** @param validatorFor It works once the plugins have run. */
  constructor(
    { customOptions = {}, plugins = [], onCreate }: AjvOptions,
    private readonly configuration: Configuration,
    private readonly validatorFor: (schema: unknown) => RouteValidator,
  ) {
    const { keywords = [], formats } = customOptions
    if (Array.isArray(keywords)) this.addVocabulary(keywords)
    else
      for (const [name, keyword] of Object.entries<AjvKeyword>(Object(keywords)))
        this.addKeyword(name, keyword)
    for (const [name, format] of Object.entries<AjvFormat>(Object(formats))) this.addFormat(name, format)
    const all = plugins.map((entry) => (Array.isArray(entry) ? entry : [entry]))
    for (const [plugin, options] of all) this.use(plugin, options)
    // Unless it is among the plugins, Fastify adds ajv-formats after them, and its formats replace theirs.
    if (!all.some(([plugin]) => Object(plugin).name === FORMATS_PLUGIN)) this.addAjvFormats()
    this.use(onCreate)
    this.opts = { ...customOptions, ...configuration }
    this.logger = customOptions.logger === false ? SILENT : (customOptions.logger ?? console)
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
    this.keywords.add(typeof named === 'string' ? { ...more, keyword: named } : named)
    return this
  }

  // The methods below are for a keyword's function, which calls them on `this` while it checks a request.

  compile(schema: object | boolean): RouteValidator {
    if (typeof schema === 'boolean') return this.validatorFor(schema)
    const validator = this.validators.get(schema) ?? this.validatorFor(schema)
    this.validators.set(schema, validator)
    return validator
  }

  getSchema(reference: string): RouteValidator | undefined {
    try {
      return this.compile(this.referringTo(reference))
    } catch (error) {
      if (error instanceof SchemaError && error.code === 'unresolved-ref') return undefined
      throw error
    }
  }

  validate(schema: object | boolean | string, data: unknown): boolean {
    const validator = this.compile(typeof schema === 'string' ? this.referringTo(schema) : schema)
    const passes = validator(data)
    this.errors = validator.errors
    return passes
  }

  errorsText(errors = this.errors, { separator = ', ', dataVar = 'data' } = {}): string {
    if (!errors?.length) return 'No errors'
    return errors.map(({ instancePath, message }) => `${dataVar}${instancePath} ${message}`).join(separator)
  }

  private referringTo($ref: string): object {
    const schema = this.references.get($ref) ?? { $ref }
    this.references.set($ref, schema)
    return schema
  }

  private use(plugin: unknown, options?: FormatsOptions | string[]): void {
    if (typeof plugin !== 'function' || plugin.name === ERRORS_PLUGIN) return
    if (plugin.name === FORMATS_PLUGIN) {
      this.addAjvFormats(Array.isArray(options) ? { formats: options } : options)
      return
    }
    try {
      plugin(this, options)
    } catch (cause) {
      const failure = `json-assay/fastify offers only addFormat, addKeyword and addVocabulary to the plugin "${plugin.name}"`
      throw new TypeError(`${failure}, which failed: ${Object(cause).message}`, { cause })
    }
  }

  private addAjvFormats({ mode, formats, keywords }: FormatsOptions = { keywords: true }): void {
    if (mode === 'fast')
      throw new TypeError(
        'json-assay/fastify does not support the mode "fast" of ajv-formats, which passes more.',
      )
    // What these options leave out goes unchecked only without strict mode. With it, Ajv would refuse the schema.
    const { strict } = this.configuration
    for (const [name, checker] of Object.entries(fastifyFormats)) {
      if (!formats || formats.includes(name)) this.formats[name] = checker
      else this.formats[name] ??= strict && checker
    }
    this.hasFormatBounds = strict || Boolean(keywords)
  }
}

function checkerOf(name: string, format: AjvFormat): FormatChecker {
  if (format === true) return false
  if (typeof format === 'function') return (text) => Boolean(format(text))
  if (typeof format === 'string' || format instanceof RegExp) return new RegExp(format)
  const { type, validate, async } = format
  if (async) throw new TypeError(`The format "${name}" is async, which json-assay/fastify does not support.`)
  if (typeof validate !== 'function') return checkerOf(name, validate)
  const test = (value: unknown): boolean => Boolean(validate.call(format, value))
  return type === 'number' ? { type, validate: test } : test
}
