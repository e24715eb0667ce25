// The keywords that an application has written for Ajv.
import { SchemaError } from '../../core/errors/schema-error.js'
import { modelIn } from '../../core/graph/nested-model.js'
import type { SchemaNode } from '../../core/graph/node.js'
import type { Site } from '../../core/graph/site.js'
import { copyJson } from '../../core/json/copy.js'
import { encodeFragment, pointerStep, valueAt } from '../../core/json/pointer.js'
import { isObject, type JsonObject, type TypeName } from '../../core/json/types.js'
import { CustomRule } from '../../core/keywords/custom.js'
import type { AjvError } from '../../tools/output/ajv-error.js'
import type { Holder } from './steps/instance.js'
import { TYPED_KEYWORDS } from './steps/keyword-order.js'

/** A keyword's function, which may leave its errors on itself. */
type KeywordFunction = { errors?: Partial<AjvError>[] | null } & ((...values: unknown[]) => unknown)

/** A keyword as Ajv takes it. */
export interface AjvKeyword extends JsonObject {
  readonly keyword: string | readonly string[]
  readonly type?: TypeName | readonly TypeName[]
  readonly validate?: KeywordFunction
  readonly compile?: (value: unknown, parentSchema: JsonObject, context: object) => KeywordFunction
  /** With `false`, `validate` gets the data alone. */
  readonly schema?: boolean
  /** The verdict, whatever the function returns. */
  readonly valid?: boolean
  readonly modifying?: boolean
  readonly before?: string
  readonly post?: boolean
  /** Further keywords that it reads. */
  readonly implements?: readonly string[]
  /** With `false`, the errors that the function leaves on itself are not read. */
  readonly errors?: boolean | 'full'
  readonly error?: { readonly message?: unknown }
}

/** What Ajv tells a keyword about where the data stands. */
interface DataContext {
  readonly instancePath: string
  readonly parentData: Holder | undefined
  readonly parentDataProperty: string | number
  readonly rootData: unknown
}

/** The errors of some data, or nothing if it passes. */
type FindErrors = (data: unknown, context: DataContext) => Partial<AjvError>[] | undefined

/** Such keywords write code or wait, and steps do neither. */
const UNSUPPORTED = ['code', 'macro', 'async']

/** Each schema object that was given to a `compile`, as it was before. */
const asWritten = new WeakMap<object, JsonObject>()

/** Its step calls `errorsOf`. The interpreter meets it only through `unevaluated*`, and can give it no real context. */
export class AjvKeywordRule extends CustomRule {
  constructor(
    keyword: string,
    readonly ajvDefinition: AjvKeyword,
    readonly errorsOf: FindErrors,
  ) {
    const passes = (data: unknown): boolean =>
      !errorsOf(data, { instancePath: '', parentData: { data }, parentDataProperty: 'data', rootData: data })
    super(keyword, { type: ajvDefinition.type, compile: () => passes }, {})
  }
}

/**
 * The definitions, and the rules that are made of them. The resolver reads a private copy of a schema, but these get the
 * application's own objects, as in Ajv. What a `compile` writes there is meant for others, such as `@fastify/swagger`.
 */
export class AjvKeywords {
  private readonly definitions = new Map<string, AjvKeyword>()
  private readonly rules = new WeakMap<Site, AjvKeywordRule[]>()

  /** @param ajv The `this` of each function. */
  constructor(private readonly ajv: object) {}

  get names(): Iterable<string> {
    return this.definitions.keys()
  }

  has(name: string): boolean {
    return this.definitions.has(name)
  }

  add(definition: AjvKeyword): void {
    const feature = UNSUPPORTED.find((name) => definition[name])
    if (feature) {
      throw new TypeError(
        `The keyword "${definition.keyword}" uses "${feature}", which json-assay/fastify does not support.`,
      )
    }
    for (const name of [definition.keyword].flat()) this.definitions.set(name, definition)
    for (const keyword of definition.implements ?? []) this.definitions.set(keyword, { keyword })
  }

  remove(name: string): void {
    this.definitions.delete(name)
  }

