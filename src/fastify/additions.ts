import type { FormatChecker } from '../formats/checker.js'
import type { JsonObject, TypeName } from '../json/types.js'
import type { KeywordDefinition, KeywordOutcome } from '../keywords/custom.js'
import type { AjvError } from '../output/ajv-error.js'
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
const BUILT_IN = ['formatsPlugin', 'ajvErrors']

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
    for (const [plugin, options] of [...plugins, onCreate].map((entry) => [entry].flat())) {
      if (typeof plugin !== 'function' || BUILT_IN.includes(plugin.name)) continue
      try {
        plugin(this, options)
      } catch (cause) {
        const why = cause instanceof Error ? cause.message : String(cause)
        const advice = 'Only addFormat, addKeyword and addVocabulary are offered.'
        throw new TypeError(
          `json-assay/fastify cannot run the Ajv plugin "${plugin.name}": ${why} ${advice}`,
          { cause },
        )
      }
    }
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
