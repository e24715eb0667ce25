import { SchemaError } from '../errors/schema-error.js'
import type { FormatChecker } from '../formats/checker.js'
import type { SchemaNode } from '../graph/node.js'
import type { CheckedSchema, ReadKeyword, ReferenceKeyword, SchemaReader } from '../graph/reader.js'
import type { Rule } from '../graph/rule.js'
import { Site } from '../graph/site.js'
import { copyJson } from '../json/copy.js'
import { childAt, pointerStep } from '../json/pointer.js'
import { BinaryRule, isBinary } from '../keywords/binary.js'
import { CustomRule } from '../keywords/custom.js'
import { readFormat } from '../keywords/format.js'
import type { Matcher } from '../patterns/matcher.js'
import { toRegExp } from '../patterns/translate.js'
import { isInApi } from './lenient/repairs.js'
import type { Linker } from './linker.js'
import { locate } from './locate.js'
import type { DynamicScope } from './scope.js'

/** Reads one schema object into the rules of its node. */
export class NodeReader implements SchemaReader {
  private readonly site: Site
  /** Whether the schema has a `$ref`, in a draft that ignores all beside it. */
  private readonly isLoneRef: boolean

  constructor(
    readonly schema: CheckedSchema,
    readonly node: SchemaNode,
    private readonly scope: DynamicScope,
    private readonly linker: Linker,
  ) {
    this.site = node.site
    this.isLoneRef = this.site.dialect.refHidesSiblings && this.has('$ref')
  }

  /** The rules in the order of their keywords, except that `type` leads: its error explains the others. */
  rules(): Rule[] {
    const { keywords } = this.site.dialect
    const { settings, formats } = this.linker
    const rules: Rule[] = []
    const done: ReadKeyword[] = []
    const add = (read: ReadKeyword | null | undefined): void => {
      if (!read || done.includes(read)) return
      done.push(read)
      let rule = read(this)
      if (rule && isBinary(rule, this.schema))
        rule = new BinaryRule(rule.names, !!settings.lenient && isInApi(this.site, this.linker))
      if (rule?.kind === 'type') rules.unshift(rule)
      else if (rule) rules.push(rule)
    }
    for (const keyword of this.isLoneRef ? ['$ref'] : Object.keys(this.schema)) {
      add(keywords.get(keyword))
      if (settings.keywords && Object.hasOwn(settings.keywords, keyword)) add(() => this.custom(keyword))
    }
    if (formats.hasLocations) add(readFormat)
    // An array that grew by `push` has room to spare, and this one is kept.
    return rules.slice()
  }

  get checksFormats(): boolean {
    return this.linker.formats.isOn(this.site)
  }

  has(keyword: string): boolean {
    return Object.hasOwn(this.schema, keyword) && this.site.dialect.keywords.has(keyword)
  }

  number(keyword: string): number | bigint {
    const value = this.schema[keyword]
    return typeof value === 'bigint' ? value : Number(value)
  }

  subschema(keyword: string, key?: string | number): SchemaNode {
    const schema = key === undefined ? this.schema[keyword] : childAt(this.schema[keyword], String(key))
    const site =
      this.linker.catalog.indexer.siteOf(schema) ??
      new Site(
        schema,
        this.site.resource,
        this.site,
        `${this.site.stepTo(keyword)}${key === undefined ? '' : pointerStep(key)}`,
      )
    return this.linker.nodeFor(site, this.scope)
  }

  optional(keyword: string): SchemaNode | undefined {
    return this.has(keyword) ? this.subschema(keyword) : undefined
  }

  list(keyword: string): SchemaNode[] {
    const schemas = this.schema[keyword]
    return Array.isArray(schemas) ? schemas.map((_, index) => this.subschema(keyword, index)) : []
  }

  reference(keyword: ReferenceKeyword): SchemaNode {
    const reference = this.schema[keyword]
    if (typeof reference !== 'string') {
      throw new SchemaError('invalid-schema', this.site.at(`/${keyword}`), `${keyword} must be a string.`)
    }
    const found = locate(this.linker.catalog, reference, this.site, `/${keyword}`)
    const target = keyword === '$ref' ? found : this.scope.dynamicTarget(reference, found)
    return this.linker.nodeFor(target, this.scope)
  }

  pattern(source: string, pointer: string): Matcher {
    const { patterns, settings } = this.linker
    const matcher =
      patterns.get(source) ??
      this.attempt(pointer, `The pattern ${JSON.stringify(source)} cannot be compiled`, () =>
        (settings.regex ?? toRegExp)(source),
      )
    patterns.set(source, matcher)
    return matcher
  }

  format(name: string | undefined): FormatChecker | undefined {
    const { formats, catalog } = this.linker
    const isInRoot = this.site.resource.document === catalog.documents[0]
    return formats.checkerFor(this.isLoneRef ? undefined : name, this.site, isInRoot)
  }

  private custom(keyword: string): Rule | undefined {
    const definition = this.linker.settings.keywords?.[keyword]
    if (!definition) return undefined
    const compile = (): Rule => new CustomRule(keyword, definition, copyJson(this.schema))
    return this.attempt(pointerStep(keyword), `The keyword "${keyword}" cannot be compiled`, compile)
  }

  /** Runs code that is not ours, and gives its failure a place. */
  private attempt<T>(pointer: string, failure: string, action: () => T): T {
    try {
      return action()
    } catch (cause) {
      const why = cause instanceof Error ? cause.message : String(cause)
      throw new SchemaError('invalid-schema', this.site.at(pointer), `${failure}: ${why}`, { cause })
    }
  }
}