  /**
   * Compiles the keywords in a schema.
   *
   * @param read Makes the private copy of the schema, and returns its top.
   */
  compileIn(schema: unknown, read: () => Site): Site {
    if (this.definitions.size === 0) return read()
    undoRewrites(schema)
    const top = read()
    for (const site of top.resource.document.sites) this.compileAt(site, schema)
    return top
  }

  /** Adds the compiled keywords to a node that has been linked. */
  addRulesTo(node: SchemaNode): void {
    const rules = this.rules.get(node.site)
    if (rules) node.rules = [...node.rules, ...rules]
  }

  private compileAt(site: Site, document: unknown): void {
    const { schema: copy } = site
    if (!isObject(copy)) return
    const present = [...this.definitions].filter(
      ([name, { compile, validate }]) => Object.hasOwn(copy, name) && (compile || validate),
    )
    const original = present.length > 0 && valueAt(document, site.pointer)
    if (!isObject(original)) return
    const written = asWritten.get(original) ?? { ...original }
    const rules: AjvKeywordRule[] = []
    for (const [name, definition] of present) {
      try {
        rules.push(this.ruleOf(name, definition, written[name], original, site))
      } catch (cause) {
        const reason = `The keyword "${name}" cannot be compiled: ${Object(cause).message ?? cause}`
        site.fault ??= new SchemaError('invalid-schema', site.at(pointerStep(name)), reason, { cause })
      }
    }
    this.rules.set(site, rules)
    if (!isRewritten(original, written)) return
    asWritten.set(original, written)
    // Ajv has read `type` by then, but not the keywords for one type, which come after a keyword for any.
    if (present.some(([, { type }]) => !type)) copyChanges(TYPED_KEYWORDS, written, original, copy)
  }

  private ruleOf(
    keyword: string,
    definition: AjvKeyword,
    value: unknown,
    parentSchema: JsonObject,
    site: Site,
  ): AjvKeywordRule {
    const { ajv } = this
    const { compile, validate, schema, valid, errors, error } = definition
    const place = { self: ajv, schema: parentSchema, errSchemaPath: encodeFragment(site.pointer) }
    const test = compile ? compile.call(ajv, value, parentSchema, place) : validate
    if (typeof test !== 'function') throw new TypeError('compile() must return a function')
    const takesDataAlone = compile !== undefined || schema === false
    const message =
      typeof error?.message === 'string' ? error.message : `must pass "${keyword}" keyword validation`
    return new AjvKeywordRule(keyword, definition, (data, context) => {
      test.errors = null
      const outcome = takesDataAlone
        ? test.call(ajv, data, context)
        : test.call(ajv, value, data, parentSchema, context)
      if (valid ?? outcome) return undefined
      const left = errors !== false && Array.isArray(test.errors) ? [...test.errors] : []
      return left.length > 0 ? left : [{ keyword, params: {}, message }]
    })
  }
}

function isRewritten(original: JsonObject, written: JsonObject): boolean {
  return Object.keys({ ...written, ...original }).some((key) => original[key] !== written[key])
}

function copyChanges(
  keywords: readonly string[],
  before: JsonObject,
  after: JsonObject,
  copy: JsonObject,
): void {
  for (const keyword of keywords.filter((name) => after[name] !== before[name])) {
    if (after[keyword] === undefined) Reflect.deleteProperty(copy, keyword)
    else Reflect.set(copy, keyword, copyJson(after[keyword]))
  }
}

/**
 * A schema object may serve several routes. Each must read what its author wrote, and not `type: 'string'` where an
 * earlier `compile` has put that in place of an upload's keyword. Compiling it again then repeats the rewrite.
 */
function undoRewrites(schema: unknown): void {
  const objects = new Set([schema])
  for (const object of objects) {
    if (typeof object !== 'object' || object === null || modelIn(object)) continue
    const written = asWritten.get(object)
    if (written) {
      for (const key of Object.keys(object)) Reflect.deleteProperty(object, key)
      Object.assign(object, written)
    }
    for (const member of Object.values(object)) objects.add(member)
  }
}
